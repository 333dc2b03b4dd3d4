import os
import shlex
import shutil
import subprocess
import sys

import pytest

from distribution.places import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Linux's installer")


def test_install_update_and_remove_for_one_user(tmp_path):
    download, home = tmp_path / "download", tmp_path / "Erika's home"
    shutil.copytree(ROOT / "distribution" / "linux", download)
    for name in ("tariff-tracker", "tariff-tracker.svg", "of-the-old-version"):
        (download / name).touch()
    history = home / ".local/share/tariff-tracker/history.sqlite"
    history.parent.mkdir(parents=True)
    history.touch()
    app = home / ".local/lib/tariff-tracker"

    def install(folder, *arguments):
        environment = {"HOME": str(home), "PATH": os.defpath}
        subprocess.check_output([folder / "install.sh", *arguments], env=environment)

    install(download)
    (download / "of-the-old-version").unlink()
    install(download)
    install(app)
    assert not (app / "of-the-old-version").exists()
    assert (home / ".local/bin/tariff-tracker").resolve(strict=True) == app / "tariff-tracker"
    entry = (home / ".local/share/applications/tariff-tracker.desktop").read_text("utf-8")
    assert shlex.split(entry.partition("\nExec=")[2]) == [str(app / "tariff-tracker"), "%F"]

    install(app, "--remove")
    assert list(home.rglob("tariff-tracker*")) == [history.parent]
    assert history.exists()
