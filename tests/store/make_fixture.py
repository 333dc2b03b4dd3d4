"""Writes the fixture of the current format version: python -m tests.store.make_fixture"""

import tempfile
from datetime import date
from decimal import Decimal
from pathlib import Path

from tracker.model.amendments import Correction, LayoutAnswers, OwnNumber, Stay
from tracker.model.background import Announcement, WatchedFolder
from tracker.model.contracts import Balance, BookedOption, Contract, PriceChange
from tracker.model.invoices import Invoice, InvoiceFee
from tracker.model.letters import Letterhead
from tracker.model.readings import Dismissal, Reading, Threshold
from tracker.model.times import Days, start_of
from tracker.model.trips import DailyUse, FairUseNotice, Trip
from tracker.services.backups import save_backup
from tracker.services.importing import import_files
from tracker.services.workspace import Workspace
from tracker.store.migrations import FORMAT_VERSION
from tracker.tariffs.sketch import Sketch
from tracker.tariffs.sketch_file import sketch_text

FIXTURES = Path(__file__).with_name("fixtures")
TODAY = date(2017, 9, 10)
AUGUST = Days(date(2017, 8, 1), date(2017, 8, 31))
BILL = """\
time,service,direction,number,country,seconds,kb,count,billed,net,span,item
2017-08-02 00:00:00,sms,out,+436645550123,,,,1,0.29,,,
2017-08-03 09:00:00,call,in,0171555xxx,IT,61,,,0,,,
2017-08-04 09:00:00,video,out,01715550123,,60,,,0.5798,yes,,on-net
2017-08-20,data,out,,,,7000000.5,,6.00,,day,
"""
SETTINGS = {"language": "de", "page": "usage"}
SKETCH = Sketch("Für Oma", "AT", "flat-throttled", "oma", price=Decimal("9.90"), data_gb=Decimal(5))
CONTRACTS = {
    "Handy": (
        Contract("de-allnet-6gb", date(2017, 7, 1), date(2019, 6, 30), spending_limit=Decimal(5)),
        Contract(
            "de-allnet-6gb",
            date(2019, 7, 1),
            billing_day=15,
            options=(BookedOption("no-auto-topup", date(2019, 8, 1), date(2019, 12, 31)),),
            price_changes=(PriceChange(date(2020, 1, 15), Decimal("19.99")),),
        ),
    ),
    "Oma": (Contract("oma", AUGUST.first, balances=(Balance(TODAY, "credit", Decimal("12.34")),)),),
}
OF_THE_HISTORY = (SKETCH, LayoutAnswers("datum|dauer", {"dates": "day-first"}))
OF_THE_FIRST_LINE = (
    Announcement("allowance", TODAY),
    Correction(row=1, source=1, at=start_of(date(2017, 8, 2)), changes={"count": 2}),
    Dismissal("throttle", TODAY, 1, AUGUST.last, Decimal(6), happened=True),
    FairUseNotice(date(2019, 3, 1)),
    Invoice("R-17", TODAY, AUGUST, (InvoiceFee("Paket", Decimal("26.99")),), Decimal("33.97")),
    Letterhead("Erika Mustermann\nMusterweg 1", "Anbieter", "K-1", "01715550100"),
    OwnNumber("+491715550100"),
    Reading(start_of(TODAY), "data", Decimal(2_000_000)),
    Stay("IT", Days(date(2017, 8, 3), date(2017, 8, 3))),
    Threshold("bill", Decimal(30)),
    Trip("CH", Days(date(2017, 9, 20), date(2017, 9, 22)), DailyUse(kb=Decimal(1024))),
    WatchedFolder("Rechnungen", {"august.csv": "1"}),
)


def fill(workspace):
    with workspace.open() as history:
        history.tariffs.put(SKETCH.tariff, sketch_text(SKETCH))
        lines = [history.lines.add(name, contracts[0]) for name, contracts in CONTRACTS.items()]
        history.lines.set_contracts(lines[0].id, CONTRACTS["Handy"])
    bill = workspace.path.with_name("august.csv")
    bill.write_text(BILL, "utf-8")
    import_files(workspace, lines[0], [bill])
    with workspace.open() as history:
        for key, value in SETTINGS.items():
            history.settings.put(key, value)
        for entry in (*OF_THE_HISTORY, *OF_THE_FIRST_LINE):
            history.entries.add(entry, None if entry in OF_THE_HISTORY else lines[0].id)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        fill(made := Workspace(Path(folder, "history.sqlite"), TODAY))
        save_backup(made, FIXTURES / f"format-{FORMAT_VERSION}.sqlite")
