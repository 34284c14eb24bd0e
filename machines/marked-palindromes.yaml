name: "w#w reversed"
description: "A word, the mark #, and the word backwards. The mark tells the machine when to start popping."
kind: deterministic
input: [a, b, "#"]
start: open
accept: yes
reject: no
otherwise: reject
rules:
  - {from: open, read: ¢, top: Z0, to: copy}
  - {from: copy, read: a, to: copy, push: A}
  - {from: copy, read: b, to: copy, push: B}
  - {from: copy, read: "#", to: match}
  - {from: match, read: a, top: A, to: match, pop: true}
  - {from: match, read: b, top: B, to: match, pop: true}
  - {from: match, read: $, top: Z0, to: yes}
language: {like: marked-palindromes.cfg}
tests:
  - {input: "abb#bba", verdict: accept}
  - {input: "ab#ab", verdict: reject}
  - {input: "#", verdict: accept}
