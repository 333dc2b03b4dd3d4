"""Says why the window cannot open, before Qt aborts with a message that nobody can use."""

import ctypes
import os
import sys
from collections.abc import Mapping
from importlib import import_module

from tracker.wording.language import pick_language, system_wishes, use_language
from tracker.wording.messages import _

# Each library that Qt takes from a Linux system, with its package on Debian and on Fedora.
Libraries = Mapping[str, tuple[str, str]]
_ALWAYS: Libraries = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl"),
    "libGL.so.1": ("libgl1", "libglvnd-glx"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
}
_FOR_X11: Libraries = {
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}


def obstacle() -> str | None:
    """What stands in the way, and what to do about it."""
    if sys.platform == "linux":
        platform = _platform()
        if platform is None:
            return no_display()
        needed = {**_ALWAYS, **(_FOR_X11 if platform.startswith("xcb") else {})}
        if missing := [packages for name, packages in needed.items() if not _loads(name)]:
            debian, fedora = (" ".join(names) for names in zip(*missing, strict=True))
            return _(
                "The window needs system libraries that are missing. Install them with\n"
                "  sudo apt install {debian}    (Debian, Ubuntu)\n"
                "  sudo dnf install {fedora}    (Fedora)",
                debian=debian,
                fedora=fedora,
            )
    try:
        import_module("PySide6.QtWidgets")
    except ImportError as error:
        return _("Qt, which draws the window, cannot start: {reason}", reason=error)
    return None


def no_display() -> str:
    return _(
        "There is no display, so the window cannot open. The command line works without one:"
        " add --help to see its commands."
    )


def _platform() -> str | None:
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        return chosen
    if os.environ.get("WAYLAND_DISPLAY"):
        return "wayland"
    return "xcb" if os.environ.get("DISPLAY") else None


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


if __name__ == "__main__":
    use_language(pick_language(*system_wishes()))
    sys.exit(obstacle())
