name: Symbol <n> from the end
description: >
  Accepts if symbol number <n>, counted from the end, is a 1. It pushes every bit, and after $ it pops down to
  that one. Without $, the machine must grow exponentially with n.
parameters: {n: 3}
kind: deterministic
endmarkers: right
input: [0, 1]
start: copy
accept: yes
reject: no
otherwise: reject
rules:
  - {from: copy, read: 0, to: copy, push: 0}
  - {from: copy, read: 1, to: copy, push: 1}
  - {from: copy, read: $, to: back1}
  - for: k in 1..n-1
    rules:
      - {from: back<k>, read: λ, to: back<k+1>, pop: true}
  - {from: back<n>, read: λ, top: 1, to: yes}
language: u 1 v where |v| = <n-1>
tests:
  - {input: 0 1 0^(n-1), verdict: accept}
  - {input: 1 0^n, verdict: reject}
