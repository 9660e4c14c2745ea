from django.apps import apps
from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("staff/", admin.site.urls),
    path("special/api/", include("archives.api.urls")),
    path("special/", include("oai.urls")),
    path("special/", include("archives.public.urls")),
]
if apps.is_installed("harvester"):
    urlpatterns += [path("special/harvester/", include("harvester.urls"))]
