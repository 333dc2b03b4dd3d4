"""What did I use, and why did that line cost that?"""

from tracker.ui.page import Page
from tracker.ui.session import Session
from tracker.wording.messages import _


class UsagePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, _("Usage"))
