name: "50% of \\input{x} & more"
description: "Names that mean something to DOT, LaTeX, XML, CSV or a terminal: _ ^ ~ { } $ é 中."
kind: nondeterministic
input: ["<", "&", "=", "$", λ, é]
start: '\N "q" &amp; <b>'
accept: "a_&%#"
rules:
  - {from: '\N "q" &amp; <b>', read: ¢, to: "café $x^2$", push: ["[1]", '\\']}
  - {from: "café $x^2$", read: ["<", "=", "$", λ], to: "red\e[31m 中", push: "}{"}
  - {from: "red\e[31m 中", read: ["&", é], top: "}{", to: "café $x^2$", pop: true}
  - {from: "café $x^2$", read: <end>, to: "a_&%#"}
