format: 1
name: Binary fraction
description: Accepts x1...xn with probability 0.xn...x1 in binary. It decides only after $, while it pops, so removing the endmarkers takes the whole proof.
kind: probabilistic
endmarkers: both
input: [0, 1]
states: [open, yes, no, copy, toss]
stack: [Z0, O, I]
bottom: Z0
start: open
accept: [yes]
reject: [no]
otherwise: error
rules:
  - {from: open, read: ¢, top: Z0, to: copy}
  - {from: copy, read: 0, top: Z0, to: copy, push: O}
  - {from: copy, read: 0, top: O, to: copy, push: O}
  - {from: copy, read: 0, top: I, to: copy, push: O}
  - {from: copy, read: 1, top: Z0, to: copy, push: I}
  - {from: copy, read: 1, top: O, to: copy, push: I}
  - {from: copy, read: 1, top: I, to: copy, push: I}
  - {from: copy, read: $, top: Z0, to: toss}
  - {from: copy, read: $, top: O, to: toss}
  - {from: copy, read: $, top: I, to: toss}
  - {from: toss, read: λ, top: O, to: toss, pop: true, p: 1/2}
  - {from: toss, read: λ, top: I, to: toss, pop: true, p: 1/2}
  - {from: toss, read: λ, top: I, to: yes, p: 1/2}
  - {from: toss, read: λ, top: O, to: no, p: 1/2}
  - {from: toss, read: λ, top: Z0, to: no}
tests:
  - {input: 1011, accept: 13/16}
  - {input: 110, accept: 3/8}
  - {input: 10, verdict: reject}
