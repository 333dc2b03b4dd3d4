"""What a desktop notification says."""

from collections.abc import Sequence

from tracker.model.alerts import Alert
from tracker.wording.alerts import alert_title, tell_story
from tracker.wording.messages import ngettext

_MOST_LISTED = 4


def announcement(news: Sequence[tuple[str, Sequence[Alert]]]) -> tuple[str, str]:
    """One title and text for all stories, each given with its line's name."""
    if len(news) == 1:
        name, story = news[0]
        what, actions = tell_story(story)
        return f"{name}: {alert_title(story[0])}", " ".join([*what, *actions[:1]])
    lines = [f"{name}: {tell_story(story)[0][0]}" for name, story in news[:_MOST_LISTED]]
    return ngettext("One new warning", "{n:number} new warnings", len(news)), "\n".join(lines)
