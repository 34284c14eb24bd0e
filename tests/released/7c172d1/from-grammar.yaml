format: 1
name: nltk
kind: nondeterministic
endmarkers: none
input: [eats, fish, she, with]
states: [start, derive, done]
stack: [Z0, S, NP, she, fish, with, eats]
bottom: Z0
start: start
accept: [done]
otherwise: reject
loops: intended
foreign: reject
rules:
  - {from: start, read: λ, top: Z0, to: derive, push: S, p: 1}
  - {from: derive, read: λ, top: NP, to: derive, replace: [she], p: 1/2}
  - {from: derive, read: λ, top: NP, to: derive, replace: [fish], p: 3/10}
  - {from: derive, read: λ, top: NP, to: derive, push: [NP, with], p: 1/5}
  - {from: derive, read: λ, top: S, to: derive, replace: [NP, eats, NP], p: 1}
  - {from: derive, read: eats, top: eats, to: derive, pop: true, p: 1}
  - {from: derive, read: fish, top: fish, to: derive, pop: true, p: 1}
  - {from: derive, read: she, top: she, to: derive, pop: true, p: 1}
  - {from: derive, read: with, top: with, to: derive, pop: true, p: 1}
  - {from: derive, read: λ, top: Z0, to: done, p: 1}
