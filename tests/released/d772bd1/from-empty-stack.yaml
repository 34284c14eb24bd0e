format: 1
name: a^n b^n by empty stack
kind: nondeterministic
endmarkers: none
input: [a, b]
states: [up, down, start, empty]
stack: ["⊥", Z0, A]
bottom: "⊥"
start: start
accept: [empty]
otherwise: reject
rules:
  - {from: up, read: a, top: Z0, to: up, push: A}
  - {from: up, read: a, top: A, to: up, push: A}
  - {from: up, read: b, top: A, to: down, pop: true}
  - {from: down, read: b, top: A, to: down, pop: true}
  - {from: up, read: λ, top: Z0, to: down, pop: true}
  - {from: down, read: λ, top: Z0, to: down, pop: true}
  - {from: start, read: λ, top: "⊥", to: up, push: Z0}
  - {from: down, read: λ, top: "⊥", to: empty}
