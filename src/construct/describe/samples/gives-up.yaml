description: May give up at each a, with symbols on its stack.
endmarkers: right
input: [a]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: a, to: go, push: A, p: 2/3}
  - {from: go, read: a, to: no, p: 1/3}
  - {from: go, read: $, to: last}
  - {from: last, read: λ, top: A, to: yes}
  - {from: last, read: λ, top: Z0, to: no}
