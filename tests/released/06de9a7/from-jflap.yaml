format: 1
name: left-recursive
kind: nondeterministic
endmarkers: none
input: [a, b]
states: [begin, derive, done, start]
stack: [Z0, Z, S, a]
bottom: Z0
start: start
accept: [done]
otherwise: reject
rules:
  - {from: start, read: λ, top: Z0, to: begin, push: Z}
  - {from: begin, read: λ, top: Z, to: derive, push: S}
  - {from: derive, read: λ, top: S, to: derive, replace: [S, a]}
  - {from: derive, read: b, top: S, to: derive, pop: true}
  - {from: derive, read: a, top: a, to: derive, pop: true}
  - {from: derive, read: λ, top: Z, to: done, pop: true}
