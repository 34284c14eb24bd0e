format: 1
name: 50% of \input{x} & more
description: 'Names that mean something to DOT, LaTeX, XML, CSV or a terminal: _ ^ ~ { } $ é 中.'
kind: nondeterministic
endmarkers: both
input: ["<", "&", "=", $, λ, é]
states: ["\\N \"q\" &amp; <b>", "a_&%#", "café $x^2$", "red\u001b[31m 中"]
stack: [Z0, "[1]", "\\\\", "}{"]
bottom: Z0
start: "\\N \"q\" &amp; <b>"
accept: ["a_&%#"]
otherwise: reject
rules:
  - {from: "\\N \"q\" &amp; <b>", read: ¢, top: Z0, to: "café $x^2$", push: ["[1]", "\\\\"]}
  - {from: "\\N \"q\" &amp; <b>", read: ¢, top: "[1]", to: "café $x^2$", push: ["[1]", "\\\\"]}
  - {from: "\\N \"q\" &amp; <b>", read: ¢, top: "\\\\", to: "café $x^2$", push: ["[1]", "\\\\"]}
  - {from: "\\N \"q\" &amp; <b>", read: ¢, top: "}{", to: "café $x^2$", push: ["[1]", "\\\\"]}
  - {from: "café $x^2$", read: "<", top: Z0, to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: "<", top: "[1]", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: "<", top: "\\\\", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: "<", top: "}{", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: "=", top: Z0, to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: "=", top: "[1]", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: "=", top: "\\\\", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: "=", top: "}{", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: $, top: Z0, to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: $, top: "[1]", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: $, top: "\\\\", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: $, top: "}{", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: λ, top: Z0, to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: λ, top: "[1]", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: λ, top: "\\\\", to: "red\u001b[31m 中", push: "}{"}
  - {from: "café $x^2$", read: λ, top: "}{", to: "red\u001b[31m 中", push: "}{"}
  - {from: "red\u001b[31m 中", read: "&", top: "}{", to: "café $x^2$", pop: true}
  - {from: "red\u001b[31m 中", read: é, top: "}{", to: "café $x^2$", pop: true}
  - {from: "café $x^2$", read: <end>, top: Z0, to: "a_&%#"}
  - {from: "café $x^2$", read: <end>, top: "[1]", to: "a_&%#"}
  - {from: "café $x^2$", read: <end>, top: "\\\\", to: "a_&%#"}
  - {from: "café $x^2$", read: <end>, top: "}{", to: "a_&%#"}
