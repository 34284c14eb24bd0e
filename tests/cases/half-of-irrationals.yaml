description: >
  Accepts with exactly 1/2, as the mean of y and 1 - y for the irrational y = (5 - sqrt(17))/4.
  No interval around that shows a verdict.
endmarkers: right
input: [a]
start: s
accept: yes
otherwise: reject
rules:
  - {from: s, read: $, top: Z0, to: even, push: X, p: 1/2}
  - {from: s, read: $, top: Z0, to: odd, push: X, p: 1/2}
  - {from: even, read: λ, top: X, to: odd, pop: true, p: 2/3}
  - {from: odd, read: λ, top: X, to: even, pop: true, p: 2/3}
  - {from: even, read: λ, top: X, to: even, push: X, p: 1/3}
  - {from: odd, read: λ, top: X, to: odd, push: X, p: 1/3}
  - {from: even, read: λ, top: Z0, to: yes}
