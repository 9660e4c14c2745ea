from django.urls import path, re_path
from rest_framework.routers import SimpleRouter

from archives.api import schema, views

router = SimpleRouter()
for prefix, viewset in views.ENDPOINTS.items():
    router.register(prefix, viewset)

app_name = "api"
urlpatterns = [
    path("", views.Root.as_view(), name="root"),
    path("schema/", schema.SchemaView.as_view(), name="schema"),
    path("docs/", schema.docs, name="docs"),
    *router.urls,
    re_path(r"", views.elsewhere),
]
