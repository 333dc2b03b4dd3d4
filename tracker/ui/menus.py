"""The menu bar. What an entry opens is loaded when it is chosen, so the start stays quick."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from tracker.ui.page_stack import PAGES
from tracker.wording.messages import _

if TYPE_CHECKING:
    from tracker.ui.window import MainWindow

_Key = QKeySequence.StandardKey


def _add(menu: QMenu, text: str, action: Callable[[], object], key: _Key | str = "") -> QAction:
    entry = menu.addAction(text)
    entry.setShortcut(QKeySequence(key))
    entry.triggered.connect(lambda: action())
    return entry


def fill_menus(window: "MainWindow") -> None:
    bar, session = window.menuBar(), window.session
    for old in bar.findChildren(QMenu):
        old.deleteLater()
    bar.clear()

    def call(module: str, function: str) -> Callable[[], object]:
        return lambda: getattr(import_module(f"tracker.ui.{module}"), function)(session)

    file = bar.addMenu(_("&File"))
    _add(file, _("&Import…"), window.open_files, _Key.Open).setEnabled(bool(session.lines))
    _add(file, _("Add a &line…"), call("contract.dialog", "open_new_line"), _Key.New)
    _add(file, _("&Tariffs…"), call("tariffs.listing", "open_tariffs"))
    file.addSeparator()
    _add(file, _("&Quit"), quit_program, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    edit = bar.addMenu(_("&Edit"))
    undo = _add(edit, _("&Undo"), session.undo, _Key.Undo)
    edit.aboutToShow.connect(lambda: undo.setEnabled(session.can_undo))
    edit.aboutToHide.connect(lambda: undo.setEnabled(True))  # for its shortcut
    settings = _add(edit, _("&Settings…"), window.open_settings, "Ctrl+,")
    settings.setMenuRole(QAction.MenuRole.PreferencesRole)

    view = bar.addMenu(_("&View"))
    view.setEnabled(bool(session.lines))
    for number, (name, title) in enumerate(PAGES.items(), 1):
        _add(view, _(title), partial(session.show_page, name), f"Ctrl+{number}")

    help_menu = bar.addMenu(_("&Help"))
    _add(help_menu, _("Look around in a &demo"), call("first_start", "open_demo"))


def quit_program() -> None:
    QApplication.closeAllWindows()
    QApplication.quit()
