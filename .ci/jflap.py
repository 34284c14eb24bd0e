"""Checks ppda against the verdicts that JFLAP gave. Usage: jflap.py PPDA FOLDER"""

import csv
import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path


def verdicts(program: str, file: Path, accept_by: str, words: list[str]) -> list[str]:
    command = [program, "run", str(file), "--accept-by", accept_by, "--json", "--", *words]
    ran = subprocess.run(command, capture_output=True, check=False)
    if ran.returncode == 2:
        return ["load-error"] * len(words)
    return [result["verdict"] for result in json.loads(ran.stdout)]


def main(program: str, folder: Path) -> None:
    rows: dict[str, list[dict[str, str]]] = defaultdict(list)
    with (folder / "verdicts.tsv").open(encoding="utf-8", newline="") as table:
        for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            rows[row["file"]].append(row)
    checked, wrong = 0, 0
    for name, own in rows.items():
        for column in ("final_state", "empty_stack"):
            found = verdicts(program, folder / name, column.replace("_", "-"), [row["input"] for row in own])
            for row, verdict in zip(own, found, strict=True):
                checked += 1
                if verdict != row[column]:
                    wrong += 1
                    print(f"{name} on {row['input']!r} by {column}: JFLAP says {row[column]}, and we say {verdict}")
    print(f"JFLAP: {checked - wrong} of {checked} verdicts agree, over {len(rows)} files")
    sys.exit(1 if wrong or not checked else 0)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
