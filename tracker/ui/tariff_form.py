"""Opens the dialog that enters, copies or changes a tariff. `done` gets the saved one's id."""

from msgspec.structs import replace
from PySide6.QtWidgets import QWidget

from tracker.model.usage import Home
from tracker.services.own_tariffs import OwnTariff, find_own
from tracker.services.tariffs import open_library
from tracker.tariffs.library import Library
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.tariffs.editing import Done
from tracker.ui.tariffs.file_editor import FileEditor
from tracker.ui.tariffs.short_form import ShortForm
from tracker.wording.messages import _


def enter_tariff(
    session: Session, done: Done, country: Home | None = None, parent: QWidget | None = None
) -> None:
    owner, workspace = parent or session.window, session.workspace

    def show(library: Library) -> None:
        ShortForm(owner, session, library, None, done, country or "DE").open()

    background.run(owner, lambda: open_library(workspace).built(), show)


def edit_tariff(
    session: Session, tariff_id: str, done: Done, parent: QWidget | None = None, copy: bool = False
) -> None:
    """A shipped tariff is always copied."""
    owner, workspace = parent or session.window, session.workspace

    def show(found: tuple[Library, OwnTariff]) -> None:
        library, own = found
        if copy:
            name = _("{name} (my copy)", name=own.sketch.name if own.sketch else "")
            own = OwnTariff("", own.text, own.sketch and replace(own.sketch, name=name))
        (ShortForm if own.sketch else FileEditor)(owner, session, library, own, done).open()

    background.run(
        owner, lambda: (open_library(workspace).built(), find_own(workspace, tariff_id)), show
    )
