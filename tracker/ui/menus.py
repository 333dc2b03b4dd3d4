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


def _later(window: "MainWindow", module: str, function: str) -> Callable[[], object]:
    return lambda: getattr(import_module(f"tracker.ui.{module}"), function)(window.session)


def fill_menus(window: "MainWindow") -> None:
    bar, session, call = window.menuBar(), window.session, partial(_later, window)
    for old in bar.findChildren(QMenu):
        old.deleteLater()
    bar.clear()
    _fill_file(bar.addMenu(_("&File")), window)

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

    helping = bar.addMenu(_("&Help"))
    _add(helping, _("Help"), call("help", "show_help"), "F1")
    _add(helping, _("Glossary"), call("help", "show_glossary"))
    _add(helping, _("Open the demo"), call("first_start", "open_demo"))
    about = _add(helping, _("About Tariff Tracker"), call("help", "show_about"))
    about.setMenuRole(QAction.MenuRole.AboutRole)


def _fill_file(menu: QMenu, window: "MainWindow") -> None:
    session, call = window.session, partial(_later, window)
    of_a_line = [
        _add(menu, _("Import…"), window.open_files, _Key.Open),
        _add(
            menu, _("Save deadlines for your calendar…"), call("helpers.calendar", "save_calendar")
        ),
    ]
    menu.addSeparator()
    _add(menu, _("Tariffs…"), call("tariffs.listing", "open_tariffs"))
    real = [_add(menu, _("Add a line…"), call("contract.dialog", "open_new_line"), _Key.New)]
    menu.addSeparator()
    real += [
        _add(menu, _("Save a backup…"), call("housekeeping", "save_backup")),
        _add(menu, _("Restore a backup…"), call("housekeeping", "restore_backup")),
        deleting := _add(menu, _("Delete this line…"), call("housekeeping", "delete_line")),
        _add(menu, _("Delete everything…"), call("housekeeping", "delete_everything")),
    ]
    menu.addSeparator()
    _add(menu, _("Quit"), quit_program, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)
    for entry in real if session.workspace.demo else ():
        entry.setEnabled(False)
    for entry in () if session.lines else (*of_a_line, deleting):
        entry.setEnabled(False)


def quit_program() -> None:
    QApplication.closeAllWindows()
    QApplication.quit()
