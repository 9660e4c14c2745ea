from django.urls import path

from archives.public import crawlers, headings, lists, record
from archives.public.finding_aid import views as finding_aid

app_name = "public"
urlpatterns = [
    path("", lists.home, name="home"),
    path("repositories/<int:pk>/", lists.repository, name="repository"),
    path("records/<slug:local_id>/", record.page, name="record"),
    path("records/<slug:local_id>/finding-aid/", finding_aid.page, name="finding_aid"),
    path("records/<slug:local_id>/finding-aid.pdf", finding_aid.pdf, name="pdf"),
    path("search/", lists.search, name="search"),
    *(path(f"{one}s/", headings.page, {"facet": one}, name=f"{one}s") for one in headings.TITLES),
    path("robots.txt", crawlers.robots, name="robots"),
    path("sitemap.xml", crawlers.sitemap, name="sitemap"),
    path("sitemap-<int:number>.xml", crawlers.sitemap_part, name="sitemap"),
]
