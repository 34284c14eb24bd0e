"""Times each command and step at one size and at ten times that, and prints how the processor time grew."""

import argparse
import math
import resource
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import shapes
from session import PROGRAM

FACTOR = 10
WORD = "a^10 b^10"
# A command is stopped after so much processor time.
MOST_SECONDS = 5
STEPS = ["1.4", "1.3", "5.1", "4.1", "4.2", "4.4", "minimize", "direct", "guess-end", "tame-loops"]
# What a machine without endmarkers needs first.
STEPS += ["1.3,1.4", "1.3,direct", "1.3,guess-end"]
FORMATS = ["yaml", "dot", "tikz", "latex", "jff"]
HEADING = "| what grows | command | at one size | at ten times | time | output |\n|---|---|---|---|---|---|"


@dataclass
class Shape:
    ending: str
    size: int
    text: Callable[[int], str]


SHAPES = {
    "states": Shape("yaml", 300, shapes.two_rings),
    "pop-states": Shape("yaml", 10, shapes.counting_ring),
    "bare-states": Shape("yaml", 1000, shapes.ring),
    "lambda-chain": Shape("yaml", 1000, shapes.lambda_chain),
    "lambda-cycle": Shape("yaml", 10, shapes.lambda_cycle),
    "lambda-grid": Shape("yaml", 16, lambda states: shapes.lambda_walk(shapes.grid(math.isqrt(states)))),
    "symbols": Shape("yaml", 300, shapes.many_symbols),
    "letters": Shape("yaml", 300, shapes.many_letters),
    "grammar": Shape("pcfg", 300, shapes.grammar),
    "finite-automaton": Shape("jff", 1000, shapes.finite_automaton),
}
# Built-in machines, each with a word of a given size.
WORDS: dict[str, Callable[[int], str]] = {
    "anbn": lambda n: f"a^{100 * n} b^{100 * n}",
    "anbncn": lambda n: f"a^{50 * n} b^{50 * n} c^{50 * n + 1}",
    "binary-fraction": lambda n: f"(10)^{10 * n}",
    "equal-counts": lambda n: f"(aabb)^{10 * n}",
    "palindromes": lambda n: f"a^{n}",
}
WORD_SIZE = 100


@dataclass
class Cost:
    seconds: float
    output_bytes: int
    status: int

    def __str__(self) -> str:
        if self.status < 0:
            return "stopped"
        return f"{self.seconds * 1000:,.0f} ms" + (f", status {self.status}" if self.status else "")


def cost(program: Path, arguments: list[str]) -> Cost:
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    done = subprocess.run([program, *arguments], capture_output=True, preexec_fn=limit, check=False)
    return Cost(used() - before, len(done.stdout), done.returncode)


def print_row(name: str, command: str, small: Cost, large: Cost) -> None:
    output = f"{large.output_bytes / small.output_bytes:.0f}×" if small.output_bytes else ""
    print(f"| {name} | `{command}` | {small} | {large} | {large.seconds / small.seconds:.0f}× | {output} |", flush=True)


def commands(file: Path) -> dict[str, list[str]]:
    path = str(file)
    found = {
        "check": ["check", path],
        "run": ["run", path, WORD],
        "run --explain --trace": ["run", path, WORD, "--explain", "--trace"],
        "run --up-to 1": ["run", path, "--up-to", "1"],
        "compare": ["compare", path, path, "--up-to", "8"],
        "compare --verdicts": ["compare", path, path, "--up-to", "1", "--verdicts"],
    }
    found |= {f"export --to {to}": ["export", path, "--to", to] for to in FORMATS}
    return found | {f"transform {step}": ["transform", step, path] for step in STEPS}


def grow_machine(program: Path, name: str, folder: Path) -> None:
    shape = SHAPES[name]
    small = folder / f"small.{shape.ending}"
    large = folder / f"large.{shape.ending}"
    small.write_text(shape.text(shape.size), encoding="utf-8")
    large.write_text(shape.text(FACTOR * shape.size), encoding="utf-8")
    for command, arguments in commands(small).items():
        print_row(name, command, cost(program, arguments), cost(program, commands(large)[command]))


def grow_words(program: Path) -> None:
    for machine, word in WORDS.items():
        for flag in ("--json", "--explain", "--trace"):
            small = cost(program, ["run", machine, word(WORD_SIZE), flag])
            large = cost(program, ["run", machine, word(FACTOR * WORD_SIZE), flag])
            print_row("word", f"run {machine} {flag}", small, large)


def main() -> None:
    names = ["word", *SHAPES]
    parser = argparse.ArgumentParser(prog="benches/growth", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="WHAT", help=", ".join(names))
    parser.add_argument("--program", type=Path, default=PROGRAM, metavar="PPDA", help="time another build")
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in names:
            parser.error(f"`{name}` cannot grow; use {', '.join(names)}")
    print(HEADING)
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.names or names:
            if name == "word":
                grow_words(arguments.program)
            else:
                grow_machine(arguments.program, name, Path(scratch))


if __name__ == "__main__":
    main()
