from datetime import date

import pytest

from tests.pdfs import pages_of
from tracker.documents.letter_pdf import letter_pdf
from tracker.model.letters import Letterhead
from tracker.model.text import Text
from tracker.wording.language import language as current_language
from tracker.wording.letters import draft, letter_text
from tracker.wording.messages import _

DAY = date(2026, 3, 4)
HEAD = Letterhead("Şğřł <b>Name</b>\nStraße 1", "Anbieter & Co", "K-17", "0171 1234567")


def test_the_letter_is_german_whatever_the_window_speaks(language):
    letter = draft(DAY, lambda: "Betreff", lambda: [_("Date: {day}", day="x"), "- eins\n- zwei"])
    german, english = pages_of(letter_pdf(letter_text(letter), HEAD, DAY))
    assert current_language() == language
    for words in ("Sehr geehrte Damen und Herren", "Kundennummer: K-17", "4. März 2026", "• zwei"):
        assert words in german
    assert "Entwurf und keine Rechtsberatung" in german
    assert "Dear Sir or Madam" in english
    assert "not legal advice" in english


def test_what_the_user_typed_stays_text():
    (page,) = pages_of(letter_pdf(Text("Betreff\n\n<img src='x'/> &amp; <br", ""), HEAD, DAY))
    for words in ("<img src='x'/> &amp; <br", "Şğřł <b>Name</b>", "Anbieter & Co"):
        assert words in page


@pytest.mark.parametrize("text", ["", "\x00", "Wort " * 3000, "A\n\n" + "x" * 9000, "- a\n" * 200])
def test_any_edit_still_gives_a_letter(text):
    head = Letterhead("Zeile\n" * 60)
    assert "Rechtsberatung" in pages_of(letter_pdf(Text(text, ""), head, DAY))[-1]
