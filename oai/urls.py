from django.urls import path

from oai import downloads, views

app_name = "oai"
urlpatterns = [
    path("oai", views.endpoint, name="endpoint"),
    path("oai/", views.endpoint),
    path("records/<slug:local_id>/<str:prefix>.xml", downloads.download, name="download"),
]
