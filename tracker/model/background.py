"""What the helpers that work in the background have to remember."""

from datetime import date

from msgspec import field

from tracker.model.entries import Entry


class Announcement(Entry, frozen=True, tag="announcement"):
    """A warning of which the user has been notified, and when it was last seen to hold."""

    key: str
    seen: date


class WatchedFolder(Entry, frozen=True, tag="watched-folder"):
    """Files are known by name, each with a stamp that changes when the file does."""

    path: str
    handled: dict[str, str] = field(default_factory=dict)
    there_before: dict[str, str] = field(default_factory=dict)  # never asked about
    unclear: tuple[str, ...] = ()  # handled files that wait for the user's word
