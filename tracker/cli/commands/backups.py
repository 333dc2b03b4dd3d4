"""The commands that back up, restore and delete the history.

They load their services when they run, so that commands without a history need no database.
"""

from argparse import Namespace
from pathlib import Path

from tracker.cli.arguments import Answer, Commands
from tracker.cli.tables import table
from tracker.model.backups import Backup
from tracker.model.notes import refusal
from tracker.services.lines import find_line
from tracker.services.workspace import Workspace
from tracker.wording.backups import describe_kept, describe_remains, occasion_of
from tracker.wording.formats import moment
from tracker.wording.messages import _


def register(commands: Commands) -> None:
    backup = commands.group("backup", _("save, list and restore backups"))
    backup.add("save", _("write the whole history to one file"), _save).add_argument(
        "file", type=Path, metavar=_("FILE"), help=_("a file that does not exist yet")
    )
    backup.add("list", _("show the automatic backups"), _list)
    backup.add("restore", _("replace the history with a backup"), _restore).add_argument(
        "file", type=Path, nargs="?", metavar=_("FILE"), help=_("default: the newest backup")
    )
    delete = commands.add("delete", _("delete a line, or everything, for good"), _delete)
    what = delete.add_mutually_exclusive_group(required=True)
    what.add_argument("--line", metavar=_("NAME"), help=_("the line's name"))
    what.add_argument("--everything", action="store_true", help=_("the whole history"))
    delete.add_argument(
        "--with-backups", action="store_true", help=_("delete all automatic backups too")
    )
    delete.add_argument("--yes", action="store_true", help=_("confirm that you mean it"))


def _save(options: Namespace, workspace: Workspace) -> Answer:
    from tracker.services.backups import save_backup

    save_backup(workspace, options.file)
    return Answer(
        lambda: {"file": str(options.file)},
        lambda: _("The backup is saved as {file}.", file=options.file),
    )


def _list(_options: Namespace, workspace: Workspace) -> Answer:
    from tracker.services.backups import all_backups

    backups = all_backups(workspace)

    def text() -> str:
        if not backups:
            return _("There are no automatic backups yet.")
        rows = [(moment(each.made), occasion_of(each), str(each.path)) for each in backups]
        return table((_("Made"), _("Occasion"), _("File")), rows)

    return Answer(lambda: {"backups": [_json(backup) for backup in backups]}, text)


def _restore(options: Namespace, workspace: Workspace) -> Answer:
    from tracker.services.backups import restore, restore_newest

    if options.file:
        source, kept = options.file, restore(workspace, options.file)
    else:
        newest, kept = restore_newest(workspace)
        source = newest.path
    done = _("The history is restored from {file}.", file=source)
    return Answer(
        lambda: {"file": str(source), "kept": kept and _json(kept)},
        lambda: f"{done}\n{describe_kept(kept)}" if kept else done,
    )


def _delete(options: Namespace, workspace: Workspace) -> Answer:
    from tracker.services.erasing import delete_everything, delete_line

    line = None if options.everything else find_line(workspace, options.line)
    if not options.yes:
        raise refusal("delete-unconfirmed")
    if line:
        remains = delete_line(workspace, line, with_backups=options.with_backups)
        done = _("The line “{name}” is deleted.", name=line.name)
    else:
        remains = delete_everything(workspace, with_backups=options.with_backups)
        done = _("Everything is deleted.")
    return Answer(
        lambda: {"remains": [_json(backup) for backup in remains]},
        lambda: f"{done}\n{describe_remains(remains)}",
    )


def _json(backup: Backup) -> dict[str, object]:
    return {"file": str(backup.path), "made": backup.made, "occasion": backup.occasion}
