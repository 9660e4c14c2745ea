from django.urls import include, path

from oai import downloads, views
from oai.resourcesync import views as resourcesync

app_name = "oai"
urlpatterns = [
    path("oai", views.endpoint, name="endpoint"),
    path("oai/", views.endpoint),
    path("oai/browse", views.browse_page, name="browse"),
    path("oai/browse/", views.browse_page),
    path("oai/feeds/<slug:name>", views.endpoint, name="feed"),
    path("oai/feeds/<slug:name>/", views.endpoint),
    path("oai/feeds/<slug:name>/browse", views.browse_page, name="feed_browse"),
    path("oai/feeds/<slug:name>/browse/", views.browse_page),
    path("oai/schemas/oai_qdc.xsd", views.qdc_schema, name="qdc_schema"),
    path("oai/schemas/oai_dcterms.xsd", views.dcterms_schema, name="dcterms_schema"),
    path("records/<slug:local_id>/<str:prefix>.xml", downloads.download, name="download"),
    path(".well-known/resourcesync", resourcesync.source_description, name="resourcesync"),
    path(
        "resourcesync/<str:prefix>/",
        include(
            [
                path("capabilitylist.xml", resourcesync.capability_list, name="capabilitylist"),
                path("resourcelist.xml", resourcesync.resource_list, name="resourcelist"),
                path("changelist.xml", resourcesync.change_list, name="changelist"),
                path("<slug:local_id>.xml", resourcesync.resource, name="resource"),
            ]
        ),
    ),
]
