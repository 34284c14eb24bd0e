# A probabilistic pushdown automaton. `ppda FILE` opens it, and reloads it whenever you save.
# `ppda check FILE` lists its problems and runs its tests.
name: My machine
description: Accepts a^n b^n, but each a is only survived with probability 9/10.

kind: probabilistic # or deterministic, or nondeterministic
endmarkers: both # the tape is ¢ word $; or right (only $), or none
input: [a, b]
start: open
accept: yes # with endmarkers, these states halt
reject: no
otherwise: reject # what no rule covers is rejected; `error` reports it instead

# from, read, top: one value or a list. Without `top`, any symbol will do.
# read: an input symbol, ¢ (or cent), $, or λ (or lambda) to read nothing.
# push: [C, B] goes above the top, C uppermost. pop: true removes the top.
# replace: [C, B] takes the place of the top. With none of the three, the stack stays.
# p: an exact fraction or decimal, 1 if left out.
rules:
  - {from: open, read: ¢, top: Z0, to: up}
  - {from: up, read: a, to: up, push: A, p: 9/10}
  - {from: up, read: a, to: no, p: 1/10}
  - {from: [up, down], read: b, top: A, to: down, pop: true}
  - {from: [up, down], read: $, top: Z0, to: yes}

# `check` tries many words against a language, and a bound on the error, if you state them.
# This machine fails from n = 4 on.
# language: a^n b^n
# error: 1/3

tests:
  - {input: aabb, accept: 81/100}
  - {input: "", accept: 1}
  - {input: a^3 b^2, verdict: reject}
