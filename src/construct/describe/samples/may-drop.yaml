description: Pushes on each a, and then drops that symbol by a λ-move one time in three.
endmarkers: right
input: [a]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: a, to: up, push: A}
  - {from: go, read: $, to: no}
  - {from: up, read: λ, top: A, to: go, pop: true, p: 1/3}
  - {from: up, read: a, top: A, to: go, p: 2/3}
  - {from: up, read: $, top: A, to: yes, p: 2/3}
