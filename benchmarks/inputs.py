"""The files that the speed benchmark reads. They are generated from a seed, piece by piece."""

import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from random import Random

from tracker.importers import limits

END = datetime(2025, 12, 21)
RECORDS_A_YEAR = 20_000
_HEADER = "time,service,direction,number,country,seconds,kb\n"
_MIB = 1 << 20


def first_day(records: int) -> datetime:
    return END - timedelta(days=round(365.25 * records / RECORDS_A_YEAR))


def usage_csv(path: Path, records: int) -> Path:
    """One habit at any size, so that more records are more years. All end on the same day."""
    random, start = Random(8), first_day(records)
    numbers = [
        f"0{random.choice((171, 160, 30, 89))}{random.randrange(10**7):07}" for _ in range(300)
    ]
    numbers += ["+43664555012", "+41795550123"]
    days = (END - start).days
    with path.open("w") as stream:
        stream.write(_HEADER)
        for n in range(records):
            day, part = divmod(n * days / records, 1)
            time = start + timedelta(days=day, seconds=round((7 + 16 * part) * 3600))
            country = "IT" if time.month == 8 and time.day <= 14 else ""
            stream.write(f"{time},{_use(random, random.choice(numbers), country)}\n")
    return path


def _use(random: Random, number: str, country: str) -> str:
    way = random.choice(("out", "out", "in"))
    if (pick := random.random()) < 0.6:
        return f"data,,,{country},,{1 + round(random.expovariate(1 / 6000))}"
    if pick < 0.85:
        return f"call,{way},{number},{country},{1 + round(random.expovariate(1 / 150))},"
    return f"sms,{way},{number},{country},,"


def message_backup(path: Path, size: int) -> Path:
    """As SMS Backup & Restore writes it: many texts, and most of its bytes in pictures."""
    with path.open("w") as stream:
        stream.write("<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>\n<smses>\n")
        for message in _messages():
            stream.write(message)
            if stream.tell() >= size:
                break
        stream.write("</smses>\n")
    return path


def _messages() -> Iterator[str]:
    picture, at = "QUJD" * (_MIB // 4), int(datetime(2020, 1, 1).timestamp())
    while True:
        for _ in range(50):
            at += 1800
            yield f'<sms address="+491715550123" date="{at}000" type="2" body="Bis gleich!" />\n'
        yield (
            f'<mms date="{at}500" msg_box="2" m_type="128" address="+491715550123"><parts>'
            f'<part ct="image/jpeg" data="{picture}" /></parts></mms>\n'
        )


def past_the_limits(folder: Path) -> Iterator[Path]:
    """One file for each kind of limit."""
    row = "2025-03-01 10:00:00,call,out,01715550123,,60,\n"
    contents = {
        "size.csv": (_HEADER, row * 1000, limits.TABLE_BYTES // len(row * 1000) + 1),
        "rows.csv": (_HEADER, row * 1000, limits.ROWS // 1000 + 1),
        "line.csv": (_HEADER, "x" * _MIB, 90),
        "nesting.xml": ("<smses>", "<a>" * 1000, 5000),
        "nesting.json": ("", "[" * 1000, 5000),
    }
    for name, (head, piece, times) in contents.items():
        with (folder / name).open("w") as stream:
            stream.write(head)
            stream.writelines(piece for _ in range(times))
        yield folder / name
    packed = folder / "unpacked.zip"
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(folder / "size.csv", "bill.csv")
    yield packed
