"""What all letters share: both languages at once, the greeting, the close and the caveat."""

from collections.abc import Callable
from datetime import date

from tracker.model.letters import Letter, Letterhead
from tracker.model.text import Text
from tracker.wording import formats
from tracker.wording.language import speaking
from tracker.wording.messages import _


def in_both(words: Callable[[], str]) -> Text:
    """Runs `words` once in each language."""
    with speaking("de"):
        german = words()
    with speaking("en"):
        return Text(german, words())


def draft(
    day: date, subject: Callable[[], str], paragraphs: Callable[[], list[str]], provider: str = ""
) -> Letter:
    return Letter(day, in_both(subject), in_both(lambda: "\n\n".join(paragraphs())), provider)


def letter_text(letter: Letter) -> Text:
    """The part that the user edits. Its first paragraph is the subject."""

    def whole() -> str:
        subject, body = formats.text(letter.subject), formats.text(letter.body)
        return "\n\n".join([subject, _("Dear Sir or Madam,"), body, _("Yours faithfully")])

    return in_both(whole)


def references(head: Letterhead, day: date) -> list[str]:
    """A number that the user has not typed gets a line to write on."""
    blank = "_" * 16
    return [
        _("Customer number: {number}", number=head.customer_number.strip() or blank),
        _("Mobile number: {number}", number=head.phone_number.strip() or blank),
        _("Date: {day}", day=formats.long_date(day)),
    ]


def caveat() -> str:
    return _("This letter is a draft and not legal advice. Check it before you send it.")


def whole_letter(german: str, head: Letterhead, day: date) -> str:
    """As plain text, for an e-mail or a contact form."""
    subject, _gap, body = german.strip().partition("\n\n")
    with speaking("de"):
        numbers = "\n".join(references(head, day))
    return "\n\n".join(filter(None, [subject, numbers, body, head.sender.strip()]))
