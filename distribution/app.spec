# PyInstaller's recipe, for Linux, Windows and macOS. `python3 run.py build` runs it.

import sys
from pathlib import Path

from distribution.catalogues import compile_catalogues
from distribution.icons import render_icon
from distribution.licences import licences_of
from distribution.trimming import UNUSED_MODULES, trim
from tracker import __version__
from tracker.bundle import RESOURCES

NAME = "Tariff Tracker"
ROOT = Path(SPECPATH).parent
BILL_TYPES = ["csv", "tsv", "pdf", "xlsx", "xls", "ods", "xml", "json", "zip"]


def our_modules():
    """All of them, since some are loaded by name."""
    paths = (path.relative_to(ROOT).with_suffix("") for path in ROOT.glob("tracker/**/*.py"))
    return [".".join(path.parts) for path in paths if not path.name.startswith("__")]


def windows_version():
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, __version__.split(".")), 0)
    texts = dict.fromkeys(("ProductName", "FileDescription"), NAME)
    texts |= dict.fromkeys(("ProductVersion", "FileVersion"), __version__)
    table = info.StringTable("080904B0", [info.StringStruct(*text) for text in texts.items()])
    british_unicode = info.VarStruct("Translation", [0x0809, 1200])
    return info.VSVersionInfo(
        info.FixedFileInfo(numbers, numbers),
        [info.StringFileInfo([table]), info.VarFileInfo([british_unicode])],
    )


found = Analysis(
    [str(ROOT / "distribution" / "launcher.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(RESOURCES), "tracker/bundled/resources"),
        *((str(path), "tracker/bundled/translations") for path in compile_catalogues()),
    ],
    hiddenimports=[*our_modules(), "tzdata"],
    excludes=UNUSED_MODULES,
    hooksconfig={"matplotlib": {"backends": ["Agg"]}},
)
binaries, data = trim(found.binaries, found.datas)

licences = Path(workpath, "licences.txt")
everything = [*found.scripts, *found.pure, *binaries, *data]
licences.write_text(licences_of(source for _, source, _ in everything), "utf-8")
data.append(("tracker/bundled/licences.txt", str(licences), "DATA"))

icon = str(render_icon(Path(workpath, "icon.png")))
modules = PYZ(found.pure)


def program(name, **options):
    return EXE(modules, found.scripts, exclude_binaries=True, name=name, **options)


if sys.platform == "win32":
    # A windowed program has no standard output there, so the commands get one of their own.
    looks = {"icon": icon, "version": windows_version()}
    programs = [program(NAME, console=False, **looks), program("tariff-tracker", **looks)]
else:
    programs = [program("tariff-tracker", console=sys.platform != "darwin")]

folder = COLLECT(*programs, binaries, data, name="tariff-tracker")

if sys.platform == "darwin":
    bills = {"CFBundleTypeName": "Bill", "CFBundleTypeExtensions": BILL_TYPES}
    BUNDLE(
        folder,
        name=f"{NAME}.app",
        icon=icon,
        version=__version__,
        bundle_identifier="app.tariff-tracker",
        info_plist={
            "CFBundleLocalizations": ["en", "de"],
            "CFBundleDocumentTypes": [
                {**bills, "CFBundleTypeRole": "Viewer", "LSHandlerRank": "Alternate"}
            ],
        },
    )
