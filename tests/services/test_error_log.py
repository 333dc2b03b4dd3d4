import re

from tests.histories import finished
from tracker.services.error_log import log_error, log_path


def test_the_log_has_the_place_and_no_phone_number():
    written = ["+49 171 555 0123", "0171/555-0123", "(0664) 55 50 12 3", "0171555xxxx"]
    try:
        try:
            {}[written[0]]
        except KeyError as error:
            raise ValueError(f"cannot rate {written}") from error
    except ValueError as error:
        log = log_error(error).read_text()
    assert "in test_the_log_has_the_place_and_no_phone_number" in log
    assert "KeyError: '+## ### ### ####'" in log
    assert not re.search(r"\d", re.sub(r"line \d+", "", log).partition("\n")[2])


def test_the_log_does_not_grow_for_ever():
    log = log_error(ValueError())
    log.write_text("old\n" * 100_000)
    log_error(ValueError("the newest"))
    assert log.stat().st_size < 210_000
    assert "the newest" in log.read_text()


def test_a_command_that_breaks_stays_calm(workspace):
    prelude = (
        f"import platformdirs, pathlib, tracker.services.backups as backups\n"
        f"platformdirs.user_data_path = lambda *a, **k: pathlib.Path({str(log_path().parent)!r})\n"
        f"backups.all_backups = lambda _: int('0171 5550123')"
    )
    status, _output, errors = finished(workspace, "backup", "list", prelude=prelude)
    assert status == 1
    assert errors.startswith("Something went wrong")
    assert str(log_path()) in errors
    assert "'#### #######'" in log_path().read_text()
