format: 1
name: A coin per cell (The direct construction) (Proposition 1.3)
kind: probabilistic
endmarkers: both
input: [a, b]
states: [begin, "copy:no", "copy:no^", "copy:yes", "copy:yes^"]
stack: [Z0, "[A,S1]", "[A,S2]"]
bottom: Z0
start: begin
accept: ["copy:yes^"]
reject: ["copy:no^"]
otherwise: error
language: {like: coin-per-cell.cfg}
error: 4/9
rules:
  - {from: begin, read: ¢, top: Z0, to: "copy:no"}
  - {from: "copy:no", read: a, top: Z0, to: "copy:no", push: "[A,S1]"}
  - {from: "copy:no", read: b, top: Z0, to: "copy:no"}
  - {from: "copy:no", read: $, top: Z0, to: "copy:no^"}
  - {from: "copy:no", read: a, top: "[A,S1]", to: "copy:yes", push: "[A,S2]", p: 1/3}
  - {from: "copy:no", read: a, top: "[A,S1]", to: "copy:no", push: "[A,S1]", p: 2/3}
  - {from: "copy:no", read: b, top: "[A,S1]", to: "copy:no"}
  - {from: "copy:no", read: $, top: "[A,S1]", to: "copy:no^"}
  - {from: "copy:yes", read: a, top: "[A,S2]", to: "copy:yes", push: "[A,S2]"}
  - {from: "copy:yes", read: b, top: "[A,S2]", to: "copy:yes"}
  - {from: "copy:yes", read: $, top: "[A,S2]", to: "copy:yes^"}
