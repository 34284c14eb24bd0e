name: a^n b^n by empty stack
kind: nondeterministic
endmarkers: none
accept_by: empty-stack
input: [a, b]
start: up
rules:
  - {from: up, read: a, to: up, push: A}
  - {from: [up, down], read: b, top: A, to: down, pop: true}
  - {from: [up, down], read: λ, top: Z0, to: down, pop: true}
