from django.urls import URLPattern

app_name = "harvester"
urlpatterns: list[URLPattern] = []
