"""Prints the table of docs/performance.md. Our whole process is timed, start-up and output included."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import peers
from session import PROGRAM, Session

RUNS, PEER_RUNS = 11, 3
# Linux counts a parent's memory towards its child's peak, so a small process of its own does the measuring.
PEAK = "import os, sys; print(os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], {}), 0)[2].ru_maxrss, file=sys.stderr)"


def ours(*arguments: object) -> tuple[float, str]:
    """The median time in seconds, and the output."""
    times, output = [], b""
    for _ in range(RUNS):
        began = time.perf_counter()
        output = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, check=True).stdout
        times.append(time.perf_counter() - began)
    return statistics.median(times), output.decode()


def peak_mib(*arguments: str) -> float:
    told = subprocess.run([sys.executable, "-S", "-c", PEAK, PROGRAM, *arguments], capture_output=True, check=True)
    return int(told.stderr) / (2**20 if sys.platform == "darwin" else 2**10)


def row(job: str, seconds: float, remark: str) -> None:
    print(f"| {job} | {seconds * 1000:.1f} ms | {remark} |", flush=True)


def agree(job: str, found: object, expected: object) -> None:
    if found != expected:
        sys.exit(f"{job}: we say {found}, and the reference says {expected}")


def race(job: str, machine: str, word: str, peer: str, prepare: Callable[[], Callable[[], bool | Fraction]]) -> None:
    seconds, output = ours("run", machine, word, "--json")
    result, times = json.loads(output)[0], []
    for _ in range(PEER_RUNS):
        compute = prepare()
        began = time.perf_counter()
        answer = compute()
        times.append(time.perf_counter() - began)
        agree(job, result["verdict"] == "accept" if isinstance(answer, bool) else Fraction(result["accept"]), answer)
    theirs = statistics.median(times)
    row(job, seconds, f"{peer} {theirs:.2f} s, so {theirs / seconds:.0f}× faster")


def digits(path: Path, count: int, blanks: int) -> Path:
    """The binary fraction over more digits, of which only the parity counts, and with letters that it skips."""
    rules = ["{from: open, read: ¢, to: copy}", "{from: copy, read: $, to: toss}"]
    rules += ["{from: toss, read: λ, to: toss, pop: true, p: 1/2}", "{from: toss, read: λ, top: Z0, to: no}"]
    rules += [f"{{from: copy, read: {d}, to: copy, push: D{d}}}" for d in range(count)]
    rules += [f"{{from: copy, read: {d}, to: copy}}" for d in range(count, count + blanks)]
    rules += [f"{{from: toss, read: λ, top: D{d}, to: {'yes' if d % 2 else 'no'}, p: 1/2}}" for d in range(count)]
    head = f"input: {list(range(count + blanks))}\nstart: open\naccept: yes\nreject: no\nrules:\n"
    path.write_text(head + "".join(f"  - {rule}\n" for rule in rules), encoding="utf-8")
    return path


def ring(path: Path, rules: int) -> Path:
    states = rules // 2
    lines = (f"  - {{from: q{q}, read: {a}, top: Z0, to: q{(q + 1) % states}}}\n" for q in range(states) for a in "ab")
    path.write_text("endmarkers: none\ninput: [a, b]\nstart: q0\naccept: q0\nrules:\n" + "".join(lines))
    return path


def transforms(folder: Path) -> None:
    for count, blanks in ((2, 3), (3, 2), (4, 0)):
        given, result = digits(folder / "digits.yaml", count, blanks), folder / "result.yaml"
        seconds, _ = ours("transform", "remove-endmarkers", given, "-o", result)
        found = json.loads(subprocess.check_output([PROGRAM, "run", result, "1011", "--json"]))[0]["accept"]
        agree("the transformed machine", Fraction(found), Fraction(13, 16))
        rules = result.read_text(encoding="utf-8").count("{from:")
        row(f"`remove-endmarkers`, result of {rules:,} rules", seconds, f"{seconds / rules * 1e6:.1f} µs a rule")
    bare = folder / "bare.yaml"
    ours("transform", "remove-endmarkers", "binary-fraction", "-o", bare)
    seconds, _ = ours("compare", "binary-fraction", bare, "--up-to", 64)
    row("`compare`, `binary-fraction` with its bare form, N = 64", seconds, "2^65 − 1 inputs")


def frames(machine: Path) -> None:
    """From a key to the end of the frame that it causes, through a pseudo-terminal."""
    for view in ("machine", "construct"):
        with Session([str(machine), "--view", view], 160, 48) as session:
            session.press("G")
            times = []
            for key in ["↑", "\x1b[5~", "↓"] * 100:
                session.read(0.02)
                began = time.perf_counter()
                session.send(key)
                output = session.frame()
                times.append(time.perf_counter() - began)
                session.stream.feed(output)
            slowest = statistics.quantiles(times, n=100)[98] * 1000
            job = f"a frame of {view.title()}, scrolling 100,000 rules at 160×48"
            row(job, statistics.median(times), f"99% within {slowest:.1f} ms")


def main(folder: Path) -> None:
    print("| job | ppda | beside it |\n|---|---|---|")
    race("`anbn`, n = 10,000", "anbn", "a^10000 b^10000", "automata-lib DPDA", lambda: peers.anbn(10_000))
    race("`palindromes`, a^1000", "palindromes", "a^1000", "automata-lib NPDA", lambda: peers.palindromes(1000))
    race("`ambiguous`, a^200", "ambiguous", "a^200", "genlm-grammar Earley", lambda: peers.ambiguous(200))
    for n in (100_000, 1_000_000):
        seconds, output = ours("run", "anbn", f"a^{n} b^{n}", "--json")
        agree("anbn", json.loads(output)[0]["accept"], "1")
        row(f"`anbn`, n = {n:,}", seconds, f"{peak_mib('run', 'anbn', f'a^{n} b^{n}'):.0f} MiB at most")
    transforms(folder)
    for rules in (10_000, 100_000):
        seconds, _ = ours("run", ring(folder / "ring.yaml", rules), "ab")
        row(f"loading {rules:,} rules", seconds, f"{seconds / rules * 1e6:.1f} µs a rule")
    frames(folder / "ring.yaml")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
