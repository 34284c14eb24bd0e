description: Makes λ-moves both before and after ¢.
endmarkers: both
input: [a]
start: wake
accept: yes
reject: no
otherwise: reject
rules:
  - {from: wake, read: λ, top: Z0, to: ready, p: 1/2}
  - {from: wake, read: ¢, top: Z0, to: load, p: 1/2}
  - {from: ready, read: ¢, top: Z0, to: go}
  - {from: load, read: λ, top: Z0, to: go, push: A}
  - {from: go, read: a, to: go, push: A, p: 1/2}
  - {from: go, read: a, to: go, p: 1/2}
  - {from: go, read: $, top: A, to: yes}
