"""The least that an import has to do: python floor.py FILE DATABASE"""

import csv
import sqlite3
import sys

if __name__ == "__main__":
    with open(sys.argv[1], newline="") as stream, sqlite3.connect(sys.argv[2]) as db:  # noqa: PTH123
        rows = csv.reader(stream)
        header = next(rows)
        db.execute(f"CREATE TABLE rows ({', '.join(header)})")
        db.executemany(f"INSERT INTO rows VALUES ({', '.join('?' * len(header))})", rows)
