"""Prints the table of docs/performance.md, or the rows of the jobs that are named."""

import argparse
import csv
import json
import math
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path

import grammars
import peers
import shapes
from session import PROGRAM, ROOT, Session
from timing import HEADING, Bench, Row, Timing, agree

LEAST_ROUNDS = 3
# A quick peer gets more rounds, since one short run of it says more of the moment than of the peer.
LEAST_PEER_SECONDS = 5
PAGE = ROOT / "docs" / "performance.md"
TABLE_BEGINS = "<!-- benchmarks -->\n"
TABLE_ENDS = "<!-- end -->\n"


# A verdict, a probability, or the probabilities of several words.
Answer = bool | float | Fraction | list[Fraction]


@dataclass
class Peer:
    name: str
    # Prepares a computation afresh, since a peer may remember its results.
    prepare: Callable[[], Callable[[], Answer]]


@dataclass
class Round:
    ours: Timing
    peer_seconds: float

    def ratio(self) -> float:
        return self.peer_seconds / self.ours.seconds


def check_answer(job: str, output: str, answer: Answer) -> None:
    results = json.loads(output)
    ours = [Fraction(result["accept"]) for result in results]
    if isinstance(answer, bool):
        agree(job, results[0]["verdict"] == "accept", answer)
    elif isinstance(answer, float):
        agree(job, math.isclose(ours[0], answer, rel_tol=1e-9), True)
    else:
        agree(job, ours, answer if isinstance(answer, list) else [answer])


def times(ratio: float) -> str:
    return f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.2f}"


def race(bench: Bench, machine: str, word: str, peer: Peer) -> Row:
    return race_on(bench, f"`{Path(machine).stem}` on {word}", [machine, word], peer)


def race_on(bench: Bench, job: str, arguments: list[str | Path], peer: Peer) -> Row:
    """The two take turns, since a computer's speed drifts. The round with the median ratio counts."""
    rounds: list[Round] = []
    while len(rounds) < LEAST_ROUNDS or sum(each.peer_seconds for each in rounds) < LEAST_PEER_SECONDS:
        compute = peer.prepare()
        ours = bench.time("run", *arguments, "--json")
        began = bench.now()
        answer = compute()
        rounds.append(Round(ours, bench.now() - began))
        check_answer(job, ours.output, answer)
    rounds.sort(key=Round.ratio)
    middle = rounds[(len(rounds) - 1) // 2]
    spread = f"{times(rounds[0].ratio())} to {times(rounds[-1].ratio())} in {len(rounds)} rounds"
    remark = f"{peer.name} {middle.peer_seconds:.2f} s, so {times(middle.ratio())}× as fast ({spread})"
    return middle.ours.row(job, remark)


def clocked_ruin(bench: Bench) -> Iterator[Row]:
    peer = Peer("a Python loop over heights", lambda: peers.clocked_ruin(3, 1000))
    yield race(bench, str(ROOT / "tests" / "cases" / "clocked-ruin.yaml"), "c^3 t^1000", peer)


def anbn(bench: Bench) -> Iterator[Row]:
    yield race(bench, "anbn", "a^10000 b^10000", Peer("automata-lib DPDA", lambda: peers.anbn(10_000)))


def palindromes(bench: Bench) -> Iterator[Row]:
    yield race(bench, "palindromes", "a^1000", Peer("automata-lib NPDA", lambda: peers.palindromes(1000)))


def ambiguous(bench: Bench) -> Iterator[Row]:
    yield race(bench, "ambiguous", "a^200", Peer("genlm-grammar Earley", lambda: peers.ambiguous(200)))


def lambda_loops(bench: Bench) -> Iterator[Row]:
    jobs = [("a 10×10 grid", shapes.grid, 10, 20), ("40 states that all lead to each other", shapes.clique, 40, 80)]
    for name, shape, size, larger in jobs:
        file = bench.file("walk.yaml", shapes.lambda_walk(shape(size)))
        peer = Peer("elimination on `Fraction`", partial(peers.elimination, shape(size)))
        row = race_on(bench, f"λ-moves on {name}", [file, ""], peer)
        yield row
        ours = bench.time("run", bench.file("walk.yaml", shapes.lambda_walk(shape(larger))), "", "--json")
        factor = len(shape(larger)) / len(shape(size))
        degree = math.log(ours.seconds / row.seconds, factor)
        yield ours.row(f"the same with {len(shape(larger))} states", f"time grows as states^{degree:.1f}")


def race_on_sentences(bench: Bench, productions: list[grammars.Production], grammar: str) -> Row:
    sentences = grammars.sentences(productions, 100, range(15, 31))
    file = bench.file("phrases.pcfg", grammars.text(productions))
    inputs = bench.file("sentences.txt", "".join(" ".join(words) + "\n" for words in sentences))
    peer = Peer("CKY on `Fraction`", partial(peers.cky, productions, sentences))
    return race_on(bench, f"100 sentences of 15 to 30 words, on {grammar}", [file, "--inputs", inputs], peer)


def many_sentences(bench: Bench, density: str, tags: int, words: int) -> Iterator[Row]:
    """With fewer tags and words, many more spans of a sentence have a parse."""
    productions = grammars.treebank(phrases=20, per_phrase=30, tags=tags, per_tag=400 // tags, words=words)
    yield race_on_sentences(bench, productions, f"{len(productions):,} productions, {density} parses")


def binary_grammar(bench: Bench) -> Iterator[Row]:
    for words in (300, 6000):
        productions = grammars.binary(phrases=40, per_phrase=12, tags=30, words=words)
        grammar = f"480 binary productions and {words:,} terminals, sparse parses"
        yield race_on_sentences(bench, productions, grammar)


def treebank(bench: Bench) -> Iterator[Row]:
    file, inputs = (ROOT / "tests" / "cases" / "slow" / name for name in ("treebank.pcfg", "sentence.txt"))
    productions = grammars.parse(file.read_text(encoding="utf-8"))
    words = inputs.read_text(encoding="utf-8").split()
    exact = Peer("CKY with unit closure on `Fraction`", partial(peers.cky, productions, [words]))
    yield race_on(bench, f"`treebank.pcfg` on {len(words)} words", [file, "--inputs", inputs], exact)
    rounding = Peer("genlm-grammar Earley in floats", lambda: peers.earley(productions, words, float))
    yield race_on(bench, "the same, beside a peer that computes 16 digits", [file, "--inputs", inputs], rounding)


def long_numbers(bench: Bench) -> Iterator[Row]:
    ours = bench.time("run", bench.file("sum.yaml", shapes.many_denominators(16_000)), "a", "--json")
    agree("many denominators", json.loads(ours.output)[0]["accept"], "1/100001")
    yield ours.row("a row of 16,000 rules with different denominators", "")
    ours = bench.time("run", bench.file("powers.yaml", shapes.growing_powers(100_000)), "a", status=3)
    yield ours.row("refusing a loop whose probabilities outgrow the limit on digits", "")


def long_pushes(bench: Bench) -> Iterator[Row]:
    small, large = (bench.time("run", "freivalds", "aabcc", "--param", f"n={n}", "--json") for n in (100, 200))
    agree("freivalds", json.loads(large.output)[0]["accept"], "1/200")
    yield small.row("`freivalds` with n = 100, on one word", "")
    yield large.row(
        "the same with n = 200, which has 4 times the rules", f"{large.seconds / small.seconds:.1f} times as long"
    )


def large_grammar(bench: Bench) -> Iterator[Row]:
    def opening(scale: int) -> Timing:
        productions = grammars.treebank(250 * scale, 40, tags=100 * scale, per_tag=100, words=10_000 * scale)
        return bench.time("run", bench.file("large.pcfg", grammars.text(productions)), "w0", "--json")

    ours, larger = opening(1), opening(10)
    yield ours.row("opening 20,000 productions with 10,000 terminals, and one word", "")
    growth = larger.seconds / ours.seconds
    yield larger.row("the same with ten times as many of each", f"{growth:.1f} times as long")


def grading(bench: Bench) -> Iterator[Row]:
    """Each of the eight answers in tests/cases/class is handed in 25 times. Six of them are wrong."""
    answers = {each.name: each.read_text(encoding="utf-8") for each in (ROOT / "tests" / "cases" / "class").iterdir()}
    files = [bench.file(f"{copy}-{name}", text) for copy in range(25) for name, text in sorted(answers.items())]
    ours = bench.time("check", *files, "--language", "a^n b^m where n <= m <= 2n", "--csv", status=1)
    agree("the right answers", sum(row["result"] == "ok" for row in csv.DictReader(ours.output.splitlines())), 50)
    yield ours.row(f"grading {len(files)} answers", "")


def proofs(bench: Bench) -> Iterator[Row]:
    """A check without the exhaustive test. What remains are the proof and the words from the rules."""
    answer = ROOT / "tests" / "cases" / "class" / "right.jff"
    jobs: list[tuple[str, list[object], str]] = [
        ("a class's answer", [answer, "--language", "a^n b^m where n <= m <= 2n"], "0"),
        ("`freivalds` with n = 20", ["freivalds", "--param", "n=20"], "1/20"),
    ]
    for name, arguments, error in jobs:
        ours = bench.time("check", *arguments, "--up-to", 0, "--json")
        found = json.loads(ours.output)["language"]
        agree(name, (found["proved"], found["error"]), (True, error))
        yield ours.row(f"`check --up-to 0`, which proves {name}", f"with {found['words']:,} test words")


def long_word(bench: Bench) -> Iterator[Row]:
    n = 1_000_000
    ours = bench.time("run", "anbn", f"a^{n} b^{n}", "--json")
    agree("anbn", json.loads(ours.output)[0]["accept"], "1")
    yield ours.row(f"`anbn` on a^{n} b^{n}", f"{ours.seconds / (2 * n) * 1e9:.0f} ns a symbol")


def many_words(bench: Bench) -> Iterator[Row]:
    ours = bench.time("run", "anbncn", "--up-to", 12, "--csv")
    lines = ours.output.splitlines()
    words = len(lines) - 1
    agree("the words of anbncn", words, (3**13 - 1) // 2)
    accepted = [row["input"] for row in csv.DictReader(lines) if row["verdict"] == "accept"]
    agree("anbncn", accepted, ["a" * n + "b" * n + "c" * n for n in range(5)])
    job = f"`run anbncn --up-to 12 --csv`, {words:,} words"
    yield ours.row(job, f"{ours.seconds / words * 1e6:.2f} µs a word")


def accepted(bench: Bench, machine: Path, word: str) -> Fraction:
    return Fraction(json.loads(bench.output("run", machine, word, "--json"))[0]["accept"])


def transforms(bench: Bench) -> Iterator[Row]:
    for count, blanks in ((2, 3), (4, 0)):
        ours = bench.time("transform", "1.4", bench.file("digits.yaml", shapes.digits(count, blanks)))
        agree(
            "the transformed machine", accepted(bench, bench.file("bare.yaml", ours.output), "1011"), Fraction(13, 16)
        )
        rules = ours.output.count("{from:")
        yield ours.row(f"`transform 1.4`, result of {rules:,} rules", f"{ours.seconds / rules * 1e6:.1f} µs a rule")


def lambda_chain(bench: Bench) -> Iterator[Row]:
    short, long = (
        bench.time("transform", "1.4", bench.file("chain.yaml", shapes.lambda_chain(n))) for n in (2000, 20_000)
    )
    agree("the transformed chain", accepted(bench, bench.file("bare.yaml", long.output), "aab"), 1)
    growth = long.seconds / short.seconds
    yield short.row("`transform 1.4`, a chain of 2,000 λ-moves", "")
    yield long.row(
        "the same with 20,000",
        f"{growth:.1f} times as long",
    )


def compare(bench: Bench) -> Iterator[Row]:
    bare = bench.file("bare.yaml", bench.output("transform", "1.4", "binary-fraction"))
    ours = bench.time("compare", "binary-fraction", bare, "--up-to", 64)
    yield ours.row("`compare`, `binary-fraction` with its bare form, N = 64", "2^65 − 1 inputs")


def loading(bench: Bench) -> Iterator[Row]:
    text = bench.output("transform", "1.4", bench.file("digits.yaml", shapes.digits(4, 3)))
    rules = text.count("{from:")
    ours = bench.time("run", bench.file("bare.yaml", text), "1011", "--json")
    agree("the loaded machine", json.loads(ours.output)[0]["accept"], "13/16")
    job = f"loading a result of {rules:,} rules"
    yield ours.row(job, f"{ours.seconds / rules * 1e6:.1f} µs a rule")


def frames(bench: Bench) -> Iterator[Row]:
    """From a key to the end of the frame that it causes, through a pseudo-terminal."""
    machine = bench.file("ring.yaml", shapes.ring(50_000))
    # In Construct, the second case has the long list.
    for view, to_the_end in (("machine", "G"), ("construct", "→→G")):
        with Session([str(machine), "--steps", "1.3", "--view", view], 160, 48, bench.program) as session:
            session.press(to_the_end)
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
        yield Row(job, statistics.median(times), None, f"99% within {slowest:.1f} ms")


JOBS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "clocked-ruin": clocked_ruin,
    "anbn": anbn,
    "palindromes": palindromes,
    "ambiguous": ambiguous,
    "lambda-loops": lambda_loops,
    "sparse-parses": partial(many_sentences, density="sparse", tags=40, words=133),
    "dense-parses": partial(many_sentences, density="dense", tags=16, words=100),
    "binary-grammar": binary_grammar,
    "treebank": treebank,
    "large-grammar": large_grammar,
    "long-numbers": long_numbers,
    "long-pushes": long_pushes,
    "grading": grading,
    "proofs": proofs,
    "long-word": long_word,
    "many-words": many_words,
    "transforms": transforms,
    "lambda-chain": lambda_chain,
    "compare": compare,
    "loading": loading,
    "frames": frames,
}


def write_page(rows: list[Row]) -> None:
    before, rest = PAGE.read_text(encoding="utf-8").split(TABLE_BEGINS)
    _, after = rest.split(TABLE_ENDS)
    table = "\n".join([HEADING, *map(str, rows)])
    PAGE.write_text(f"{before}{TABLE_BEGINS}\n{table}\n\n{TABLE_ENDS}{after}", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/run", description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=", ".join(JOBS))
    parser.add_argument("--program", type=Path, default=PROGRAM, metavar="PPDA", help="time another build")
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a computer that is busy")
    parser.add_argument("--write", action="store_true", help="also put the table in docs/performance.md")
    arguments = parser.parse_args()
    for name in arguments.jobs:
        if name not in JOBS:
            parser.error(f"there is no job `{name}`; use {', '.join(JOBS)}")
    if arguments.write and arguments.jobs:
        parser.error("--write replaces the whole table, so name no job")
    print(HEADING)
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.jobs or JOBS:
            for row in JOBS[name](Bench(arguments.program.resolve(), Path(scratch), arguments.cpu)):
                print(row, flush=True)
                rows.append(row)
    if arguments.write:
        write_page(rows)


if __name__ == "__main__":
    main()
