name: Any luck, with one yes or no
description: >
  A wrong way to give any-luck notes. A cell has one note, for the state hope. M pops every A, so each
  cell copies the note beneath, and that of Z0 is no. No word is ever accepted.
endmarkers: right
input: [a]
start: copy
accept: yes
reject: no
rules:
  - {from: copy, read: a, to: copy, push: A-no}
  - {from: copy, read: $, to: no}
tests:
  - {input: aaa, accept: 0}
