"""Weighted grammars of the kind that a treebank gives, and sentences that they derive."""

import random
import re
from dataclasses import dataclass
from fractions import Fraction

START = "S"


@dataclass
class Production:
    left: str
    # A terminal is in quotes.
    right: tuple[str, ...]
    p: Fraction


def weighted(left: str, rights: list[tuple[str, ...]], rng: random.Random) -> list[Production]:
    counts = {right: rng.choice([1, 1, 2, 3, 7, 20]) for right in rights}
    total = sum(counts.values())
    return [Production(left, right, Fraction(count, total)) for right, count in counts.items()]


def treebank(phrases: int, per_phrase: int, tags: int, per_tag: int, words: int) -> list[Production]:
    """Each phrase can begin with the next, so all of them are mutually left recursive."""
    rng = random.Random(0)
    names = [START] + [f"P{index}" for index in range(1, phrases)]
    productions = []

    def symbol() -> str:
        return rng.choice(names) if rng.random() < 0.3 else f"T{rng.randrange(tags)}"

    for index, name in enumerate(names):
        rights: dict[tuple[str, ...], None] = {(names[(index + 1) % phrases], symbol()): None}
        while len(rights) < per_phrase:
            rights[tuple(symbol() for _ in range(rng.randint(2, 3)))] = None
        productions += weighted(name, list(rights), rng)
    for tag in range(tags):
        productions += weighted(f"T{tag}", [(f"'w{(tag * per_tag + k) % words}'",) for k in range(per_tag)], rng)
    return productions


def binary(phrases: int, per_phrase: int, tags: int, words: int) -> list[Production]:
    """In Chomsky normal form. Each word has one tag, so few spans of a sentence have a parse."""
    rng = random.Random(0)
    names = [START] + [f"P{index}" for index in range(1, phrases)]
    productions = []

    def symbol() -> str:
        return rng.choice(names) if rng.random() < 0.47 else f"T{rng.randrange(tags)}"

    for name in names:
        rights: dict[tuple[str, ...], None] = {}
        while len(rights) < per_phrase:
            rights[symbol(), symbol()] = None
        productions += weighted(name, list(rights), rng)
    for tag in range(tags):
        productions += weighted(f"T{tag}", [(f"'w{word}'",) for word in range(tag, words, tags)], rng)
    return productions


def text(productions: list[Production]) -> str:
    return "".join(f"{each.left} -> {' '.join(each.right)} [{each.p}]\n" for each in productions)


def parse(source: str) -> list[Production]:
    """Reads what `text` writes."""
    found = re.findall(r"^(\S+) -> (.*) \[(.*)\]$", source, re.MULTILINE)
    return [Production(left, tuple(right.split()), Fraction(p)) for left, right, p in found]


def sentences(productions: list[Production], count: int, lengths: range) -> list[list[str]]:
    """Random derivations, of which those with a wanted length are kept."""
    rng = random.Random(1)
    by_left: dict[str, list[Production]] = {}
    for production in productions:
        by_left.setdefault(production.left, []).append(production)
    found: list[list[str]] = []
    while len(found) < count:
        words: list[str] = []
        stack = [START]
        while stack and len(words) + len(stack) < lengths.stop:
            symbol = stack.pop()
            if symbol in by_left:
                [chosen] = rng.choices(by_left[symbol], [float(each.p) for each in by_left[symbol]])
                stack += reversed(chosen.right)
            else:
                words.append(symbol.strip("'"))
        if not stack and len(words) in lengths:
            found.append(words)
    return found
