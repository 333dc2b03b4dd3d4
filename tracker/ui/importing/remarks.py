"""What the preview has to ask or say about one file, above its rows."""

from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace
from PySide6.QtWidgets import QCheckBox, QWidget

from tracker.importers.choices import UNKNOWN
from tracker.importers.extract import Extract, Question
from tracker.model.invoices import Invoice
from tracker.model.notes import Problem
from tracker.ui.importing.corrections import Answer, answer_box
from tracker.ui.importing.stays import place_choices
from tracker.ui.widgets.boxes import Banner, Card, button, row
from tracker.ui.widgets.labels import Label
from tracker.wording.import_questions import answer_name, question_text
from tracker.wording.import_rows import invoice_lines
from tracker.wording.messages import _, ngettext
from tracker.wording.problems import describe_problem

_MOST_SHOWN = 20
_HAVE_A_DEFAULT = ("amounts", "complete")


class Actions(Struct):
    answer: Answer
    keep_invoice: Callable[[bool], object]
    enter_stays: Callable[[], object]
    save_copy: Callable[[], object]


def remarks_on(extract: Extract, invoice_kept: bool, actions: Actions) -> list[QWidget]:
    """The most pressing first."""
    if extract.refused:
        return [_refusal(extract, actions)]
    questions = [
        q for at, q in enumerate(extract.questions.values()) if at < _MOST_SHOWN or not q.answer
    ]
    widgets = [_question(each, actions) for each in questions if each.key not in _HAVE_A_DEFAULT]
    if extract.problems:
        widgets.append(_unreadable(extract, actions))
    widgets += [Banner("warning", _words(each, extract)) for each in extract.doubts[:_MOST_SHOWN]]
    widgets += [_question(each, actions) for each in questions if each.key in _HAVE_A_DEFAULT]
    if extract.invoice:
        widgets.append(_invoice(extract.invoice, invoice_kept, actions))
    if extract.notes:
        widgets.append(Banner("notice", *(_words(n, extract) for n in extract.notes[:_MOST_SHOWN])))
    return widgets


def _words(problem: Problem, extract: Extract) -> str:
    """Without the file's name, which stands above."""
    if problem.file != extract.name:
        return describe_problem(problem)
    cause = describe_problem(replace(problem, file="", line=None))
    return _("Line {line}: {cause}", line=problem.line, cause=cause) if problem.line else cause


def _refusal(extract: Extract, actions: Actions) -> QWidget:
    banner = Banner("danger", *(_words(problem, extract) for problem in extract.problems))
    if extract.problems[0].cause.kind in ("unknown-layout", "too-many-bad-rows"):
        hint = _(
            "If this is a bill, a copy without numbers and names lets the developers add its"
            " layout. Read the copy before you send it."
        )
        banner.content.addWidget(Label(hint, "muted"))
        banner.content.addLayout(
            row(button(_("Save an anonymised copy…"), actions.save_copy), None)
        )
    return banner


def _unreadable(extract: Extract, actions: Actions) -> QWidget:
    count = len(extract.problems)
    lead = ngettext(
        "One row cannot be read, and will be left out.",
        "{n:number} rows cannot be read, and will be left out.",
        count,
    )
    lines = [_words(problem, extract) for problem in extract.problems[:_MOST_SHOWN]]
    banner = Banner(
        "warning", Label(lead, "strong"), "\n".join(lines + ["…"] * (count > len(lines)))
    )
    if extract.columns:
        copy = button(_("Save an anonymised copy…"), actions.save_copy, "link")
        banner.content.addLayout(row(copy, None))
    return banner


def _question(question: Question, actions: Actions) -> QWidget:
    pairs = [(choice, answer_name(choice)) for choice in question.choices] or place_choices()
    if roaming := question.key == "roaming-country":
        pairs.insert(0, (UNKNOWN, answer_name(UNKNOWN)))
    if question.answer is None:
        pairs.insert(0, ("", _("Please choose")))
    text = question_text(question)
    banner = Banner("warning" if question.answer is None else "notice", text)
    box = answer_box(text, question.key, pairs, question.answer or "", actions.answer)
    box.setFixedWidth(240)
    banner.beside.addWidget(box)
    if roaming:
        banner.beside.addWidget(button(_("Enter stays…"), actions.enter_stays))
    banner.body.setContentsMargins(14, 8, 14, 8)
    return banner


def _invoice(invoice: Invoice, kept: bool, actions: Actions) -> QWidget:
    tick = QCheckBox(_("This matches my invoice, so keep it"))
    tick.setChecked(kept)
    tick.toggled.connect(actions.keep_invoice)
    title, *lines = invoice_lines(invoice)
    hint = Label(_("You can correct it later, on the Bills page."), "muted")
    return Card(Label(title, "strong"), Label("\n".join(lines)), tick, hint, gap=4)
