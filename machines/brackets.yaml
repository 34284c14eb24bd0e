name: Balanced brackets
description: Round and square brackets, properly nested. The stack holds the ones that are still open.
kind: deterministic
input: ["(", ")", "[", "]"]
start: open
accept: yes
reject: no
otherwise: reject
rules:
  - {from: open, read: ¢, top: Z0, to: scan}
  - {from: scan, read: "(", to: scan, push: R}
  - {from: scan, read: "[", to: scan, push: S}
  - {from: scan, read: ")", top: R, to: scan, pop: true}
  - {from: scan, read: "]", top: S, to: scan, pop: true}
  - {from: scan, read: $, top: Z0, to: yes}
language: {like: brackets.cfg}
tests:
  - {input: "([])()", verdict: accept}
  - {input: "([)]", verdict: reject}
  - {input: "", verdict: accept}
