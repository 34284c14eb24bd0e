name: Early win
description: >
  On each a it accepts at once with 1/4, and never sees the rest. So it accepts a^n with 1 - (3/4)^n.
endmarkers: right
input: [a]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: a, to: yes, p: 1/4}
  - {from: go, read: a, to: go, p: 3/4}
  - {from: go, read: $, to: no}
tests:
  - {input: aaa, accept: 37/64}
