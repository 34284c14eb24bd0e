name: Second try, with one toss for a cell
description: >
  A wrong way to give second-try notes. A note is drawn with one toss: yes where M accepts, and a copy
  where M pops. Where M would toss again, it is no.
endmarkers: right
input: [a]
start: copy
accept: yes
reject: no
rules:
  - {from: copy, read: a, top: [A-no, Z0], to: copy, push: A-yes, p: 1/10}
  - {from: copy, read: a, top: [A-no, Z0], to: copy, push: A-no, p: 9/10}
  - {from: copy, read: a, top: A-yes, to: copy, push: A-yes, p: 7/10}
  - {from: copy, read: a, top: A-yes, to: copy, push: A-no, p: 3/10}
  - {from: copy, read: $, top: A-yes, to: yes}
  - {from: copy, read: $, top: [A-no, Z0], to: no}
tests:
  - {input: aa, accept: 4/25}
