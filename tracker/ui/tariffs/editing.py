"""What the two tariff dialogs share: tabs, the plain words beside them, and saving."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QScrollArea, QTabWidget, QWidget

from tracker.model.notes import RefusedError
from tracker.services.describing import describe_draft
from tracker.services.own_tariffs import OwnTariff, save_own
from tracker.tariffs.library import Library
from tracker.ui.session import Session
from tracker.ui.tariffs.plain_words import PlainWords
from tracker.ui.widgets.boxes import column, holder, row, scrolling
from tracker.ui.widgets.fields import FieldError
from tracker.ui.widgets.forms import FormDialog
from tracker.wording.messages import _

Done = Callable[[str], object]
Draft = Callable[[], OwnTariff]  # made in the background
_PAUSE_MS = 120


class TariffDialog(FormDialog):
    def __init__(
        self, parent: QWidget, session: Session, library: Library, old: OwnTariff | None, done: Done
    ) -> None:
        super().__init__(parent, _("Your tariff"))
        self.library, self._session, self._old, self._done = library, session, old, done
        self.tabs, self._words = QTabWidget(), PlainWords()
        self.body.addLayout(row(self.tabs, self._words, gap=16), 1)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.preview)
        self.resize(980, 660)

    def add_tab(self, title: str, *content: QWidget) -> None:
        padded = column(*content)
        padded.setContentsMargins(0, 12, 8, 0)
        self.tabs.addTab(scrolling(holder(padded)), title)

    def draft(self, lenient: bool) -> Draft:
        """Reads the fields. `lenient` passes over what is still empty."""
        raise NotImplementedError

    def preview_soon(self) -> None:
        self._pause.start()

    def preview(self) -> None:
        library, today = self.library, self._session.today
        try:
            draft = self.draft(lenient=True)
        except RefusedError as error:
            self._words.complain(error)
        else:
            self._words.follow(lambda: describe_draft(draft(), library, today))

    def submit(self) -> None:
        draft, workspace, old = self.draft(lenient=False), self._session.workspace, self._old
        self.store(
            self._session,
            lambda: save_own(workspace, draft()),
            self._done,
            message=_("The tariff is saved."),
            undo=(lambda _id: save_own(workspace, old)) if old and old.id else None,
        )

    def refuse(self, error: RefusedError) -> None:
        for tab in self.tabs.findChildren(QScrollArea):
            if isinstance(error, FieldError) and tab.isAncestorOf(error.field):
                self.tabs.setCurrentWidget(tab)
                tab.ensureWidgetVisible(error.field)
        super().refuse(error)
