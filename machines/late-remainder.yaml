name: Late remainder
description: >
  Stores the bits, and after $ divides the reversed number by 5. Each bit is misread with
  probability 1/10.
input: [0, 1]
start: q0
accept: acc
reject: rej
otherwise: reject
rules:
  - {from: q0, read: ¢, top: Z0, to: store}
  - {from: store, read: 0, to: store, push: O}
  - {from: store, read: 1, to: store, push: I}
  - {from: store, read: $, to: m0}
  - {from: m0, read: λ, top: O, to: m0, pop: true, p: 9/10}
  - {from: m0, read: λ, top: O, to: m1, pop: true, p: 1/10}
  - {from: m0, read: λ, top: I, to: m1, pop: true, p: 9/10}
  - {from: m0, read: λ, top: I, to: m0, pop: true, p: 1/10}
  - {from: m1, read: λ, top: O, to: m2, pop: true, p: 9/10}
  - {from: m1, read: λ, top: O, to: m3, pop: true, p: 1/10}
  - {from: m1, read: λ, top: I, to: m3, pop: true, p: 9/10}
  - {from: m1, read: λ, top: I, to: m2, pop: true, p: 1/10}
  - {from: m2, read: λ, top: O, to: m4, pop: true, p: 9/10}
  - {from: m2, read: λ, top: O, to: m0, pop: true, p: 1/10}
  - {from: m2, read: λ, top: I, to: m0, pop: true, p: 9/10}
  - {from: m2, read: λ, top: I, to: m4, pop: true, p: 1/10}
  - {from: m3, read: λ, top: O, to: m1, pop: true, p: 9/10}
  - {from: m3, read: λ, top: O, to: m2, pop: true, p: 1/10}
  - {from: m3, read: λ, top: I, to: m2, pop: true, p: 9/10}
  - {from: m3, read: λ, top: I, to: m1, pop: true, p: 1/10}
  - {from: m4, read: λ, top: O, to: m3, pop: true, p: 9/10}
  - {from: m4, read: λ, top: O, to: m4, pop: true, p: 1/10}
  - {from: m4, read: λ, top: I, to: m4, pop: true, p: 9/10}
  - {from: m4, read: λ, top: I, to: m3, pop: true, p: 1/10}
  - {from: m0, read: λ, top: Z0, to: acc}
tests:
  - {input: "101", accept: 369/500}
  - {input: "0", accept: 9/10}
