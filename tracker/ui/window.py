"""The main window: the first start until there is a line, and then the pages."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QPaintEvent
from PySide6.QtWidgets import QDialog, QMainWindow, QWidget

from tracker.services.workspace import Workspace
from tracker.ui import background
from tracker.ui.menus import fill_menus
from tracker.ui.page_stack import PAGES, PageStack
from tracker.ui.session import Session
from tracker.ui.sidebar import Sidebar
from tracker.ui.speech import speak
from tracker.ui.strips import DemoStrip, MessageStrip
from tracker.ui.theme import apply_theme, colours
from tracker.ui.widgets.boxes import column, holder, row
from tracker.ui.widgets.notices import confirm
from tracker.wording.language import language, pick_language, system_wishes
from tracker.wording.messages import _

_MINUTE_MS = 60_000


def _dialogs_of(parent: QWidget) -> list[QDialog]:
    """The open ones, the outermost first."""
    return [dialog for dialog in parent.findChildren(QDialog) if dialog.isVisible()]


class MainWindow(QMainWindow):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.session = session = Session(workspace, self)
        self.stack: PageStack | None = None
        self._waiting: list[Path] = []  # files that came before there was a line
        self._page, self._painted = session.setting("page"), False
        self._built_for: tuple[object, ...] = ()
        self.setAcceptDrops(True)
        self.setMinimumSize(900, 480)
        self.resize(1024, 700)
        self.restoreGeometry(QByteArray.fromHex(session.setting("window").encode()))
        session.changed.connect(self._build)
        session.line_lost.connect(self._close_dialogs)
        session.page_wanted.connect(self._open_page)
        session.setting_changed.connect(self._follow_setting)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._build)
        clock = QTimer(self, interval=_MINUTE_MS)
        clock.timeout.connect(session.follow_the_day)
        clock.start()
        speak(language())
        self._build()

    def open_files(self, paths: Sequence[Path] = ()) -> None:
        """Imports them, or asks for some."""

        def start(importing: ModuleType) -> None:
            importing.start_import(self.session, list(paths))

        if self.session.workspace.demo:
            question = _("Your own files never mix with the demo. Leave it, and import them?")
            confirm(self, question, _("Leave the demo"), lambda: self._leave_demo(paths))
        elif paths and all(path.suffix.casefold() == ".toml" for path in paths):
            from tracker.ui.tariffs.listing import open_tariffs

            open_tariffs(self.session, *paths)
        elif self.session.lines:
            background.run(self, lambda: import_module("tracker.ui.importing"), start)
        else:
            self._waiting += paths
            self.session.tell(_("Choose your tariff first. The files are imported after that."))

    def _leave_demo(self, paths: Sequence[Path]) -> None:
        self._waiting += paths
        self.session.switch_to(self.session.real_workspace)

    def open_settings(self) -> None:
        from tracker.ui.settings import SettingsDialog

        SettingsDialog(self.session).open()

    def _build(self) -> None:
        """Anew, whenever the language, the colours or the history itself is another."""
        session = self.session
        apply_theme(session.setting("scheme"))
        wanted = (language(), colours(), session.workspace, bool(session.lines))
        if wanted == self._built_for:
            return
        old = self.centralWidget()
        if old and wanted[2:] == self._built_for[2:] and (open_ones := _dialogs_of(old)):
            # They would go with their page, as when the desktop turns dark while someone types.
            open_ones[0].finished.connect(self._build, Qt.ConnectionType.QueuedConnection)
            return
        if self._built_for and self._built_for[2:] != wanted[2:]:
            self._page = ""
        self._built_for, self.stack = wanted, None
        self.setWindowTitle(_("Tariff Tracker"))
        if old:
            background.forget(old)
        self.setCentralWidget(self._pages() if session.lines else self._first_start())
        fill_menus(self)
        if self._painted:
            self._show_page()
        if session.lines and self._waiting and not session.workspace.demo:
            paths, self._waiting = self._waiting, []
            self.open_files(paths)

    def _show_page(self) -> None:
        self.session.show_page(self._page if self._page in PAGES else next(iter(PAGES)))

    def _close_dialogs(self) -> None:
        for dialog in reversed(_dialogs_of(self)):
            if dialog.isModal():
                dialog.reject()

    def _first_start(self) -> QWidget:
        from tracker.ui.first_start import FirstStart

        return holder(column(FirstStart(self.session), MessageStrip(self.session), gap=0))

    def _pages(self) -> QWidget:
        session = self.session
        self._sidebar = Sidebar(session, self.open_files, self.open_settings)
        self.stack = PageStack(session)
        demo = [DemoStrip(session)] if session.workspace.demo else []
        right = column(*demo, self.stack, MessageStrip(session), gap=0)
        right.setStretchFactor(self.stack, 1)
        return holder(row(self._sidebar, right, gap=0))

    def _open_page(self, name: str, focus: Mapping[str, object]) -> None:
        if self.stack:
            self._page = name
            self._sidebar.mark(name)
            self.stack.open_page(name, focus)
            self.session.remember("page", name)

    def _follow_setting(self, key: str) -> None:
        if key == "language":
            speak(pick_language(self.session.setting("language"), *system_wishes()))
        if key in ("language", "scheme"):
            self._build()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._painted:  # loading a page any sooner would compete with the first paint
            self._painted = True
            QTimer.singleShot(0, self, self._show_page)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        # Later, so that the program they came from is not kept waiting.
        QTimer.singleShot(0, self, lambda: self.open_files(paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.remember("window", bytes(self.saveGeometry().toHex().data()).decode())
        super().closeEvent(event)
