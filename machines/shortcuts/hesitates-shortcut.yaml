name: Hesitates, without dividing
description: >
  A wrong way to remove $ from hesitates. It draws yes with the 1/2 of the move on $, and forgets that it
  then stops only with 1 - ℓ = 3/5.
endmarkers: none
input: [a]
start: begin
accept: p-yes
rules:
  - {from: begin, read: a, to: p-yes, p: 1/2}
  - {from: begin, read: a, to: p-no, p: 1/2}
  - {from: [p-yes, p-no], read: λ, to: lost, p: 2/5}
  - {from: [p-yes, p-no], read: a, to: lost, p: 3/5}
  - {from: lost, read: a, to: lost}
tests:
  - {input: a, accept: 3/10}
