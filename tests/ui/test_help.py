from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.importing import new_line
from tracker import __version__
from tracker.services.help import help_topics
from tracker.ui.help import show_about, show_glossary, show_help
from tracker.ui.page_stack import PAGES
from tracker.wording.language import LANGUAGES, use_language
from tracker.wording.messages import _


def test_the_languages_have_the_same_help_and_it_covers_each_page():
    shapes = []
    for code in LANGUAGES:
        use_language(code)
        shapes.append({topic.key: len(topic.paragraphs) for topic in help_topics()})
    assert shapes[0] == shapes[1]
    assert set(PAGES) < set(shapes[0])


def test_help_opens_at_the_page_and_finds_the_trades_words(open_window, workspace, language):
    new_line(workspace)
    ui = open_window(page="usage")
    show_help(ui.session)
    assert ui.top.contents.currentItem().text() == _("Usage")
    ui.type(_("Search the help"), "taktung")
    assert "60/60" in ui.top.text.toPlainText()
    assert "Drosselung" not in ui.top.text.toPlainText()
    ui.type(_("Search the help"), "xylophone")
    assert ui.top.text.toPlainText() == _("The help says nothing about that.")

    show_glossary(ui.session)
    ui.settle()
    for word in ("Einzelverbindungsnachweis", "Datenautomatik", "Drosselung", "Freieinheiten"):
        assert word in ui.top.text.toPlainText()
    QTest.keyClick(ui.top, Qt.Key.Key_Escape)
    assert ui.top is ui.window


def test_about_names_the_version_and_the_history(open_window, workspace):
    ui = open_window()
    show_about(ui.session)
    assert __version__ in ui.text()
    assert str(workspace.path) in ui.text()
