format: 1
name: palindromes
kind: nondeterministic
endmarkers: none
input: [a, b]
states: [first, second, done, accept, start]
stack: [Z0, Z, A, B]
bottom: Z0
start: start
accept: [accept]
otherwise: reject
foreign: reject
rules:
  - {from: start, read: λ, top: Z0, to: first, push: Z}
  - {from: first, read: a, top: Z, to: first, push: A}
  - {from: first, read: b, top: Z, to: first, push: B}
  - {from: first, read: λ, top: Z, to: second}
  - {from: first, read: a, top: A, to: first, push: A}
  - {from: first, read: b, top: A, to: first, push: B}
  - {from: first, read: λ, top: A, to: second}
  - {from: first, read: a, top: B, to: first, push: A}
  - {from: first, read: b, top: B, to: first, push: B}
  - {from: first, read: λ, top: B, to: second}
  - {from: second, read: λ, top: Z, to: done}
  - {from: second, read: a, top: A, to: second, pop: true}
  - {from: second, read: b, top: B, to: second, pop: true}
  - {from: done, read: λ, top: Z, to: accept}
