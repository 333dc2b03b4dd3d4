"""Starts Tariff Tracker: the window, or a command."""

import sys

from tracker.app import main

if __name__ == "__main__":
    sys.exit(main())
