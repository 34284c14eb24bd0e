format: 1
name: Even palindromes (The guess-end construction)
kind: nondeterministic
endmarkers: none
input: [a, b]
states: [begin¢, first, second, done, rejected, accept, reject]
stack: [Z0, A, B]
bottom: Z0
start: begin¢
accept: [accept]
otherwise: error
language: {like: palindromes.cfg}
rules:
  - {from: begin¢, read: λ, top: Z0, to: first, p: 1}
  - {from: first, read: a, top: Z0, to: first, push: A, p: 1/2}
  - {from: first, read: b, top: Z0, to: first, push: B, p: 1/2}
  - {from: first, read: λ, top: Z0, to: second, p: 1/2}
  - {from: first, read: a, top: A, to: first, push: A, p: 1/2}
  - {from: first, read: b, top: A, to: first, push: B, p: 1/2}
  - {from: first, read: λ, top: A, to: second, p: 1/2}
  - {from: first, read: a, top: B, to: first, push: A, p: 1/2}
  - {from: first, read: b, top: B, to: first, push: B, p: 1/2}
  - {from: first, read: λ, top: B, to: second, p: 1/2}
  - {from: second, read: λ, top: Z0, to: done, p: 1}
  - {from: second, read: a, top: A, to: second, pop: true, p: 1}
  - {from: second, read: b, top: A, to: rejected, p: 1}
  - {from: second, read: a, top: B, to: rejected, p: 1}
  - {from: second, read: b, top: B, to: second, pop: true, p: 1}
  - {from: done, read: a, top: Z0, to: rejected, p: 1/2}
  - {from: done, read: b, top: Z0, to: rejected, p: 1/2}
  - {from: done, read: λ, top: Z0, to: accept, p: 1/2}
  - {from: rejected, read: a, top: A, to: rejected, p: 1}
  - {from: rejected, read: b, top: A, to: rejected, p: 1}
  - {from: rejected, read: a, top: B, to: rejected, p: 1}
  - {from: rejected, read: b, top: B, to: rejected, p: 1}
  - {from: rejected, read: a, top: Z0, to: rejected, p: 1}
  - {from: rejected, read: b, top: Z0, to: rejected, p: 1}
  - {from: accept, read: a, top: Z0, to: reject, p: 1}
  - {from: accept, read: b, top: Z0, to: reject, p: 1}
  - {from: reject, read: a, top: Z0, to: reject, p: 1}
  - {from: reject, read: b, top: Z0, to: reject, p: 1}
