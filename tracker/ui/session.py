"""What the pages share: the history, the chosen line, and the way to change either."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from tracker.model.contracts import Line
from tracker.model.notes import RefusedError
from tracker.services.basics import Basics, read_basics
from tracker.services.workspace import Workspace
from tracker.ui import background
from tracker.ui.widgets.notices import show_refusal
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal

T = TypeVar("T")


class Session(QObject):
    changed = Signal()  # what is stored, the chosen line, or the day
    line_lost = Signal()  # the chosen line is about to go
    page_wanted = Signal(str, object)
    told = Signal(str, bool)  # a message, and whether it can be undone
    setting_changed = Signal(str)

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self.window = window
        self.real_workspace = self.workspace = workspace  # they differ in the demo
        self._basics = read_basics(workspace)
        self._settings = self._basics.settings
        self._undos: list[Callable[[], object]] = []

    @property
    def today(self) -> date:
        return self.workspace.today

    @property
    def lines(self) -> list[Line]:
        return self._basics.lines

    @property
    def line(self) -> Line:
        """The chosen one. Pages exist only while there is one."""
        chosen = None if self.workspace.demo else self.setting("line")
        return next((line for line in self.lines if str(line.id) == chosen), self.lines[0])

    def select_line(self, line_id: int) -> None:
        if not self.workspace.demo:
            self.remember("line", str(line_id))
        self.changed.emit()

    def show_page(self, name: str, **focus: object) -> None:
        self.page_wanted.emit(name, focus)

    def setting(self, key: str, default: str = "") -> str:
        return self._settings.get(key, default)

    def remember(self, key: str, value: str) -> None:
        """A setting of the user's, so it goes to the real history even in the demo."""
        if self._settings.get(key) != value:
            self._settings[key], workspace = value, self.real_workspace
            background.run(
                self, lambda: workspace.remember(key, value), failed=self._complain, writes=True
            )
            self.setting_changed.emit(key)

    def change(
        self,
        work: Callable[[], T],
        done: Callable[[T], object] | None = None,
        failed: background.Failed | None = None,
        *,
        message: str = "",
        undo: Callable[[T], object] | None = None,
        owner: QObject | None = None,
    ) -> None:
        """Writes in the background, and refreshes the pages. `undo` is such work too."""
        workspace, owner = self.workspace, owner or self

        def finish(outcome: tuple[T, Basics]) -> None:
            result, basics = outcome
            self._let_go(workspace, basics, lambda line: line.id)
            self._take(workspace, basics)
            if message:
                self.tell(message, (lambda: undo(result)) if undo else None)
            if done and isValid(owner):
                done(result)

        def fail(error: RefusedError) -> None:
            if failed and isValid(owner):
                failed(error)
            else:
                show_refusal(self.window, error)

        background.run(self, lambda: (work(), read_basics(workspace)), finish, fail, writes=True)

    def reload(self, settings_too: bool = False) -> None:
        """After a change made elsewhere. `settings_too` is for a history that was replaced."""
        workspace = self.workspace

        def take(basics: Basics) -> None:
            # Another program may have given a deleted line's id to a new one.
            self._let_go(workspace, basics, lambda line: (line.id, line.name))
            self._take(workspace, basics)
            if settings_too and not (workspace.demo or self.workspace.demo):
                self._settings, self._undos = basics.settings, []
                self.tell("")
                self.setting_changed.emit("language")

        refused = partial(show_refusal, self.window)
        background.run(self, partial(read_basics, workspace), take, refused, writes=True)

    def switch_to(self, workspace: Workspace) -> None:
        def take(basics: Basics) -> None:
            if self.lines:
                self.line_lost.emit()
            self.workspace, self._undos = workspace, []
            self.tell("")
            self._take(workspace, basics)

        background.run(self, lambda: read_basics(workspace), take, writes=True)

    def follow_the_day(self) -> None:
        if self._basics.today != self.today:
            self.reload()

    def tell(self, message: str, undo: Callable[[], object] | None = None) -> None:
        """A line at the foot of the window."""
        if undo:
            self._undos.append(undo)
        self.told.emit(message, undo is not None)

    @property
    def can_undo(self) -> bool:
        return bool(self._undos)

    def undo(self) -> None:
        if not self._undos:
            return
        undos, step = self._undos, self._undos.pop()

        def failed(error: RefusedError) -> None:
            if error.problems[0].file == str(self.workspace.path):  # a busy file, a full disk
                undos.append(step)
            show_refusal(self.window, error)

        self.change(step, failed=failed, message=_("Undone."))

    def _complain(self, error: RefusedError) -> None:
        self.tell(describe_refusal(error))

    def _let_go(self, workspace: Workspace, basics: Basics, key: Callable[[Line], object]) -> None:
        """What was begun for a line that is now deleted must not reach another."""
        kept = set(map(key, basics.lines))
        lost = [line for line in self.lines if key(line) not in kept]
        if lost and workspace == self.workspace:
            self._undos = []
            if self.line in lost:
                self.line_lost.emit()
            self.tell(_("The line “{name}” is deleted.", name=lost[0].name))

    def _take(self, workspace: Workspace, basics: Basics) -> None:
        if workspace == self.workspace:
            self._basics = basics
            self.changed.emit()
