"""The help's topics. Each language has one Markdown file, with a heading `## Title {key}` each."""

import re
from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from tracker.bundle import RESOURCES
from tracker.wording.language import language


class Topic(Struct, frozen=True):
    key: str  # a page's topic has the page's name
    title: str
    paragraphs: tuple[str, ...]

    @property
    def markdown(self) -> str:
        return "\n\n".join((f"## {self.title}", *self.paragraphs))


def help_topics() -> list[Topic]:
    text = (RESOURCES / "help" / f"{language()}.md").read_text("utf-8")
    found = re.findall(r"^## ([^\n]+) {(\w+)}\n(.*?)(?=^## |\Z)", text, re.MULTILINE | re.DOTALL)
    return [Topic(key, title, tuple(body.strip().split("\n\n"))) for title, key, body in found]


def search_help(topics: Iterable[Topic], words: str) -> list[Topic]:
    """Each topic cut down to the paragraphs with all of the words. The glossary comes first."""
    wanted = words.casefold().split()

    def matching(topic: Topic) -> tuple[str, ...]:
        return tuple(
            paragraph
            for paragraph in topic.paragraphs
            if all(word in f"{topic.title} {paragraph}".casefold() for word in wanted)
        )

    found = [replace(topic, paragraphs=hits) for topic in topics if (hits := matching(topic))]
    return sorted(found, key=lambda topic: topic.key != "words")
