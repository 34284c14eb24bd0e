description: Halts on $ at once, with a probability that depends on the top.
endmarkers: right
input: [a, b]
start: go
accept: yes
reject: no
otherwise: reject
rules:
  - {from: go, read: a, to: go, push: A}
  - {from: go, read: b, top: A, to: go, pop: true, p: 1/2}
  - {from: go, read: b, top: A, to: rest, pop: true, p: 1/2}
  - {from: go, read: b, top: Z0, to: go}
  - {from: go, read: $, top: A, to: yes}
  - {from: go, read: $, top: Z0, to: yes, p: 1/3}
  - {from: go, read: $, top: Z0, to: no, p: 2/3}
  - {from: rest, read: [a, b], to: rest}
  - {from: rest, read: $, to: yes, p: 1/4}
  - {from: rest, read: $, to: no, p: 3/4}
