description: In ideal shape. Pops on b, and then pops each further cell with 1/2.
endmarkers: right
input: [a, b]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: a, to: go, push: A}
  - {from: go, read: b, top: A, to: sink, pop: true}
  - {from: [go, sink], read: b, top: Z0, to: go}
  - {from: go, read: $, top: A, to: no}
  - {from: [go, sink], read: $, top: Z0, to: yes}
  - {from: sink, read: λ, top: A, to: sink, pop: true, p: 1/2}
  - {from: sink, read: [a, b], top: A, to: go, p: 1/2}
  - {from: sink, read: $, top: A, to: no, p: 1/2}
  - {from: sink, read: a, top: Z0, to: go}
