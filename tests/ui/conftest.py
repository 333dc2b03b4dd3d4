from datetime import date

import pytest

from tests.ui.driving import Driver
from tracker.services.workspace import Workspace
from tracker.ui.window import MainWindow


@pytest.fixture
def open_window(qtbot, workspace):
    """Opens the main window on the test's history, as of a day, and returns its driver."""
    drivers = []

    def start(today=date(2018, 3, 15), page=None):
        window = MainWindow(Workspace(workspace.path, today))
        qtbot.addWidget(window)
        window.show()
        drivers.append(driver := Driver(window))
        driver.settle()
        if page:
            driver.go_to(page)
        return driver

    yield start
    for driver in drivers:
        driver.close()
