format: 1
name: a^n b^n (Minimize)
kind: deterministic
endmarkers: both
input: [a, b]
states: [open, up, "no", "yes", down]
stack: [Z0, A]
bottom: Z0
start: open
accept: ["yes"]
reject: ["no"]
otherwise: error
language: a^n b^n
rules:
  - {from: open, read: ¢, top: Z0, to: up}
  - {from: up, read: a, top: Z0, to: up, push: A}
  - {from: up, read: b, top: Z0, to: "no"}
  - {from: up, read: $, top: Z0, to: "yes"}
  - {from: up, read: a, top: A, to: up, push: A}
  - {from: up, read: b, top: A, to: down, pop: true}
  - {from: up, read: $, top: A, to: "no"}
  - {from: down, read: a, top: Z0, to: "no"}
  - {from: down, read: b, top: Z0, to: "no"}
  - {from: down, read: $, top: Z0, to: "yes"}
  - {from: down, read: a, top: A, to: "no"}
  - {from: down, read: b, top: A, to: down, pop: true}
  - {from: down, read: $, top: A, to: "no"}
