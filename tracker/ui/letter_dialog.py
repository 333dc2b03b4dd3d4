"""A drafted letter: the German text to edit, its English beside it, and the PDF."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QDialogButtonBox,
    QLineEdit,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from tracker.model.letters import Letter, Letterhead
from tracker.model.text import Text
from tracker.services.letters import keep_letterhead, letter_file, letterhead_of
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import button, column, holder, row
from tracker.ui.widgets.files import save_file
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.notices import confirm
from tracker.wording.language import language
from tracker.wording.letters import caveat, letter_text, whole_letter
from tracker.wording.messages import _

_ADDRESS_LINES = 4


def show_letter(parent: QWidget, session: Session, letter: Letter) -> None:
    def show(head: Letterhead) -> None:
        LetterDialog(session, letter, head).open()

    work = partial(letterhead_of, session.workspace, session.line)
    background.run(parent, work, show, writes=True)  # after any letterhead still being stored


class LetterDialog(FormDialog):
    def __init__(self, session: Session, letter: Letter, head: Letterhead) -> None:
        super().__init__(session.window, _("Draft letter"), _("Save as PDF…"))
        self._session, self._line, self._letter, self._stored = session, session.line, letter, head
        text = letter_text(letter)
        self._sender = self._address(head.sender)
        self._recipient = self._address(head.recipient or letter.provider)
        self._customer, self._phone = QLineEdit(head.customer_number), QLineEdit(head.phone_number)
        self._german, self._english = _editor(text.de), _editor(text.en)
        self._kept = self._german.toPlainText()
        self._translate = QCheckBox(_("With the English translation"))
        self._status = Label("", "strong")
        self._status.hide()
        self._lay_out()
        self.cancel.setText(_("Close"))
        copy = button(_("Copy text"), self._copy)
        self.buttons.addButton(copy, QDialogButtonBox.ButtonRole.ActionRole)
        self.resize(940, 640)

    def _address(self, text: str) -> QPlainTextEdit:
        edit = _editor(text)
        edit.setFixedHeight(self.fontMetrics().lineSpacing() * _ADDRESS_LINES + 18)
        return edit

    def _lay_out(self) -> None:
        numbers = column(
            _titled(_("Customer number"), self._customer),
            _titled(_("Your mobile number"), self._phone),
            gap=4,
        )
        heading = row(
            _titled(_("Your name and address"), self._sender),
            _titled(_("The provider’s address"), self._recipient),
            numbers,
            gap=12,
        )
        for position, stretch in enumerate((3, 3, 2)):
            heading.setStretch(position, stretch)
        english = holder(_titled(_("What the draft says, in English"), self._english))
        english.layout().setContentsMargins(0, 0, 0, 0)  # type: ignore[union-attr]
        texts = row(_titled(_("The letter, in German"), self._german), english, gap=12)
        texts.setStretch(0, 1)
        texts.setStretch(1, 1)
        self.body.addLayout(heading)
        self.body.addLayout(texts, 1)
        foot = row(Label(caveat(), "muted"), self._translate)
        foot.setStretch(0, 1)
        self.body.addLayout(foot)
        self.body.addWidget(self._status)
        self._translate.setChecked(language() == "en")
        self._translate.toggled.connect(english.setVisible)
        if not self._translate.isChecked():
            english.hide()

    def _head(self) -> Letterhead:
        addresses = self._sender.toPlainText().strip(), self._recipient.toPlainText().strip()
        return Letterhead(*addresses, self._customer.text().strip(), self._phone.text().strip())

    def submit(self) -> None:
        english = self._english.toPlainText() if self._translate.isChecked() else ""
        text, day = Text(_typed(self._german), english), self._letter.day
        makers = {"PDF (*.pdf)": partial(letter_file, text, self._head(), day)}
        name = f"{day} {self._letter.subject.de[:80].replace(':', '').replace('.', '')}.pdf"
        save_file(self, _("Save as PDF"), name, makers, self._saved)

    def _saved(self, path: Path) -> None:
        self._taken(_("Saved as {file}.", file=path.name))

    def _copy(self) -> None:
        text = whole_letter(_typed(self._german), self._head(), self._letter.day)
        QApplication.clipboard().setText(text)
        self._taken(_("The German text is copied."))

    def _taken(self, message: str) -> None:
        self._kept = self._german.toPlainText()
        self._status.show_text(message)

    def reject(self) -> None:
        if self._german.toPlainText() == self._kept:
            self.accept()
        else:
            confirm(self, _("Your changes to the letter are not saved."), _("Discard"), self.accept)

    def done(self, result: int) -> None:
        head = self._head()
        if head not in (self._stored, Letterhead(recipient=self._letter.provider)):
            work = partial(keep_letterhead, self._session.workspace, self._line, head)
            background.run(self._session, work, writes=True)
        super().done(result)


def _editor(text: str) -> QPlainTextEdit:
    return QPlainTextEdit(text, tabChangesFocus=True)


def _typed(edit: QPlainTextEdit) -> str:
    """`toPlainText` would let an amount break before its euro sign."""
    return "\n".join(edit.document().toRawText().splitlines())


def _titled(title: str, field: QWidget) -> QVBoxLayout:
    label = Label(title, "muted", wrap=False)
    label.setBuddy(field)
    field.setAccessibleName(title)
    box = column(label, field, gap=3)
    box.setStretch(1, 1)
    return box
