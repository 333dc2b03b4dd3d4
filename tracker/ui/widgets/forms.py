"""Labelled fields, and the dialog that holds them."""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QHBoxLayout, QWidget

from tracker.model.notes import RefusedError
from tracker.ui.widgets.boxes import button, column, row
from tracker.ui.widgets.fields import FieldError
from tracker.ui.widgets.labels import Label, literal
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal

if TYPE_CHECKING:
    from tracker.ui.session import Session

T = TypeVar("T")
W = TypeVar("W", bound=QWidget)
_FRAME = QSize(10, 40)  # what the desktop draws around a dialog


class _Hint(Label):
    def sizeHint(self) -> QSize:
        """One line. A form would keep room for as many as a narrow label has."""
        return QSize(super().sizeHint().width(), self.fontMetrics().height())


class Form(QFormLayout):
    def __init__(self) -> None:
        super().__init__()
        self.setContentsMargins(0, 0, 0, 0)
        self.setHorizontalSpacing(14)
        self.setVerticalSpacing(6)
        self.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

    def add(self, words: str, field: W) -> W:
        """The words also name the field."""
        self.addRow(_label_for(field, words), field)
        return field

    def add_row(self, words: str, *fields: QWidget) -> QHBoxLayout:
        """The words name the first field; give the others their own accessible names."""
        self.addRow(_label_for(fields[0], words), line := row(*fields, None))
        return line

    def hint(self, text: str) -> Label:
        """Below the last field."""
        self.addRow("", label := _Hint(text, "muted"))
        label.setAlignment(Qt.AlignmentFlag.AlignTop)
        label.setContentsMargins(0, 0, 0, 4)
        return label


def _label_for(field: QWidget, words: str) -> Label:
    label = Label(literal(words), wrap=False)
    label.setMinimumHeight(28)
    label.setBuddy(field)
    field.setAccessibleName(field.accessibleName() or words)
    return label


class FormDialog(QDialog):
    """Show it with `open`. A refusal from `submit` appears inside, and what was typed stays."""

    _follows_content = False  # unless it was given a size

    def __init__(self, parent: QWidget | None, title: str, verb: str = "", intro: str = "") -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.setMinimumWidth(480)
        self.form, self.error = Form(), Label("", "error")
        self.error.hide()
        self.body = column(*([Label(intro)] if intro else []), self.form)
        self.ok = button(verb or _("Save"), self._try, "primary")
        self.buttons = QDialogButtonBox()
        self.buttons.addButton(self.ok, QDialogButtonBox.ButtonRole.AcceptRole)
        self.cancel = button(_("Cancel"), self.reject)
        self.buttons.addButton(self.cancel, QDialogButtonBox.ButtonRole.RejectRole)
        layout = column(self.body, self.error, self.buttons, margin=20)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.ok.setDefault(True)

    def submit(self) -> None:
        """Reads the fields, and ends with `store` or `accept`."""
        self.accept()

    def store(
        self,
        session: "Session",
        work: Callable[[], T],
        done: Callable[[T], object] | None = None,
        *,
        message: str = "",
        undo: Callable[[T], object] | None = None,
    ) -> None:
        """As `Session.change`, and the dialog closes if it succeeds."""

        def finish(result: T) -> None:
            self.accept()
            if done:
                done(result)

        self.buttons.setEnabled(False)
        session.change(work, finish, self.refuse, message=message, undo=undo, owner=self)

    def refuse(self, error: RefusedError) -> None:
        self.buttons.setEnabled(True)
        self.error.show_text(describe_refusal(error))
        if isinstance(error, FieldError):
            error.field.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            stops = [each for each in follow_layout(self) if each.isEnabled() and each.isVisible()]
            if self.cancel.isDefault():
                self.cancel.setFocus()
            elif stops and self.focusWidget() in (None, self.ok, self.cancel):
                stops[0].setFocus()
            self._follows_content = not self.testAttribute(Qt.WidgetAttribute.WA_Resized)
            self.resize(self.size().boundedTo(self.screen().availableSize() - _FRAME))
            self._fit()
        super().showEvent(event)

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if event.type() == QEvent.Type.LayoutRequest:
            self._fit()
        return handled

    def _fit(self) -> None:
        """Qt guesses too many lines for wrapping text, and never shrinks when rows are hidden."""
        if self.isVisible() or self._follows_content:
            self.setMinimumWidth(max(self.minimumWidth(), self.minimumSizeHint().width()))
        if self._follows_content and self.hasHeightForWidth():
            height = self.heightForWidth(self.width())
            self.setMinimumHeight(min(height, self.minimumSizeHint().height()))
            self.resize(self.width(), height)

    def _try(self) -> None:
        self.error.hide()
        try:
            self.submit()
        except RefusedError as error:
            self.refuse(error)
