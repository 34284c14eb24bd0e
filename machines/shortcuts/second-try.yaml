name: Second try
description: >
  After $ a λ-move may leave an A where it is, and toss again. In the end an A accepts with 1/7, so a^n
  is accepted with 1 - (6/7)^n.
endmarkers: right
input: [a]
start: copy
accept: yes
reject: no
rules:
  - {from: copy, read: a, to: copy, push: A}
  - {from: copy, read: $, to: toss}
  - {from: toss, read: λ, top: A, to: yes, p: 1/10}
  - {from: toss, read: λ, top: A, to: toss, pop: true, p: 3/5}
  - {from: toss, read: λ, top: A, to: toss, p: 3/10}
  - {from: toss, read: λ, top: Z0, to: no}
tests:
  - {input: aa, accept: 13/49}
