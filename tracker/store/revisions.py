"""A random mark for every change but the cache's, which tells whether there was one."""

import os
import sqlite3


def mark_changed(connection: sqlite3.Connection) -> None:
    """The last mark of another process stays, so that our change does not hide theirs."""
    connection.execute(
        "DELETE FROM revision WHERE process = :us"
        " OR id < (SELECT max(id) FROM revision WHERE process != :us)",
        {"us": os.getpid()},
    )
    connection.execute("INSERT INTO revision (process, mark) VALUES (?, random())", [os.getpid()])


def last_mark(connection: sqlite3.Connection, *, of_others: bool = False) -> int:
    query = "SELECT mark FROM revision WHERE process IS NOT ? ORDER BY id DESC"
    found = connection.execute(query, [os.getpid() if of_others else None]).fetchone()
    return int(found[0]) if found else 0
