from django.urls import path

from archives.public import crawlers, lists, record

app_name = "public"
urlpatterns = [
    path("", lists.home, name="home"),
    path("repositories/<int:pk>/", lists.repository, name="repository"),
    path("records/<slug:local_id>/", record.page, name="record"),
    path("search/", lists.search, name="search"),
    path("robots.txt", crawlers.robots, name="robots"),
    path("sitemap.xml", crawlers.sitemap, name="sitemap"),
    path("sitemap-<int:number>.xml", crawlers.sitemap_part, name="sitemap"),
]
