format: 1
name: quoted-names
kind: probabilistic
endmarkers: both
input: [0, 1]
states: [s, yes]
stack: [Z0]
bottom: Z0
start: s
accept: [yes]
otherwise: reject
rules:
  - {from: s, read: ¢, top: Z0, to: yes}
tests:
  - {input: 0110, accept: 1}
