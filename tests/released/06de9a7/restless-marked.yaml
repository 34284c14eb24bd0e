format: 1
name: Restless (Proposition 1.3)
kind: probabilistic
endmarkers: both
input: [a, b]
states: [begin, calm, eager, calm^, eager^]
stack: [Z0, A]
bottom: Z0
start: begin
accept: [eager^]
reject: [calm^]
otherwise: error
rules:
  - {from: begin, read: ¢, top: Z0, to: calm}
  - {from: calm, read: a, top: Z0, to: calm, push: [A, A], p: 2/3}
  - {from: calm, read: b, top: Z0, to: calm, p: 2/3}
  - {from: calm, read: $, top: Z0, to: calm^, p: 2/3}
  - {from: calm, read: λ, top: Z0, to: eager, p: 1/3}
  - {from: calm, read: a, top: A, to: calm, push: [A, A], p: 2/3}
  - {from: calm, read: b, top: A, to: calm, p: 2/3}
  - {from: calm, read: $, top: A, to: calm^, p: 2/3}
  - {from: calm, read: λ, top: A, to: eager, p: 1/3}
  - {from: eager, read: a, top: Z0, to: calm, push: A}
  - {from: eager, read: b, top: Z0, to: eager}
  - {from: eager, read: $, top: Z0, to: eager^}
  - {from: eager, read: a, top: A, to: eager, pop: true, p: 1/2}
  - {from: eager, read: b, top: A, to: eager, pop: true, p: 1/2}
  - {from: eager, read: $, top: A, to: eager^, p: 1/2}
  - {from: eager, read: λ, top: A, to: calm, pop: true, p: 1/2}
