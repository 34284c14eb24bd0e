format: 1
name: Freivalds' counter
description: 'Accepts a^m b^m c^m with error at most 1/2. It draws k from 1 to 2, and tests #a + (k - 1)#b = k#c on one counter. At most one k is fooled by a word outside the language.'
kind: probabilistic
endmarkers: both
input: [a, b, c]
states: [open, "yes", "no", a1, b1, c1.0, a2, b2, c2.0, c2.1]
stack: [Z0, X]
bottom: Z0
start: open
accept: ["yes"]
reject: ["no"]
otherwise: reject
language: a^m b^m c^m
error: 1/2
rules:
  - {from: open, read: ¢, top: [Z0, X], to: a1, p: 1/2}
  - {from: a1, read: a, top: [Z0, X], to: a1, push: X}
  - {from: [a1, b1], read: b, top: [Z0, X], to: b1}
  - {from: [b1, c1.0], read: c, top: X, to: c1.0, pop: true}
  - {from: [a1, c1.0], read: $, top: Z0, to: "yes"}
  - {from: open, read: ¢, top: [Z0, X], to: a2, p: 1/2}
  - {from: a2, read: a, top: [Z0, X], to: a2, push: X}
  - {from: [a2, b2], read: b, top: [Z0, X], to: b2, push: X}
  - {from: [b2, c2.0], read: c, top: X, to: c2.1, pop: true}
  - {from: c2.1, read: λ, top: X, to: c2.0, pop: true}
  - {from: [a2, c2.0], read: $, top: Z0, to: "yes"}
tests:
  - {input: aabbcc, accept: 1}
  - {input: aabcc, accept: 1/2}
