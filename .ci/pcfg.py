"""Checks the probabilities of words under weighted grammars against NLTK. Usage: pcfg.py PPDA"""

import itertools
import json
import math
import random
import subprocess
import sys
from fractions import Fraction

from nltk import PCFG, ChartParser

GRAMMARS = 60
LONGEST_WORD = 4
NONTERMINALS = ("S", "NP", "VP", "N")
TERMINALS = ("a", "dog", "+")
# NLTK computes with floats.
TOLERANCE = 1e-9


def random_right_side(rng: random.Random, later: tuple[str, ...]) -> str:
    """NLTK lists trees, so no word may have infinitely many: one symbol alone is a later nonterminal or a terminal."""
    terminals = tuple(f"'{terminal}'" for terminal in TERMINALS)
    length = rng.choice((1, 2, 2, 3))
    choices = later + terminals if length == 1 else NONTERMINALS + terminals
    return " ".join(rng.choice(choices) for _ in range(length))


def random_grammar(rng: random.Random) -> str:
    lines = []
    for index, left in enumerate(NONTERMINALS):
        rights = {random_right_side(rng, NONTERMINALS[index + 1 :]) for _ in range(3)}
        rights.add(f"'{rng.choice(TERMINALS)}'")
        cuts = [0, *sorted(rng.sample(range(1, 100), len(rights) - 1)), 100]
        weights = [(high - low) / 100 for low, high in itertools.pairwise(cuts)]
        alternatives = [f"{right} [{weight}]" for right, weight in zip(sorted(rights), weights, strict=True)]
        lines.append(f"{left} -> {' | '.join(alternatives)}")
    return "\n".join(lines)


def by_nltk(grammar: PCFG, word: tuple[str, ...]) -> float:
    weights = {(production.lhs(), production.rhs()): production.prob() for production in grammar.productions()}
    total = 0.0
    for tree in ChartParser(grammar).parse(word):
        total += math.prod(weights[used.lhs(), used.rhs()] for used in tree.productions())
    return total


def by_ppda(program: str, text: str, words: list[tuple[str, ...]]) -> list[Fraction]:
    command = [program, "run", "-", "--json", "--", *(" ".join(word) for word in words)]
    ran = subprocess.run(command, input=text.encode(), capture_output=True, check=True)
    return [Fraction(result["accept"]) for result in json.loads(ran.stdout)]


def main(program: str) -> None:
    rng = random.Random(1)
    texts = [random_grammar(rng) for _ in range(GRAMMARS)]
    texts.append("S -> 'a' S 'dog' [0.4] | [0.6]")
    checked = 0
    derived = 0
    wrong = 0
    for text in texts:
        grammar = PCFG.fromstring(text)
        terminals = [terminal for terminal in TERMINALS if f"'{terminal}'" in text]
        words = [word for length in range(LONGEST_WORD + 1) for word in itertools.product(terminals, repeat=length)]
        for word, ours in zip(words, by_ppda(program, text, words), strict=True):
            theirs = by_nltk(grammar, word)
            checked += 1
            derived += theirs > 0
            if not math.isclose(ours, theirs, rel_tol=TOLERANCE):
                wrong += 1
                print(f"{text}\non {' '.join(word)!r}: NLTK {theirs}, ppda {ours}")
    print(f"NLTK: {wrong} probabilities differ, of {checked} ({derived} above 0) under {len(texts)} grammars")
    sys.exit(1 if wrong or not derived else 0)


if __name__ == "__main__":
    main(sys.argv[1])
