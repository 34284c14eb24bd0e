"""Checks ppda against the verdicts that JFLAP gave, before and after the proof. Usage: jflap.py PPDA FOLDER"""

import csv
import json
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

# Each file must go through one of these. The first can pass the size limit.
ROUTES = ("1.3,1.4", "1.3,direct")
LOAD_ERROR = "load-error"


def verdicts(program: str, arguments: list[str], words: list[str]) -> list[str]:
    ran = subprocess.run([program, "run", *arguments, "--json", "--", *words], capture_output=True, check=False)
    if ran.returncode == 2:
        return [LOAD_ERROR] * len(words)
    return [result["verdict"] for result in json.loads(ran.stdout)]


def transforms(program: str, route: str, arguments: list[str], result: Path) -> bool:
    command = [program, "transform", route, *arguments, "-o", str(result)]
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def read_table(folder: Path) -> dict[str, list[dict[str, str]]]:
    rows: dict[str, list[dict[str, str]]] = defaultdict(list)
    with (folder / "verdicts.tsv").open(encoding="utf-8", newline="") as table:
        for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            rows[row["file"]].append(row)
    return rows


def main(program: str, folder: Path, scratch: Path) -> None:
    checked: Counter[str] = Counter()
    wrong = 0
    result = scratch / "result.yaml"
    for name, rows in read_table(folder).items():
        words = [row["input"] for row in rows]
        for column in ("final_state", "empty_stack"):
            arguments = [str(folder / name), "--accept-by", column.replace("_", "-")]
            found = {"as given": verdicts(program, arguments, words)}
            if LOAD_ERROR not in found["as given"]:
                for route in ROUTES:
                    if transforms(program, route, arguments, result):
                        found[f"after {route}"] = verdicts(program, [str(result)], words)
                if len(found) == 1:
                    sys.exit(f"{name} by {column} goes through no route")
            for when, ours in found.items():
                checked[when] += len(rows)
                for row, verdict in zip(rows, ours, strict=True):
                    if verdict != row[column]:
                        wrong += 1
                        print(f"{name} {when}, on {row['input']!r} by {column}: JFLAP {row[column]}, ppda {verdict}")
    counts = ", ".join(f"{number} {when}" for when, number in checked.items())
    print(f"JFLAP: {wrong} verdicts differ, of {counts}")
    sys.exit(1 if wrong or not checked else 0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(sys.argv[1], Path(sys.argv[2]), Path(directory))
