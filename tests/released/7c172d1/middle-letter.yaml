format: 1
name: rd-m
kind: nondeterministic
endmarkers: none
input: [a, b, c]
states: [q, f, p]
stack: [Z0, A, B, C]
bottom: Z0
start: q
accept: [f]
otherwise: reject
language: w c w^R
rules:
  - {from: q, read: a, top: [Z0, A, B, C], to: q, push: A}
  - {from: q, read: b, top: [Z0, A, B, C], to: q, push: B}
  - {from: q, read: c, top: [Z0, A, B, C], to: q, push: C}
  - {from: q, read: c, top: [Z0, A, B, C], to: p}
  - {from: p, read: a, top: A, to: p, pop: true}
  - {from: p, read: b, top: B, to: p, pop: true}
  - {from: p, read: c, top: C, to: p, pop: true}
  - {from: p, read: λ, top: Z0, to: f}
