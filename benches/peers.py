"""Our machines in other libraries, or by hand. Each function prepares a job, so that only its computation is timed."""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction

from automata.pda.dpda import DPDA
from automata.pda.npda import NPDA
from genlm.grammar import CFG, Earley, Float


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
