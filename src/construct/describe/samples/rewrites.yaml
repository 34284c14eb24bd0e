description: Pushes two symbols at once, replaces the top, and pushes on $.
endmarkers: right
input: [a, b]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: a, to: go, push: [A, B]}
  - {from: go, read: b, top: [A, B], to: go, replace: B}
  - {from: go, read: b, top: Z0, to: go}
  - {from: go, read: $, to: hope, push: A}
  - {from: hope, read: λ, top: A, to: won, pop: true, p: 1/3}
  - {from: hope, read: λ, top: A, to: hope, pop: true, p: 2/3}
  - {from: hope, read: λ, top: B, to: hope, pop: true}
  - {from: hope, read: λ, top: Z0, to: no}
  - {from: won, read: λ, top: [A, B], to: won, pop: true}
  - {from: won, read: λ, top: Z0, to: yes}
