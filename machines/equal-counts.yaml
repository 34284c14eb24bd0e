name: Equal counts
description: As many a as b, in any order. The stack holds the surplus of whichever letter leads.
kind: deterministic
input: [a, b]
start: open
accept: yes
reject: no
otherwise: reject
rules:
  - {from: open, read: ¢, top: Z0, to: count}
  - {from: count, read: a, top: [Z0, A], to: count, push: A}
  - {from: count, read: b, top: [Z0, B], to: count, push: B}
  - {from: count, read: a, top: B, to: count, pop: true}
  - {from: count, read: b, top: A, to: count, pop: true}
  - {from: count, read: $, top: Z0, to: yes}
language: {like: equal-counts.cfg}
tests:
  - {input: abbbaa, verdict: accept}
  - {input: aab, verdict: reject}
