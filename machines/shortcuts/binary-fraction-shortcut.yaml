name: Binary fraction, guessing the end
description: >
  A wrong way to remove $ from binary-fraction. After each letter it guesses with 1/2 that the word
  is over. Only one series of guesses is right, so a word of length n keeps 1/2^n of its probability.
endmarkers: none
input: [0, 1]
start: copy
accept: yes
rules:
  - {from: copy, read: 0, to: copy, push: O, p: 1/2}
  - {from: copy, read: 0, to: toss, push: O, p: 1/2}
  - {from: copy, read: 1, to: copy, push: I, p: 1/2}
  - {from: copy, read: 1, to: toss, push: I, p: 1/2}
  - {from: toss, read: λ, top: [I, O], to: toss, pop: true, p: 1/2}
  - {from: toss, read: λ, top: I, to: yes, p: 1/2}
  - {from: toss, read: λ, top: O, to: no, p: 1/2}
  - {from: toss, read: λ, top: Z0, to: no}
  - {from: [yes, no], read: [0, 1], to: no}
tests:
  - {input: "101", accept: 5/64}
  - {input: "1011", accept: 13/256}
