name: Head start, without its move on ¢
description: >
  A wrong way to remove ¢ from head-start: its rules for ¢ are deleted, so H is never pushed.
endmarkers: right
input: [a]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: a, top: Z0, to: go, p: 2/3}
  - {from: go, read: a, top: Z0, to: no, p: 1/3}
  - {from: go, read: $, to: yes}
tests:
  - {input: aa, accept: 4/9}
