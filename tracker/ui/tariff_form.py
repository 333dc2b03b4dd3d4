"""The short form for a tariff of the user's own."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from tracker.model.usage import Home
from tracker.ui.session import Session


def enter_tariff(
    session: Session,
    done: Callable[[str], object],
    country: Home | None = None,
    parent: QWidget | None = None,
) -> None:
    """`done` gets the id of the saved tariff."""
