from django.contrib import admin
from django.urls import include, path

from muniment.health import healthz

handler500 = "muniment.errors.server_error"
urlpatterns = [
    path("healthz", healthz),
    path("healthz/", healthz),
    path("admin/", admin.site.urls),
    path("api/", ("archives.api.urls", "api", "api")),  # unlike `include`, loaded when first used
    path("harvester/", include("harvester.urls")),
    path("", include("oai.urls")),
    path("", include("archives.public.urls")),
]
