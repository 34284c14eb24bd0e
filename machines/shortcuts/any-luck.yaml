name: Any luck
description: >
  After $ it pops in one of two states, and each A turns hope into won with 1/3. So it accepts a^n
  with 1 - (2/3)^n, and the note of a cell must speak of both states.
endmarkers: right
input: [a]
start: copy
accept: yes
reject: no
rules:
  - {from: copy, read: a, to: copy, push: A}
  - {from: copy, read: $, to: hope}
  - {from: hope, read: λ, top: A, to: won, pop: true, p: 1/3}
  - {from: hope, read: λ, top: A, to: hope, pop: true, p: 2/3}
  - {from: won, read: λ, top: A, to: won, pop: true}
  - {from: hope, read: λ, top: Z0, to: no}
  - {from: won, read: λ, top: Z0, to: yes}
tests:
  - {input: a, accept: 1/3}
  - {input: aa, accept: 5/9}
