format: 1
name: a^n b^n (Lemma 5.1)
kind: deterministic
endmarkers: right
input: [a, b]
states: [begin, up', up, "no", "yes", down]
stack: [Z0, "[a,Z0]", "[b,Z0]", "[$,Z0]", A]
bottom: Z0
start: begin
accept: ["yes"]
reject: ["no"]
otherwise: error
language: a^n b^n
rules:
  - {from: begin, read: a, top: Z0, to: up', push: "[a,Z0]"}
  - {from: begin, read: b, top: Z0, to: up', push: "[b,Z0]"}
  - {from: begin, read: $, top: Z0, to: up', push: "[$,Z0]"}
  - {from: up', read: λ, top: "[a,Z0]", to: up, push: A}
  - {from: up', read: λ, top: "[b,Z0]", to: "no"}
  - {from: up', read: λ, top: "[$,Z0]", to: "yes"}
  - {from: up, read: a, top: A, to: up, push: A}
  - {from: up, read: b, top: A, to: down, pop: true}
  - {from: up, read: $, top: A, to: "no"}
  - {from: down, read: a, top: "[a,Z0]", to: "no"}
  - {from: down, read: b, top: "[a,Z0]", to: "no"}
  - {from: down, read: $, top: "[a,Z0]", to: "yes"}
  - {from: down, read: a, top: A, to: "no"}
  - {from: down, read: b, top: A, to: down, pop: true}
  - {from: down, read: $, top: A, to: "no"}
