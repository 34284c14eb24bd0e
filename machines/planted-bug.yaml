name: a^n b^2n, with a bug
description: >
  Meant to accept a^n b^2n. One line is wrong, and the tests show it.
  docs/debugging.md walks through finding it.
kind: deterministic
input: [a, b]
start: open
accept: yes
reject: no
otherwise: reject
rules:
  - {from: open, read: ¢, top: Z0, to: up}
  - {from: up, read: a, top: Z0, to: up, push: [A, A]}
  - {from: up, read: a, top: A, to: up, replace: [A, A]}
  - {from: [up, down], read: b, top: A, to: down, pop: true}
  - {from: [up, down], read: $, top: Z0, to: yes}
language: a^n b^2n
tests:
  - {input: aabbbb, verdict: accept}
  - {input: abb, verdict: accept}
  - {input: ab, verdict: reject}
  - {input: "", verdict: accept}
