"""Machine files of any size. Each function gives the text of one."""

from collections.abc import Iterable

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
