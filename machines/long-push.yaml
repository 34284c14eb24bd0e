name: Long push
description: >
  Pushes two symbols at once, and then drops one by a λ-move with probability 1/2.
  A small case for Lemma 4.2: it accepts if the last B was kept.
endmarkers: right
input: [a]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: a, to: toss, push: [B, A]}
  - {from: toss, read: λ, top: B, to: go, pop: true, p: 1/2}
  - {from: toss, read: λ, top: B, to: go, p: 1/2}
  - {from: go, read: $, top: B, to: yes}
  - {from: go, read: $, top: [A, Z0], to: no}
tests:
  - {input: aa, accept: 1/2}
  - {input: "", accept: 0}
