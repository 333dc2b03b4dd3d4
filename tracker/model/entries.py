"""The base of the small things that a user enters and the history keeps."""

from msgspec import Struct


class Entry(Struct, frozen=True, omit_defaults=True, tag_field="entry"):
    """Subclass with a `tag`, and `History.entries` stores and finds it.

    The tag and the field names are part of the history's format. A new field needs a default.
    """
