"""The JSON Schema and the reader give the same answer. Usage: schema.py PPDA"""

import json
import subprocess
import sys
from pathlib import Path

from jsonschema.validators import validator_for
from ruamel.yaml import YAML

PPDA = sys.argv[1]
BAD_INPUT = 2


def ppda(*arguments: str, text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([PPDA, *arguments], input=text, capture_output=True, encoding="utf-8", check=False)


def with_rule(keys: str) -> str:
    return f"input: [a]\nstart: s\nrules: [{{from: s, read: a, to: s, {keys}}}]\n"


HEAD = "input: [a]\nstart: s\n"
PLAIN = with_rule("p: 1")
BAD_RULES = [
    "push: A, pop: true",
    "replace: A, pop: Yes",
    "push: A, replace: B",
    "top: []",
    "pop: A",
    "push: [[A]]",
    "p: 1/0",
    "p: 1.2.3",
    "p: .",
    "p: 2",
    "p: -0.5",
]
BAD_FILES = [
    PLAIN.replace("from: s", "from: []"),
    PLAIN.replace("read: a", "read: []"),
    PLAIN.replace("to: s", "to: ''"),
    PLAIN.replace("to: s", "to: [s]"),
    PLAIN.replace("start: s", "start: ''"),
    PLAIN.replace("[a]", "[a, '']"),
    PLAIN.replace("[a]", "[a, <end>]"),
    PLAIN.replace("read: a", "read: ¢") + "endmarkers: right",
    PLAIN.replace("read: a", "read: [a, $]") + "endmarkers: none",
    with_rule("p: 1/2") + "kind: deterministic",
    with_rule("p: 0.5") + "kind: deterministic",
    PLAIN + "foreign: accept",
    PLAIN + "tests: [{input: a}]",
    PLAIN + "language: {as: ruin}",
    PLAIN + "language: {like: [ruin]}",
    PLAIN + "language: [[a]]",
    PLAIN + "error: 2",
    PLAIN + "parameters: [n]",
    HEAD + "rules: [{for: k, rules: []}]",
    HEAD + "rules: [{for: k in 1..2}]",
    HEAD + "rules: [s a Z0]",
]
GOOD_RULES = [
    "push: A, pop: false",
    "replace: []",
    "push: ''",
    "top: ''",
    "pop: YES",
    "pop: 'true'",
    "p: 1\N{FRACTION SLASH}2",
    "p: 1/+2",
    "p: '0,5'",
    "p: 50 %",
    "p: 1/10",
    "p: 1./2",
]
GOOD_FILES = [
    with_rule("p: 1 - 1/n") + "parameters: {n: 2}",
    HEAD + "rules:\n  - delta(s, a, Z0) = (s, Z0)",
    HEAD + "rules: [{for: k in 1..2, rules: ['δ(s, a, Z0 | s, Z0) = 1/2']}]",
    PLAIN + "language: [a^2n, '']\nerror: 1/3",
    PLAIN + "language: {like: ruin, accept_by: Final-State}",
    PLAIN + "kind: Deterministic\notherwise: REJECT\nendmarkers: None\nforeign: reject",
    PLAIN + "kind: deterministic\naccept: []\ntests: [{input: '', verdict: Accept}]",
    PLAIN.replace("[a]", "[a, $]").replace("read: a", "read: $") + "endmarkers: none",
]


def main() -> None:
    schema = json.loads(ppda("schema").stdout)
    validator = validator_for(schema)(schema)
    paths = [*Path("machines").glob("*.yaml"), Path("machines/templates/starter.yaml")]
    gallery = [path.read_text(encoding="utf-8") for path in paths]
    written = [ppda("export", "-", "--to", "yaml", text=text).stdout for text in gallery]
    misspelt = [text.replace("from:", "form:") for text in gallery]
    good = [*map(with_rule, GOOD_RULES), *GOOD_FILES, *gallery, *written]
    bad = [*map(with_rule, BAD_RULES), *BAD_FILES, *misspelt]
    for texts, valid in [(good, True), (bad, False)]:
        for text in texts:
            if (ppda("check", "-", text=text).returncode != BAD_INPUT) != valid:
                sys.exit(f"the reader is wrong on\n{text}")
            if validator.is_valid(YAML(typ="safe", pure=True).load(text)) != valid:
                sys.exit(f"the schema is wrong on\n{text}")
    print(f"schema: agrees with the reader on {len(good)} good and {len(bad)} bad files")


main()
