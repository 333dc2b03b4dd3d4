"""A made-up history to look around in. It is dated from today, and lives in a passing folder."""

import atexit
import random
import shutil
import tempfile
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from tracker.bundle import RESOURCES
from tracker.documents.plain_csv import plain_csv
from tracker.model.contracts import Contract
from tracker.model.times import Days, add_months, start_of
from tracker.model.usage import MB, Record
from tracker.rating.results import Charge
from tracker.services.importing import import_files
from tracker.services.lines import add_line
from tracker.services.own_tariffs import OwnTariff, save_own
from tracker.services.rating import plan_of
from tracker.services.workspace import Workspace
from tracker.tariffs.library import Library
from tracker.tariffs.sketch import Sketch
from tracker.tariffs.sketch_file import sketch_text
from tracker.wording.messages import _

_HOUR = 3600


class _Stay(Struct):
    country: str
    days_ago: int
    days: int
    mb_a_day: int


class _Story(Struct):
    """The keys of resources/demo.toml."""

    tariff: str
    months_ago: int
    bills: int
    days_into_period: int
    mb_a_day: int
    mb_a_day_now: int
    numbers: list[str]
    overcharge: Decimal
    stays: list[_Stay]
    offer: Sketch


def make_demo(today: date, fixed: bool = False) -> Workspace:
    story = msgspec.toml.decode((RESOURCES / "demo.toml").read_bytes(), type=_Story)
    folder = Path(tempfile.mkdtemp(prefix="tariff-tracker-demo-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    workspace = Workspace(folder / "demo.sqlite", today if fixed else None, demo=True)
    now = today - timedelta(story.days_into_period - 1)
    contract = Contract(story.tariff, add_months(now, -story.months_ago), billing_day=now.day)
    line = add_line(workspace, _("Demo phone"), contract)

    days = Days(add_months(now, -story.bills), today)
    records = [record for day in days for record in _day(day, today, story)]
    *billed, current = plan_of(Library(), contract).rate(records).periods
    files = {_("Phone") + ".csv": [charge.record for charge in current.charges]}
    for period in billed:
        name = _("Bill {month:month}", month=period.days.last) + ".csv"
        files[name] = _bill(period.charges, story.overcharge if period is billed[-1] else None)
    for name, rows in files.items():
        (folder / name).write_text(plain_csv(rows), "utf-8")
    import_files(workspace, line, [folder / name for name in files])
    offer = replace(story.offer, name=_("Demo tariff"))
    save_own(workspace, OwnTariff("", sketch_text(offer), offer))
    return workspace


def _day(day: date, today: date, story: _Story) -> Iterator[Record]:
    ago = (today - day).days
    chance = random.Random(ago)
    stay = next((s for s in story.stays if 0 <= s.days_ago - ago < s.days), None)
    usual = story.mb_a_day_now if ago < story.days_into_period else story.mb_a_day
    mb, country = (stay.mb_a_day, stay.country) if stay else (usual, "")

    def at() -> int:
        return start_of(day) + chance.randrange(7 * _HOUR, 22 * _HOUR)

    kb = mb * MB * chance.uniform(0.45, 1.55)
    for share in (0.5, 0.3, 0.2):
        yield Record(at(), "data", country=country, kb=Decimal(round(kb * share)))
    for _call in range(chance.randint(1, 3)):
        number, seconds = chance.choice(story.numbers), 5 + round(chance.expovariate(1 / 150))
        way = chance.random() < 0.7
        yield Record(at(), "call", "out" if way else "in", number, country, seconds)
    if chance.random() < 0.6:
        yield Record(at(), "sms", number=story.numbers[0], country=country)


def _bill(charges: list[Charge], overcharge: Decimal | None) -> list[Record]:
    """With `overcharge` on one included call, so that the check has something to find."""
    rows = [replace(charge.record, billed=charge.cost) for charge in charges]
    if overcharge:
        calls = (n for n, r in enumerate(rows) if (r.service, r.direction) == ("call", "out"))
        wrong = max((n for n in calls if not rows[n].billed), key=lambda n: rows[n].seconds or 0)
        rows[wrong] = replace(rows[wrong], billed=overcharge)
    return rows
