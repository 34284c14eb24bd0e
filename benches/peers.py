"""Our machines in other libraries, or by hand. Each function prepares a job, so that only its computation is timed."""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar

from automata.pda.dpda import DPDA
from automata.pda.npda import NPDA
from genlm.grammar import CFG, Earley, Float
from grammars import START, Production
from shapes import Walk

Number = TypeVar("Number", float, Fraction)


def clocked_ruin(chips: int, bets: int) -> Callable[[], Fraction]:
    win = Fraction(2, 5)
    loss = 1 - win

    def compute() -> Fraction:
        heights = {chips: Fraction(1)}
        for _ in range(bets):
            after: dict[int, Fraction] = defaultdict(Fraction)
            for height, p in heights.items():
                if height == 0:
                    after[0] += p
                else:
                    after[height + 1] += p * win
                    after[height - 1] += p * loss
            heights = after
        return heights[0]

    return compute


def anbn(n: int) -> Callable[[], bool]:
    machine = DPDA(
        states={"up", "down", "done"},
        input_symbols={"a", "b"},
        stack_symbols={"Z", "A"},
        transitions={
            "up": {"a": {"Z": ("up", ("A", "Z")), "A": ("up", ("A", "A"))}, "b": {"A": ("down", "")}},
            "down": {"b": {"A": ("down", "")}, "": {"Z": ("done", ("Z",))}},
        },
        initial_state="up",
        initial_stack_symbol="Z",
        final_states={"done"},
        acceptance_mode="final_state",
    )
    word = "a" * n + "b" * n
    return lambda: bool(machine.accepts_input(word))


def palindromes(length: int) -> Callable[[], bool]:
    first = {letter: {top: {("first", (letter.upper(), top))} for top in "ZAB"} for letter in "ab"}
    machine = NPDA(
        states={"first", "second", "done"},
        input_symbols={"a", "b"},
        stack_symbols={"Z", "A", "B"},
        transitions={
            "first": {**first, "": {top: {("second", (top,))} for top in "ZAB"}},
            "second": {"a": {"A": {("second", "")}}, "b": {"B": {("second", "")}}, "": {"Z": {("done", ("Z",))}}},
        },
        initial_state="first",
        initial_stack_symbol="Z",
        final_states={"done"},
        acceptance_mode="final_state",
    )
    return lambda: bool(machine.accepts_input("a" * length))


def ambiguous(length: int) -> Callable[[], Fraction]:
    grammar = CFG(R=Float, S="S", V={"a"})
    for body in ("aSS", "aS", "a"):
        grammar.add(Fraction(1, 3), "S", *body)
    parser = Earley(grammar)
    return lambda: Fraction(parser(("a",) * length))


def elimination(walk: Walk) -> Callable[[], Fraction]:
    """Gaussian elimination that skips zeros. The first state is left for last, so nothing is substituted back."""
    size = len(walk)

    def compute() -> Fraction:
        rows = [[Fraction(i == j) - walk[i].get(j, 0) for j in range(size)] for i in range(size)]
        constants = [Fraction(i == size - 1) for i in range(size)]
        for pivot in reversed(range(size)):
            for i in range(pivot):
                if rows[i][pivot]:
                    factor = rows[i][pivot] / rows[pivot][pivot]
                    rows[i] = [a - factor * b if b else a for a, b in zip(rows[i][:pivot], rows[pivot], strict=False)]
                    constants[i] -= factor * constants[pivot]
        return constants[0] / rows[0][0]

    return compute


def unit_closure(productions: list[Production]) -> dict[str, dict[str, Fraction]]:
    """For each B, the weight with which each A derives it by one or more unit productions (Kleene's algorithm)."""
    weights: dict[str, dict[str, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    for each in productions:
        if len(each.right) == 1 and not each.right[0].startswith("'"):
            weights[each.right[0]][each.left] += each.p
    for middle in list(weights):
        star = 1 / (1 - weights[middle].get(middle, Fraction(0)))
        above = dict(weights[middle])
        for parents in weights.values():
            if below := parents.get(middle):
                for parent, weight in above.items():
                    parents[parent] += weight * star * below
    return dict(weights)


def cky(productions: list[Production], sentences: list[list[str]]) -> Callable[[], list[Fraction]]:
    """For a grammar whose right sides are one terminal, or one or more nonterminals."""
    by_word: dict[str, dict[str, Fraction]] = defaultdict(dict)
    by_pair: dict[tuple[str, str], dict[str, Fraction]] = defaultdict(dict)
    for production in productions:
        right = production.right
        if right[0].startswith("'"):
            by_word[right[0].strip("'")][production.left] = production.p
        # Several symbols in a row get a nonterminal of their own.
        parent, weight = production.left, production.p
        for at in range(len(right) - 1):
            rest = " ".join(right[at + 1 :])
            by_pair[right[at], rest][parent] = weight
            parent, weight = rest, Fraction(1)
    units = unit_closure(productions)

    def close(cell: dict[str, Fraction]) -> None:
        for child, p in list(cell.items()):
            for parent, weight in units.get(child, {}).items():
                cell[parent] = cell.get(parent, 0) + weight * p

    for tags in by_word.values():
        close(tags)

    def inside(words: list[str]) -> Fraction:
        chart = {(i, i + 1): by_word[word] for i, word in enumerate(words)}
        for length in range(2, len(words) + 1):
            for i in range(len(words) - length + 1):
                cell = chart[i, i + length] = defaultdict(Fraction)
                for split in range(i + 1, i + length):
                    for left, p in chart[i, split].items():
                        for right, q in chart[split, i + length].items():
                            for parent, weight in by_pair.get((left, right), {}).items():
                                cell[parent] += weight * p * q
                if units:
                    close(cell)
        return chart[0, len(words)][START]

    return lambda: [inside(words) for words in sentences]


def earley(productions: list[Production], words: list[str], number: type[Number]) -> Callable[[], Number]:
    terminals = {symbol for each in productions for symbol in each.right if symbol.startswith("'")}
    grammar = CFG(R=Float, S=START, V=terminals)
    for production in productions:
        grammar.add(number(production.p), production.left, *production.right)
    parser = Earley(grammar)
    return lambda: number(parser(tuple(f"'{word}'" for word in words)))
