"""Prints what the terminal shows after some keys. Usage: screen_text.py COLUMNS ROWS KEYS ARGUMENT..."""

import sys

from session import Session

columns, rows, keys, *arguments = sys.argv[1:]
with Session(arguments, int(columns), int(rows)) as session:
    for key in keys:
        session.press(key)
    # An animation may still be running.
    session.settle()
    print("\n".join(line.rstrip() for line in session.screen.display))
