"""Problems as sentences that name the file, the line and the cause."""

from collections import ChainMap

from tracker.model.notes import Problem, RefusedError
from tracker.wording.compare_problems import COMPARE_PROBLEMS
from tracker.wording.form_problems import FORM_PROBLEMS
from tracker.wording.history_problems import HISTORY_PROBLEMS
from tracker.wording.import_problems import IMPORT_PROBLEMS
from tracker.wording.invoice_problems import INVOICE_PROBLEMS
from tracker.wording.messages import _, ngettext, say
from tracker.wording.reading_problems import READING_PROBLEMS
from tracker.wording.tariff_problems import CONTRACT_PROBLEMS, TARIFF_PROBLEMS
from tracker.wording.trip_problems import BACKGROUND_PROBLEMS, TRIP_PROBLEMS

CAUSES = ChainMap(
    COMPARE_PROBLEMS,
    FORM_PROBLEMS,
    HISTORY_PROBLEMS,
    IMPORT_PROBLEMS,
    INVOICE_PROBLEMS,
    READING_PROBLEMS,
    CONTRACT_PROBLEMS,
    TARIFF_PROBLEMS,
    BACKGROUND_PROBLEMS,
    TRIP_PROBLEMS,
)
_MOST_SHOWN = 5


def describe_problem(problem: Problem) -> str:
    cause = say(CAUSES, problem.cause)
    if problem.line is not None:
        return _("{file}, line {line}: {cause}", file=problem.file, line=problem.line, cause=cause)
    return f"{problem.file}: {cause}" if problem.file else cause


def describe_refusal(error: RefusedError) -> str:
    lines = [describe_problem(problem) for problem in error.problems[:_MOST_SHOWN]]
    if (more := len(error.problems) - _MOST_SHOWN) > 0:
        lines.append(ngettext("And one more problem.", "And {n:number} more problems.", more))
    return "\n".join(lines)
