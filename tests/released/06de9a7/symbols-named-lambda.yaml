format: 1
name: Symbols that are called as λ is
kind: probabilistic
endmarkers: both
input: [a, b]
states: [s, y, q]
stack: [Z0, lambda, eps]
bottom: Z0
start: s
accept: [y]
otherwise: reject
rules:
  - {from: s, read: ¢, top: Z0, to: q}
  - {from: s, read: ¢, top: lambda, to: q}
  - {from: s, read: ¢, top: eps, to: q}
  - {from: q, read: a, top: Z0, to: q, push: lambda}
  - {from: q, read: a, top: lambda, to: q, push: lambda}
  - {from: q, read: a, top: eps, to: q, push: lambda}
  - {from: q, read: b, top: lambda, to: q, replace: [eps]}
  - {from: q, read: $, top: eps, to: y}
