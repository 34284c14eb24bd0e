format: 1
name: a^n b^n c^n
description: 'Not context-free, yet recognised with error at most 1/3. It draws i from 1 to 3 and tests (#a - #b) + i(#b - #c) = 0, that is #a + (i - 1)#b = i#c, on one counter.'
kind: probabilistic
endmarkers: both
input: [a, b, c]
states: [open, "yes", "no", a1, a2, a3, b1, c1, b2, c2, c2-owes-1, b3, c3, c3-owes-2, c3-owes-1]
stack: [Z0, X]
bottom: Z0
start: open
accept: ["yes"]
reject: ["no"]
otherwise: reject
language: a^n b^n c^n
error: 1/3
rules:
  - {from: open, read: ¢, top: Z0, to: a1, p: 1/3}
  - {from: open, read: ¢, top: Z0, to: a2, p: 1/3}
  - {from: open, read: ¢, top: Z0, to: a3, p: 1/3}
  - {from: a1, read: a, top: Z0, to: a1, push: X}
  - {from: a1, read: a, top: X, to: a1, push: X}
  - {from: a1, read: b, top: Z0, to: b1}
  - {from: a1, read: b, top: X, to: b1}
  - {from: b1, read: b, top: Z0, to: b1}
  - {from: b1, read: b, top: X, to: b1}
  - {from: b1, read: c, top: X, to: c1, pop: true}
  - {from: c1, read: c, top: X, to: c1, pop: true}
  - {from: a1, read: $, top: Z0, to: "yes"}
  - {from: c1, read: $, top: Z0, to: "yes"}
  - {from: a2, read: a, top: Z0, to: a2, push: X}
  - {from: a2, read: a, top: X, to: a2, push: X}
  - {from: a2, read: b, top: Z0, to: b2, push: X}
  - {from: a2, read: b, top: X, to: b2, push: X}
  - {from: b2, read: b, top: Z0, to: b2, push: X}
  - {from: b2, read: b, top: X, to: b2, push: X}
  - {from: b2, read: c, top: X, to: c2-owes-1, pop: true}
  - {from: c2, read: c, top: X, to: c2-owes-1, pop: true}
  - {from: c2-owes-1, read: λ, top: X, to: c2, pop: true}
  - {from: a2, read: $, top: Z0, to: "yes"}
  - {from: c2, read: $, top: Z0, to: "yes"}
  - {from: a3, read: a, top: Z0, to: a3, push: X}
  - {from: a3, read: a, top: X, to: a3, push: X}
  - {from: a3, read: b, top: Z0, to: b3, push: [X, X]}
  - {from: a3, read: b, top: X, to: b3, push: [X, X]}
  - {from: b3, read: b, top: Z0, to: b3, push: [X, X]}
  - {from: b3, read: b, top: X, to: b3, push: [X, X]}
  - {from: b3, read: c, top: X, to: c3-owes-2, pop: true}
  - {from: c3, read: c, top: X, to: c3-owes-2, pop: true}
  - {from: c3-owes-2, read: λ, top: X, to: c3-owes-1, pop: true}
  - {from: c3-owes-1, read: λ, top: X, to: c3, pop: true}
  - {from: a3, read: $, top: Z0, to: "yes"}
  - {from: c3, read: $, top: Z0, to: "yes"}
tests:
  - {input: aabbcc, accept: 1}
  - {input: aabcc, accept: 1/3}
