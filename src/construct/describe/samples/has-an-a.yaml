description: Accepts the empty word, and any word as soon as it sees an a.
kind: deterministic
endmarkers: right
input: [a, b]
start: first
accept: yes
reject: no
rules:
  - {from: first, read: $, to: yes}
  - {from: [first, later], read: a, to: yes}
  - {from: [first, later], read: b, to: later}
  - {from: later, read: $, to: no}
