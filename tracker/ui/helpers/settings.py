"""The settings of the helpers, as a part of the Settings dialog."""

from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QFileDialog, QLineEdit, QWidget

from tracker.services.autostart import set_start_at_login, starts_at_login
from tracker.services.watching import watch_folder, watched_folder
from tracker.ui import background
from tracker.ui.helpers.calendar import save_calendar
from tracker.ui.helpers.notifier import NOTIFY, notifications_on
from tracker.ui.helpers.tray import TRAY, has_tray
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import add, button, column, row
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _


class BackgroundSettings(QWidget):
    """Nothing changes until `save`."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._line = session.line if session.lines and not session.workspace.demo else None
        self._before: tuple[bool, Path | None] | None = None  # start at login, and the folder
        self._notify = QCheckBox(_("Notify me of each new warning"))
        self._notify.setChecked(notifications_on(session))
        self._tray = QCheckBox(_("Keep running in the tray when the window is closed"))
        self._tray.setChecked(session.setting(TRAY) == "yes" and has_tray())
        self._tray.setEnabled(has_tray())
        self._login = QCheckBox(_("Start at login"))
        self._folder = QLineEdit(readOnly=True, placeholderText=_("No folder"))
        self._folder.setAccessibleName(_("Watched folder"))
        body = column(
            Label(_("When you are not looking"), "strong"), self._notify, self._tray, gap=6
        )
        if not has_tray():
            body.addWidget(
                Label(_("This desktop has no tray. Minimise the window instead."), "muted")
            )
        body.addWidget(self._login)
        if self._line:
            calendar = button(
                _("Save deadlines for your calendar…"), lambda: save_calendar(session)
            )
            body.addLayout(row(calendar, None))
            body.addSpacing(10)
            stop = button(_("Stop watching"), self._folder.clear)
            stop.setEnabled(False)
            self._folder.textChanged.connect(lambda text: stop.setEnabled(bool(text)))
            add(
                body,
                Label(_("Watched folder for “{name}”", name=self._line.name), "strong"),
                Label(_("Bills and exports in it are imported by themselves."), "muted"),
                row(self._folder, button(_("Choose…"), self._choose), stop),
            )
        self.setLayout(body)
        self.setEnabled(False)
        if session.workspace.demo:
            body.addWidget(Label(_("None of this runs in the demo."), "muted"))
        else:
            background.run(self, self._read, self._show)

    def _read(self) -> tuple[bool, Path | None]:
        workspace = self._session.real_workspace
        return starts_at_login(), watched_folder(workspace, self._line) if self._line else None

    def _show(self, state: tuple[bool, Path | None]) -> None:
        self._before = login, folder = state
        self._login.setChecked(login)
        self._folder.setText(str(folder or ""))
        self.setEnabled(True)

    def _choose(self) -> None:
        name = QFileDialog.getExistingDirectory(self, _("Watched folder"), self._folder.text())
        if name:
            self._folder.setText(str(Path(name)))

    def save(self) -> None:
        if self._before is None:
            return
        session, workspace, line = self._session, self._session.real_workspace, self._line
        if self._notify.isChecked() != notifications_on(session):
            session.remember(NOTIFY, "yes" if self._notify.isChecked() else "no")
        if self._tray.isEnabled() and self._tray.isChecked() != (session.setting(TRAY) == "yes"):
            session.remember(TRAY, "yes" if self._tray.isChecked() else "no")
        login = self._login.isChecked()
        folder = Path(self._folder.text()) if self._folder.text() else None
        if login != self._before[0]:
            session.change(lambda: set_start_at_login(workspace, login))
        if line and folder != self._before[1]:
            session.change(lambda: watch_folder(workspace, line, folder))
