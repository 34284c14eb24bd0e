name: Wavers
description: >
  No endmarkers. After each a it is keen, which accepts, but with probability 1/3 it cools down by
  a λ-move. So it accepts every word but the empty one with 2/3.
endmarkers: none
input: [a]
start: cool
accept: keen
rules:
  - {from: cool, read: a, to: keen}
  - {from: keen, read: λ, to: cool, p: 1/3}
  - {from: keen, read: a, to: keen, p: 2/3}
tests:
  - {input: a, accept: 2/3}
  - {input: "", accept: 0}
