name: Freivalds' counter
description: >
  Accepts a^m b^m c^m with error at most 1/<n>. It draws k from 1 to <n>, and tests
  #a + (k - 1)#b = k#c on one counter. At most one k is fooled by a word outside the language.
parameters: {n: 5}
input: [a, b, c]
start: open
accept: yes
reject: no
otherwise: reject
rules:
  - for: k in 1..n
    rules:
      - {from: open, read: ¢, to: a<k>, p: 1/n}
      - {from: a<k>, read: a, to: a<k>, push: X}
      - {from: [a<k>, b<k>], read: b, to: b<k>, push: X^(k-1)}
      # Each c pops k cells. In the state c<k>.<j>, j of them are still to be popped.
      - {from: [b<k>, c<k>.0], read: c, top: X, to: c<k>.<k-1>, pop: true}
      - for: j in 1..k-1
        rules:
          - {from: c<k>.<j>, read: λ, top: X, to: c<k>.<j-1>, pop: true}
      - {from: [a<k>, c<k>.0], read: $, top: Z0, to: yes}
language: a^m b^m c^m
error: 1/n
tests:
  - {input: aabbcc, accept: 1}
  - {input: aabcc, accept: 1/n}
