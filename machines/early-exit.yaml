name: Early exit
description: >
  On each a it gives up with probability 1/2, whatever is on the stack.
  A small case for Lemma 4.1: a^n is accepted with probability 1/2^n.
input: [a]
start: open
accept: yes
reject: no
rules:
  - {from: open, read: ¢, top: Z0, to: go}
  - {from: go, read: a, to: go, push: A, p: 1/2}
  - {from: go, read: a, to: no, p: 1/2}
  - {from: go, read: $, to: yes}
tests:
  - {input: aaa, accept: 1/8}
