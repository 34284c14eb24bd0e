name: Backspace
description: >
  The machine binary-fraction, with a further letter x that takes back the last digit.
  It pops before $, so in Lemma 5.2 a pop uncovers a set that was drawn earlier.
endmarkers: right
input: [0, 1, x]
start: copy
accept: yes
reject: no
rules:
  - {from: copy, read: 0, to: copy, push: O}
  - {from: copy, read: 1, to: copy, push: I}
  - {from: copy, read: x, top: [I, O], to: copy, pop: true}
  - {from: copy, read: x, top: Z0, to: copy}
  - {from: copy, read: $, to: toss}
  - {from: toss, read: λ, to: toss, pop: true, p: 1/2}
  - {from: toss, read: λ, top: I, to: yes, p: 1/2}
  - {from: toss, read: λ, top: O, to: no, p: 1/2}
  - {from: toss, read: λ, top: Z0, to: no}
tests:
  - {input: 10x1, accept: 3/4}
