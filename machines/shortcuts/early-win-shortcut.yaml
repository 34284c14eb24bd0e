name: Early win, stuck in yes
description: >
  A wrong way to remove $ from early-win. The state yes still has no moves, so a path that enters it
  before the last letter cannot read on, and is rejected.
endmarkers: none
input: [a]
start: go
accept: yes
otherwise: reject
rules:
  - {from: go, read: a, to: yes, p: 1/4}
  - {from: go, read: a, to: go, p: 3/4}
tests:
  - {input: aaa, accept: 9/64}
