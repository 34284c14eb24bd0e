name: Flip the last digit
description: >
  The machine binary-fraction, with a further letter f that replaces the top cell: I by O, and O by I.
endmarkers: right
input: [0, 1, f]
start: copy
accept: yes
reject: no
rules:
  - {from: copy, read: 0, to: copy, push: O}
  - {from: copy, read: 1, to: copy, push: I}
  - {from: copy, read: f, top: I, to: copy, replace: O}
  - {from: copy, read: f, top: O, to: copy, replace: I}
  - {from: copy, read: f, top: Z0, to: copy}
  - {from: copy, read: $, to: toss}
  - {from: toss, read: λ, to: toss, pop: true, p: 1/2}
  - {from: toss, read: λ, top: I, to: yes, p: 1/2}
  - {from: toss, read: λ, top: O, to: no, p: 1/2}
  - {from: toss, read: λ, top: Z0, to: no}
tests:
  - {input: 10f01, accept: 11/16}
