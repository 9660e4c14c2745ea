import contextlib
from typing import Any

from django import forms

from archives.access import staff_access
from archives.models import Repository
from harvester import encryption
from harvester.client import urls
from harvester.errors import AddressRefused
from harvester.models import Harvest

_UNSEEN = "It is never shown: leave this blank to keep it."
SECRETS = ("token", "password")


def _secret(label: str, help_text: str, strip: bool) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password", "class": "vTextField"})
    return forms.CharField(
        label=label, required=False, strip=strip, widget=widget, help_text=help_text
    )


class SourceForm(forms.ModelForm):
    user: Any
    token = _secret("Access token", f"If the source asks for one. {_UNSEEN}", strip=True)
    password = _secret("Password", _UNSEEN, strip=False)
    forget_token = forms.BooleanField(label="Forget the saved token or password", required=False)
    moved = forms.BooleanField(
        label="A new address is the same source, moved",
        required=False,
        initial=True,
        help_text="Its mirrors then follow it. Clear this if you enter another archive's address.",
    )

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        fields: Any = self.fields
        if "destination" in fields:
            kinds, repositories = Harvest.Destination, Repository.objects.all()
            fields["destination"].choices = [(k.value, k.label) for k in kinds if k != kinds.TARGET]
            fields["repository"].queryset = staff_access.visible_to(self.user, repositories)
            fields["repository"].empty_label = "Each finding aid's own"
            fields["frequency"].choices = [("", "Once"), *fields["frequency"].choices[1:]]
            fields["sweep"].choices = [("", "Never"), *fields["sweep"].choices[1:]]
        for name in SECRETS:
            if isinstance(getattr(self.instance, name), encryption.Sealed):
                fields[name].help_text = encryption.LOST_KEY

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for name in SECRETS:
            self._keep_saved(name)
        if self.user.is_superuser:
            return data
        if data.get("destination") != Harvest.Destination.CATALOG:
            data["repository"] = data.get("repository") or staff_access.only_repository(self.user)
        elif not self.user.has_perms(["archives.add_resource", "archives.change_resource"]):
            self.add_error("destination", "Your account may not add and change resources.")
        elif not data.get("repository") and "repository" not in self.errors:
            self.add_error("repository", "Choose which of your repositories is to hold them.")
        return data

    def _keep_saved(self, name: str) -> None:
        data, saved = self.cleaned_data, getattr(self.instance, name)
        if saved and not data.get(name) and not data.get("forget_token"):
            data[name] = saved
            with contextlib.suppress(AddressRefused):  # which the model reports
                if not urls.same_server(*map(urls.parse, (self.instance.url, data.get("url", "")))):
                    self.add_error(name, f"That is another server. Give its {name}, or none.")
