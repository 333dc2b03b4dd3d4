"""The help that ships with the program, and the About box."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QPlainTextEdit, QTextBrowser

from tracker import __version__
from tracker.bundle import ICON, LICENCES
from tracker.services.help import help_topics, search_help
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import button, column, row
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _


def show_help(session: Session) -> None:
    """At the topic of the page that shows."""
    HelpWindow(session, session.setting("page", "start") if session.lines else "start").show()


def show_glossary(session: Session) -> None:
    HelpWindow(session, "words").show()


class _Window(QDialog):
    """It leaves the main window usable. There is one at a time, and in the current language."""

    def __init__(self, session: Session, title: str) -> None:
        for other in session.window.findChildren(type(self)):
            other.close()
        super().__init__(session.window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.close_row = row(None, button(_("Close"), self.close))
        session.setting_changed.connect(self._follow_setting)

    def _follow_setting(self, key: str) -> None:
        if key == "language":
            self.close()


class HelpWindow(_Window):
    def __init__(self, session: Session, topic: str) -> None:
        super().__init__(session, _("Help"))
        self._topics = help_topics()
        self.search = QLineEdit(placeholderText=_("Search the help"), clearButtonEnabled=True)
        self.search.setAccessibleName(_("Search the help"))
        self.contents = QListWidget()
        self.contents.setSpacing(2)
        self.contents.setAccessibleName(_("Topics"))
        self.contents.addItems([each.title for each in self._topics])
        self.text = QTextBrowser(openLinks=False)
        self.text.setAccessibleName(_("Help"))
        self.text.document().setDocumentMargin(16)
        for narrow in (self.search, self.contents):
            narrow.setFixedWidth(self.contents.sizeHintForColumn(0) + 40)
        panes = row(column(self.search, self.contents, gap=8), self.text, gap=12)
        self.setLayout(column(panes, self.close_row, margin=16))
        self.resize(860, 600)
        self.search.textEdited.connect(self._search)
        self.contents.currentRowChanged.connect(self._open)
        keys = [each.key for each in self._topics]
        self.contents.setCurrentRow(keys.index(topic) if topic in keys else 0)

    def _open(self, number: int) -> None:
        if number >= 0:
            self.search.clear()
            self._show(self._topics[number].markdown)

    def _search(self, words: str) -> None:
        self.contents.setCurrentRow(-1 if words.strip() else 0)
        if words.strip():
            found = "\n\n".join(topic.markdown for topic in search_help(self._topics, words))
            self._show(found or _("The help says nothing about that."))

    def _show(self, markdown: str) -> None:
        self.text.setMarkdown(markdown)
        spacing, everything = QTextBlockFormat(), QTextCursor(self.text.document())
        spacing.setLineHeight(115, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
        spacing.setBottomMargin(10)
        everything.select(QTextCursor.SelectionType.Document)
        everything.mergeBlockFormat(spacing)


def show_about(session: Session) -> None:
    about, icon = _Window(session, _("About Tariff Tracker")), Label()
    icon.setPixmap(QIcon(str(ICON)).pixmap(64, 64))
    words = column(
        Label(_("Tariff Tracker") + f" {__version__}", "heading"),
        Label(_("Warns before your mobile tariff costs extra. It never uses the network.")),
        Label(_("Your history: {file}", file=session.real_workspace.path), "muted"),
        None,
        gap=4,
    )
    heading = row(column(icon, None), words, gap=16)
    heading.setStretch(1, 1)
    layout = column(heading, margin=20)
    if LICENCES.exists():
        licences = QPlainTextEdit(LICENCES.read_text("utf-8"), readOnly=True, tabChangesFocus=True)
        licences.setAccessibleName(_("Licences"))
        layout.addWidget(licences, 1)
    layout.addLayout(about.close_row)
    about.setLayout(layout)
    about.setMinimumWidth(620)
    about.show()
