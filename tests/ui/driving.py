"""Uses the window as a person does: by what its buttons and fields are called."""

import time

from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDateTimeEdit,
    QDialog,
    QLabel,
    QLineEdit,
    QPushButton,
    QTableView,
    QWidget,
)
from shiboken6 import isValid

from tracker.ui import background
from tracker.ui.page_stack import PAGES
from tracker.ui.sidebar import Sidebar

LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Driver:
    def __init__(self, window):
        self.window, self.session = window, window.session

    @property
    def page(self):
        return self.window.stack.currentWidget()

    @property
    def top(self):
        """The innermost open dialog, else the window."""
        dialogs = [each for each in self.window.findChildren(QDialog) if each.isVisible()]
        return dialogs[-1] if dialogs else self.window

    def settle(self):
        """Until no background work is left."""
        quiet, deadline = 0, time.monotonic() + 120
        while quiet < 4:
            assert time.monotonic() < deadline
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            quiet = 0 if background.is_busy() else quiet + 1
            time.sleep(0.002)

    def shown(self, kind):
        return [each for each in self.top.findChildren(kind) if each.isVisible()]

    def find(self, name, kind=QWidget):
        names = {each: each.accessibleName() for each in self.shown(kind)}
        found = [each for each in names if names[each] == name]
        assert found, f"no {name!r} among {sorted(filter(None, names.values()))}"
        return found[0]

    def text(self):
        return "\n".join(label.text() for label in self.shown(QLabel)).replace("\u00a0", " ")

    def rows(self, name):
        model = self.find(name, QTableView).model()
        columns = range(model.columnCount())
        return [
            [model.index(row, n).data().replace("\u00a0", " ") for n in columns]
            for row in range(model.rowCount())
        ]

    def click(self, words):
        buttons = self.shown(QAbstractButton)
        found = [b for b in buttons if words in (b.text().replace("&&", "&"), b.accessibleName())]
        assert found, f"no {words!r} among {[each.text() for each in buttons]}"
        QTest.mouseClick(found[0], LEFT, NO_KEY, QPoint(8, found[0].height() // 2))
        self.settle()

    def pick(self, words, entry):
        """An entry of a button's menu."""
        (menu,) = (each.menu() for each in self.shown(QPushButton) if each.text() == words)
        (action,) = (each for each in menu.actions() if each.text() == entry)
        action.trigger()
        self.settle()

    def click_row(self, name, row):
        table = self.find(name, QTableView)
        table.scrollTo(index := table.model().index(row, 0))
        QTest.mouseClick(table.viewport(), LEFT, NO_KEY, table.visualRect(index).center())
        self.settle()

    def type(self, name, text):
        field = self.find(name, QLineEdit)
        field.clear()
        if text.isascii():
            QTest.keyClicks(field, text)
        else:  # QTest has no keys for these
            field.insert(text)
        self.settle()

    def set_date(self, name, day):
        self.find(name, QDateTimeEdit).setDate(day)
        self.settle()

    def choose(self, name, words):
        box = self.find(name, QComboBox)
        index = box.findText(words)
        assert index >= 0, f"no {words!r} among {[box.itemText(n) for n in range(box.count())]}"
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.settle()

    def go_to(self, page):
        pages = self.window.findChild(Sidebar).pages
        place = pages.visualItemRect(pages.item(list(PAGES).index(page))).center()
        QTest.mouseClick(pages.viewport(), LEFT, NO_KEY, place)
        self.settle()

    def drop(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        for event in (QDragEnterEvent, QDropEvent):
            what = (QPointF(400, 300), Qt.DropAction.CopyAction, data, LEFT, NO_KEY)
            QApplication.sendEvent(self.window, event(*what))
        self.settle()

    def shot(self, path):
        self.settle()
        assert self.top.grab().save(str(path))

    def close(self):
        self.settle()
        if isValid(self.window):
            self.window.close()
        self.settle()
