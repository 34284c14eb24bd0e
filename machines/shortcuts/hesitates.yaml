name: Hesitates
description: >
  In the state p a λ-move may come before $, so Lemma 5.4 must divide by 1 - ℓ. It accepts the word a
  with 1/2, and no other word.
endmarkers: right
input: [a]
start: begin
accept: yes
reject: no
rules:
  - {from: begin, read: a, to: p}
  - {from: p, read: λ, to: lost, p: 2/5}
  - {from: p, read: $, to: yes, p: 1/2}
  - {from: p, read: $, to: no, p: 1/10}
  - {from: p, read: a, to: lost, p: 3/5}
  - {from: lost, read: a, to: lost}
  - {from: [begin, lost], read: $, to: no}
tests:
  - {input: a, accept: 1/2}
