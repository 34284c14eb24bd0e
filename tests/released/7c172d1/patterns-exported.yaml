format: 1
name: patterns
kind: nondeterministic
endmarkers: none
input: [a, b, c]
states: [q]
stack: [Z0]
bottom: Z0
start: q
accept: [q]
otherwise: reject
language: ["a^(n+1)", "(a a)^(2n) where n mod 2 = 0 or not n > 3", "w w^R where count(a, w) = |w|"]
rules:
  - {from: q, read: a, top: Z0, to: q}
