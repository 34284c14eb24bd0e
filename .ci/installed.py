"""Checks that an installed ppda runs the gallery and the lesson from an empty folder. Usage: installed.py PPDA"""

import os
import sys
import tempfile
from pathlib import Path

from session import Session


def main(program: Path) -> None:
    with Session([], 80, 24, program) as session:
        for keys, phrase in [("", "full lesson"), ("⏎2", "13/16"), ("5→", "sees the end"), ("G", "Your answers")]:
            session.send(keys)
            session.wait_for(phrase)
    print(f"{program}: the gallery and the lesson run")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as empty:
        installed = Path(sys.argv[1]).resolve()
        os.chdir(empty)
        main(installed)
