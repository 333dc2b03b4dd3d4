"""The commands that read and write usage files."""

from tracker.cli.arguments import Commands


def register(commands: Commands) -> None:
    pass
