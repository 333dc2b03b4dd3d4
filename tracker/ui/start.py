"""From nothing to an open window."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from tracker.bundle import ICON
from tracker.services.workspace import Workspace
from tracker.ui.instance import Instance
from tracker.wording.language import pick_language, system_wishes, use_language


def run_window(workspace: Workspace, files: Sequence[Path], language: str | None) -> int:
    application = QApplication(["tariff-tracker"])
    application.setWindowIcon(QIcon(str(ICON)))
    instance = Instance(workspace.path)
    if not instance.claim(files):
        return 0
    try:
        use_language(pick_language(language, workspace.setting("language"), *system_wishes()))
        window = import_module("tracker.ui.window").MainWindow(workspace)
        window.show()
        if files:
            window.open_files(files)
        return application.exec()
    finally:
        instance.release()
