"""Why a file or a row could not be read."""

from tracker.wording.messages import Template

IMPORT_PROBLEMS: dict[str, Template] = {}
