"""The one form in which a level of description is edited with all its parts."""

from collections.abc import Callable, Iterator
from typing import Any, ClassVar

from archives.admin.forms import RecordForm
from archives.admin.part_layouts import LAYOUTS
from archives.admin.parts import Section
from archives.editing import snapshots, tree
from archives.models import ArchivalObject
from archives.models.fields import editable_fields

_PLACED_BY_TEMPLATE = {
    *("resource", "repository", "title", "title_internal", "level", "other_level", "published"),
    *("internal", "eadid", "eadid_internal", "sponsor", "sponsor_internal"),
    *("finding_aid_internal", "rights_uri", "ead_id", "type"),
}


class UnitForm(RecordForm):
    formfield: ClassVar[Callable[..., Any]]
    """Makes the parts' fields, with the choices that this request's user may see."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        data = self.data if self.is_bound else None
        kinds = snapshots.part_models(type(self.instance))
        self.sections = {
            name: Section(self.instance, name, type(self).formfield, data)
            for name in LAYOUTS
            if name in kinds
        }

    def other_fields(self) -> list[Any]:
        """The model's fields that the template does not place by name. It shows them last."""
        names = editable_fields(type(self.instance), besides=_PLACED_BY_TEMPLATE)
        return [self[name] for name in names if name in self.fields]

    def clean(self) -> dict[str, Any] | None:
        faulty = [one.layout.title for one in self.sections.values() if not one.is_valid()]
        if faulty:
            self.add_error(None, f"Nothing was saved. See the message under {', '.join(faulty)}.")
        return super().clean()

    def edited(self) -> Iterator[str]:
        yield from super().edited()
        yield from (one.layout.title for one in self.sections.values() if one.has_changed())

    def store(self) -> None:
        super().store()
        for section in self.sections.values():
            section.save()


class ResourceForm(UnitForm):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["title"].required = True


class ComponentForm(UnitForm):
    place: ClassVar[dict[str, Any]] = {}
    """For a new component: its resource, its parent and its likely level."""

    follows: ClassVar[ArchivalObject | None] = None
    """The sibling that a new component goes after, unless it goes last."""

    def __init__(self, *args: Any, instance: Any = None, **options: Any) -> None:
        super().__init__(*args, instance=instance or ArchivalObject(**self.place), **options)

    def add_error(self, field: str | None, error: Any) -> None:
        """Show the model's errors about `parent` at the top, since this form has no such field."""
        super().add_error(
            field, error.messages if "parent" in getattr(error, "error_dict", ()) else error
        )

    def store(self) -> None:
        super().store()
        if self.is_new and self.follows:
            index = tree.index_of(self.follows) + 1
            tree.move(self.instance, parent=self.instance.parent, index=index)
