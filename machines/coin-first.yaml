name: A coin on ¢
description: >
  Tosses a coin before it has seen any input, and keeps the result on the stack.
  A small case for Lemma 5.1: every word is accepted with probability 1/3.
input: [a]
start: open
accept: yes
reject: no
rules:
  - {from: open, read: ¢, top: Z0, to: toss}
  - {from: toss, read: λ, top: Z0, to: skip, push: H, p: 1/3}
  - {from: toss, read: λ, top: Z0, to: skip, p: 2/3}
  - {from: skip, read: a, to: skip}
  - {from: skip, read: $, top: H, to: yes}
  - {from: skip, read: $, top: Z0, to: no}
tests:
  - {input: aa, accept: 1/3}
  - {input: "", accept: 1/3}
