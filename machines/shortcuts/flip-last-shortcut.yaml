name: Flip the last digit, keeping its note
description: >
  A wrong way to give flip-last notes. A cell keeps its note when f replaces its symbol, so the answers
  are those for the word without its letters f.
endmarkers: right
input: [0, 1, f]
start: copy
accept: yes
reject: no
rules:
  - {from: copy, read: 1, top: [I-yes, O-yes], to: copy, push: I-yes}
  - {from: copy, read: 1, top: [I-no, O-no, Z0], to: copy, push: I-yes, p: 1/2}
  - {from: copy, read: 1, top: [I-no, O-no, Z0], to: copy, push: I-no, p: 1/2}
  - {from: copy, read: 0, top: [I-yes, O-yes], to: copy, push: O-yes, p: 1/2}
  - {from: copy, read: 0, top: [I-yes, O-yes], to: copy, push: O-no, p: 1/2}
  - {from: copy, read: 0, top: [I-no, O-no, Z0], to: copy, push: O-no}
  - {from: copy, read: f, top: I-yes, to: copy, replace: O-yes}
  - {from: copy, read: f, top: I-no, to: copy, replace: O-no}
  - {from: copy, read: f, top: O-yes, to: copy, replace: I-yes}
  - {from: copy, read: f, top: O-no, to: copy, replace: I-no}
  - {from: copy, read: f, top: Z0, to: copy}
  - {from: copy, read: $, top: [I-yes, O-yes], to: yes}
  - {from: copy, read: $, top: [I-no, O-no, Z0], to: no}
tests:
  - {input: 10f01, accept: 9/16}
