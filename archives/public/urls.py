from django.urls import path
from django.views.defaults import page_not_found

app_name = "public"
urlpatterns = [path("records/<slug:local_id>/", page_not_found, name="record")]
