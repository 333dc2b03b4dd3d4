"""Problems as sentences that name the file, the line and the cause."""

from importlib import import_module
from pkgutil import iter_modules

from tracker import wording
from tracker.model.notes import Problem, RefusedError
from tracker.wording.messages import Template, _, ngettext, say

_CAUSES: dict[str, Template] = {
    kind: template
    for module in iter_modules(wording.__path__)
    if module.name.endswith("_problems")
    for name, table in vars(import_module(f"tracker.wording.{module.name}")).items()
    if name.endswith("_PROBLEMS")
    for kind, template in table.items()
}
_MOST_SHOWN = 5


def describe_problem(problem: Problem) -> str:
    cause = say(_CAUSES, problem.cause)
    if problem.line is not None:
        return _("{file}, line {line}: {cause}", file=problem.file, line=problem.line, cause=cause)
    return f"{problem.file}: {cause}" if problem.file else cause


def describe_refusal(error: RefusedError) -> str:
    lines = [describe_problem(problem) for problem in error.problems[:_MOST_SHOWN]]
    if (more := len(error.problems) - _MOST_SHOWN) > 0:
        lines.append(ngettext("And one more problem.", "And {n:number} more problems.", more))
    return "\n".join(lines)
