"""Checks the probabilities of words under weighted grammars against NLTK. Usage: pcfg.py PPDA"""

import itertools
import json
import math
import random
import subprocess
import sys
from collections.abc import Iterator
from fractions import Fraction

from nltk import PCFG, ChartParser, Nonterminal, Tree, induce_pcfg

GRAMMARS = 60
LONGEST_WORD = 4
NONTERMINALS = ("S", "NP", "VP", "N")
TERMINALS = ("a", "dog", "+")
TREEBANKS = 20
TREES = 12
SENTENCES = 7
PHRASES = ("S", "NP", "VP", "ADVP|PRT")
# The Penn Treebank's tags that are hardest to read, each with a word.
TAGGED_WORDS = (
    ("NN", "dog"),
    ("NN", "1\\/2"),
    ("PRP$", "my"),
    ("POS", "'s"),
    ("-LRB-", "-LRB-"),
    ("-RRB-", "-RRB-"),
    *((sign, sign) for sign in (",", ".", ":", "$", "#", "``", "''")),
)
# NLTK computes with floats, and prints six digits of each.
TOLERANCE = 1e-9
PRINTED_TOLERANCE = 1e-4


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


def random_tree(rng: random.Random, depth: int) -> Tree:
    if depth == 0 or rng.random() < 0.3:
        tag, word = rng.choice(TAGGED_WORDS)
        return Tree(tag, [word])
    return Tree(rng.choice(PHRASES), [random_tree(rng, depth - 1) for _ in range(rng.randint(2, 4))])


def induced_grammar(rng: random.Random) -> tuple[PCFG, list[tuple[str, ...]]]:
    """A grammar that NLTK learns from a random treebank in Chomsky normal form, and the shortest of its sentences."""
    trees = [Tree("TOP", [random_tree(rng, 2)]) for _ in range(TREES)]
    sentences = sorted({tuple(tree.leaves()) for tree in trees}, key=lambda words: (len(words), words))
    siblings, parents = rng.choice((None, 0, 2)), rng.choice((0, 1))
    for tree in trees:
        tree.chomsky_normal_form(horzMarkov=siblings, vertMarkov=parents)
    # The first production that NLTK prints need not be one of the start symbol.
    productions = [production for tree in trees for production in tree.productions()][::-1]
    return induce_pcfg(Nonterminal("TOP"), productions), sentences[:SENTENCES]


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


def cases(rng: random.Random) -> Iterator[tuple[str, PCFG, list[tuple[str, ...]], float]]:
    """Each has a grammar's text, the same grammar in NLTK, words, and a tolerance."""
    for text in [*(random_grammar(rng) for _ in range(GRAMMARS)), "S -> 'a' S 'dog' [0.4] | [0.6]"]:
        terminals = [terminal for terminal in TERMINALS if f"'{terminal}'" in text]
        words = [word for length in range(LONGEST_WORD + 1) for word in itertools.product(terminals, repeat=length)]
        yield text, PCFG.fromstring(text), words, TOLERANCE
    for _ in range(TREEBANKS):
        grammar, sentences = induced_grammar(rng)
        yield str(grammar), grammar, sentences, PRINTED_TOLERANCE


def main(program: str) -> None:
    grammars = 0
    checked = 0
    derived = 0
    wrong = 0
    for text, grammar, words, tolerance in cases(random.Random(1)):
        grammars += 1
        for word, ours in zip(words, by_ppda(program, text, words), strict=True):
            theirs = by_nltk(grammar, word)
            checked += 1
            derived += theirs > 0
            if not math.isclose(ours, theirs, rel_tol=tolerance):
                wrong += 1
                print(f"{text}\non {' '.join(word)!r}: NLTK {theirs}, ppda {ours}")
    print(f"NLTK: {wrong} probabilities differ, of {checked} ({derived} above 0) under {grammars} grammars")
    sys.exit(1 if wrong or not derived else 0)


if __name__ == "__main__":
    main(sys.argv[1])
