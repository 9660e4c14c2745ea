from django.urls import re_path

from harvester.routes import operation, service

_VIEWS = {
    "requestHarvest": service.request_harvest,
    "getHarvestStatus": service.get_harvest_status,
    "startHarvest": service.start_harvest,
    "stopHarvest": service.stop_harvest,
    "deleteHarvestRequest": service.delete_harvest_request,
    "harvest": operation.harvest,
}

app_name = "harvester"
urlpatterns = [re_path(rf"^{name}/?$", view, name=name) for name, view in _VIEWS.items()]
