name: Gambler's ruin
description: >
  The input a^n is his capital. After $ he plays until he is broke, winning a chip with
  probability 2/3. That happens with probability exactly 1/2^n, and otherwise he plays for ever.
input: [a]
start: q0
accept: broke
rules:
  - {from: q0, read: ¢, top: Z0, to: load}
  - {from: load, read: a, to: load, push: C}
  - {from: load, read: $, to: play}
  - {from: play, read: λ, top: C, to: play, push: C, p: 2/3}
  - {from: play, read: λ, top: C, to: play, pop: true, p: 1/3}
  - {from: play, read: λ, top: Z0, to: broke}
tests:
  - {input: aa, accept: 1/4}
