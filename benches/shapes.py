"""Machine files of any size. Each function gives the text of one."""

import random
from collections.abc import Iterable
from fractions import Fraction

HALTS = "start: open\naccept: yes\nreject: no\notherwise: reject\n"


def machine(head: str, rules: Iterable[str]) -> str:
    return head + "rules:\n" + "".join(f"  - {{{rule}}}\n" for rule in rules)


def digits(count: int, blanks: int) -> str:
    """The binary fraction over more digits, of which only the parity counts, and with letters that it skips."""
    rules = ["from: open, read: ¢, to: copy", "from: copy, read: $, to: toss"]
    rules += ["from: toss, read: λ, to: toss, pop: true, p: 1/2", "from: toss, read: λ, top: Z0, to: no"]
    rules += [f"from: copy, read: {d}, to: copy, push: D{d}" for d in range(count)]
    rules += [f"from: copy, read: {d}, to: copy" for d in range(count, count + blanks)]
    rules += [f"from: toss, read: λ, top: D{d}, to: {'yes' if d % 2 else 'no'}, p: 1/2" for d in range(count)]
    return machine(f"input: {list(range(count + blanks))}\nstart: open\naccept: yes\nreject: no\n", rules)


def ring(states: int) -> str:
    """Accepts if the length is a multiple of `states`. It has no endmarkers, and two rules for each state."""
    rules = (f"from: q{q}, read: {a}, top: Z0, to: q{(q + 1) % states}" for q in range(states) for a in "ab")
    return machine("endmarkers: none\ninput: [a, b]\nstart: q0\naccept: q0\n", rules)


def two_rings(states: int) -> str:
    """Goes round some states while it pushes A or B on `a`, then round as many others on `b`, and then pops."""
    rules = ["from: open, read: ¢, to: up0", "from: up0, read: b, to: down0", "from: [up0, down0], read: $, to: yes"]
    for q in range(states):
        rules += [f"from: up{q}, read: a, to: up{(q + 1) % states}, push: {symbol}, p: 1/2" for symbol in "AB"]
        rules.append(f"from: down{q}, read: b, to: down{(q + 1) % states}")
        rules.append(f"from: down{q}, read: a, to: empty")
    rules += ["from: empty, read: a, to: empty, pop: true", "from: empty, read: $, top: Z0, to: yes"]
    return machine("input: [a, b]\n" + HALTS, rules)


def counting_ring(states: int) -> str:
    """Goes round its states, pushes A or B on `a`, and pops on `b`. Accepts in the first state."""
    rules = ["from: open, read: ¢, to: q0", "from: q0, read: $, to: yes"]
    for q in range(states):
        to = f"q{(q + 1) % states}"
        rules += [f"from: q{q}, read: a, to: {to}, push: {symbol}, p: 1/2" for symbol in "AB"]
        rules.append(f"from: q{q}, read: b, to: {to}, pop: true")
    return machine("input: [a, b]\n" + HALTS, rules)


def lambda_chain(states: int) -> str:
    """Counts `a`, and on `b` enters a chain of λ-moves at that place. It leads back to the start, which accepts."""
    rules = ["from: r0, read: $, to: yes"]
    for q in range(states):
        rules.append(f"from: r{q}, read: a, to: r{(q + 1) % states}")
        rules.append(f"from: r{q}, read: b, to: q{q}")
        rules.append(f"from: q{q}, read: λ, to: {f'q{q + 1}' if q + 1 < states else 'r0'}")
    return machine("endmarkers: right\ninput: [a, b]\nstart: r0\naccept: yes\nreject: no\notherwise: reject\n", rules)


def many_symbols(symbols: int) -> str:
    """Pushes the next of its stack symbols on `a`, and pops on `b`. Accepts on the empty stack."""
    tops = ["Z0", *(f"S{s}" for s in range(symbols))]
    rules = ["from: open, read: ¢, top: Z0, to: q", "from: q, read: $, top: Z0, to: yes"]
    rules += [f"from: q, read: a, top: {top}, to: q, push: S{s % symbols}" for s, top in enumerate(tops)]
    rules.append("from: q, read: b, to: q, pop: true")
    return machine("input: [a, b]\n" + HALTS, rules)


def many_letters(letters: int) -> str:
    """Pushes on `a`, pops on `b`, and skips its other letters. Accepts on the empty stack."""
    others = [f"x{x}" for x in range(letters)]
    rules = ["from: open, read: ¢, top: Z0, to: q", "from: q, read: $, top: Z0, to: yes"]
    rules += ["from: q, read: a, to: q, push: A", "from: q, read: b, to: q, pop: true"]
    rules += [f"from: q, read: {letter}, to: q" for letter in others]
    return machine(f"input: [a, b, {', '.join(others)}]\n" + HALTS, rules)


def loop(count: int, rule: str) -> str:
    head = "endmarkers: none\ninput: [a]\nstart: q0\naccept: q1\notherwise: reject\n"
    return f"{head}rules:\n  - for: k in 1..{count}\n    rules:\n      - {{{rule}}}\n"


def many_denominators(count: int) -> str:
    """Accepts `a` with 1/100001. The sum of its one row has thousands of digits."""
    return loop(count, "from: q0, read: a, to: q<k>, p: 1/(k+100000)")


def growing_powers(count: int) -> str:
    return loop(count, "from: q<k>, read: a, to: q0, p: 1/3^k")


def grammar(nonterminals: int) -> str:
    """Derives a^n b^n, with the next nonterminal at each depth."""
    return "".join(f"N{n} -> 'a' N{(n + 1) % nonterminals} 'b' [1/2] | [1/2]\n" for n in range(nonterminals))


def finite_automaton(states: int) -> str:
    """As JFLAP saves one. Accepts if the number of `a` is a multiple of `states`."""
    parts = []
    for q in range(states):
        marks = "<initial/><final/>" if q == 0 else ""
        parts.append(f'<state id="{q}" name="q{q}"><x>0</x><y>0</y>{marks}</state>')
    for q in range(states):
        for letter, to in (("a", (q + 1) % states), ("b", q)):
            parts.append(f"<transition><from>{q}</from><to>{to}</to><read>{letter}</read></transition>")
    return "<structure><type>fa</type><automaton>\n" + "\n".join(parts) + "\n</automaton></structure>\n"


# For each state, the states that its λ-moves lead to, with their probabilities.
# A state without moves halts: the last one accepts, and any other rejects.
Walk = list[dict[int, Fraction]]


def grid(side: int) -> Walk:
    """A fair walk on a square, from one corner to either of two others."""
    walk: Walk = []
    for row in range(side):
        for column in range(side):
            around = [(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)]
            inside = [r * side + c for r, c in around if 0 <= r < side and 0 <= c < side]
            halts = column == side - 1 and row in (0, side - 1)
            walk.append({} if halts else {to: Fraction(1, len(inside)) for to in inside})
    return walk


def clique(states: int) -> Walk:
    """Every state leads to every other, and to both answers, with weights at random."""
    rng = random.Random(states)
    walk: Walk = []
    for _ in range(states):
        weights = [rng.randint(1, 9) for _ in range(states + 2)]
        walk.append({to: Fraction(weight, sum(weights)) for to, weight in enumerate(weights)})
    return [*walk, {}, {}]


def lambda_walk(walk: Walk) -> str:
    rejecting = ", ".join(f"q{state}" for state, moves in enumerate(walk[:-1]) if not moves)
    head = f"endmarkers: right\ninput: [a, b]\nstart: q0\naccept: q{len(walk) - 1}\nreject: [{rejecting}]\n"
    rules = (f"from: q{q}, read: λ, to: q{to}, p: {p}" for q, moves in enumerate(walk) for to, p in moves.items())
    return machine(head, rules)


def lambda_cycle(states: int) -> str:
    """A ring of λ-moves in both directions. Each state may also read on, or answer on $."""
    rules = ["from: open, read: ¢, to: q0"]
    for q in range(states):
        rules += [f"from: q{q}, read: λ, to: q{to % states}, p: 1/3" for to in (q - 1, q + 1)]
        rules.append(f"from: q{q}, read: [a, b], to: q{2 * q % states}, p: 1/3")
        rules.append(f"from: q{q}, read: $, to: {'yes' if q % 2 else 'no'}, p: 1/3")
    return machine("input: [a, b]\n" + HALTS, rules)
