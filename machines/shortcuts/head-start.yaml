name: Head start
description: >
  On ¢ it pushes H with 1/2. With H it survives every a, and without H each a with 2/3. So it accepts
  a^n with 1/2 + (2/3)^n / 2.
input: [a]
start: go
accept: yes
reject: no
rules:
  - {from: go, read: ¢, top: Z0, to: go, push: H, p: 1/2}
  - {from: go, read: ¢, top: Z0, to: go, p: 1/2}
  - {from: go, read: a, top: H, to: go}
  - {from: go, read: a, top: Z0, to: go, p: 2/3}
  - {from: go, read: a, top: Z0, to: no, p: 1/3}
  - {from: go, read: $, to: yes}
tests:
  - {input: aa, accept: 13/18}
