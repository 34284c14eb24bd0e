description: In ideal shape. Pops on b, may then pop once more, and pushes on $.
endmarkers: right
input: [a, b]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: a, to: go, push: A}
  - {from: go, read: b, top: A, to: drop, pop: true}
  - {from: go, read: b, top: Z0, to: go}
  - {from: go, read: $, to: yes, push: A}
  - {from: drop, read: λ, top: A, to: go, pop: true, p: 1/2}
  - {from: drop, read: [a, b], top: A, to: go, p: 1/2}
  - {from: drop, read: $, top: A, to: no, p: 1/2}
  - {from: drop, read: [a, b], top: Z0, to: go}
  - {from: drop, read: $, top: Z0, to: no}
