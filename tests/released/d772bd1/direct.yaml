format: 1
name: Binary fraction (Our direct step)
kind: probabilistic
endmarkers: none
input: ["0", "1"]
states: ["copy:no", "copy:yes"]
stack: [Z0, "[O,∅]", "[I,∅]", "[O,S1]", "[I,S1]"]
bottom: Z0
start: "copy:no"
accept: ["copy:yes"]
otherwise: error
language: {like: binary-fraction.cfg}
rules:
  - {from: "copy:no", read: "0", top: Z0, to: "copy:no", push: "[O,∅]"}
  - {from: "copy:no", read: "1", top: Z0, to: "copy:yes", push: "[I,∅]", p: 1/2}
  - {from: "copy:no", read: "1", top: Z0, to: "copy:no", push: "[I,∅]", p: 1/2}
  - {from: "copy:no", read: "0", top: "[O,∅]", to: "copy:no", push: "[O,∅]"}
  - {from: "copy:no", read: "1", top: "[O,∅]", to: "copy:yes", push: "[I,∅]", p: 1/2}
  - {from: "copy:no", read: "1", top: "[O,∅]", to: "copy:no", push: "[I,∅]", p: 1/2}
  - {from: "copy:yes", read: "0", top: "[I,∅]", to: "copy:yes", push: "[O,S1]", p: 1/4}
  - {from: "copy:yes", read: "0", top: "[I,∅]", to: "copy:no", push: "[O,S1]", p: 1/4}
  - {from: "copy:yes", read: "0", top: "[I,∅]", to: "copy:no", push: "[O,∅]", p: 1/2}
  - {from: "copy:yes", read: "1", top: "[I,∅]", to: "copy:yes", push: "[I,S1]", p: 1/2}
  - {from: "copy:yes", read: "1", top: "[I,∅]", to: "copy:yes", push: "[I,∅]", p: 1/4}
  - {from: "copy:yes", read: "1", top: "[I,∅]", to: "copy:no", push: "[I,∅]", p: 1/4}
  - {from: "copy:no", read: "0", top: "[I,∅]", to: "copy:yes", push: "[O,S1]", p: 1/4}
  - {from: "copy:no", read: "0", top: "[I,∅]", to: "copy:no", push: "[O,S1]", p: 1/4}
  - {from: "copy:no", read: "0", top: "[I,∅]", to: "copy:no", push: "[O,∅]", p: 1/2}
  - {from: "copy:no", read: "1", top: "[I,∅]", to: "copy:yes", push: "[I,S1]", p: 1/2}
  - {from: "copy:no", read: "1", top: "[I,∅]", to: "copy:yes", push: "[I,∅]", p: 1/4}
  - {from: "copy:no", read: "1", top: "[I,∅]", to: "copy:no", push: "[I,∅]", p: 1/4}
  - {from: "copy:yes", read: "0", top: "[O,S1]", to: "copy:yes", push: "[O,S1]", p: 1/4}
  - {from: "copy:yes", read: "0", top: "[O,S1]", to: "copy:no", push: "[O,S1]", p: 1/4}
  - {from: "copy:yes", read: "0", top: "[O,S1]", to: "copy:no", push: "[O,∅]", p: 1/2}
  - {from: "copy:yes", read: "1", top: "[O,S1]", to: "copy:yes", push: "[I,S1]", p: 1/2}
  - {from: "copy:yes", read: "1", top: "[O,S1]", to: "copy:yes", push: "[I,∅]", p: 1/4}
  - {from: "copy:yes", read: "1", top: "[O,S1]", to: "copy:no", push: "[I,∅]", p: 1/4}
  - {from: "copy:no", read: "0", top: "[O,S1]", to: "copy:yes", push: "[O,S1]", p: 1/4}
  - {from: "copy:no", read: "0", top: "[O,S1]", to: "copy:no", push: "[O,S1]", p: 1/4}
  - {from: "copy:no", read: "0", top: "[O,S1]", to: "copy:no", push: "[O,∅]", p: 1/2}
  - {from: "copy:no", read: "1", top: "[O,S1]", to: "copy:yes", push: "[I,S1]", p: 1/2}
  - {from: "copy:no", read: "1", top: "[O,S1]", to: "copy:yes", push: "[I,∅]", p: 1/4}
  - {from: "copy:no", read: "1", top: "[O,S1]", to: "copy:no", push: "[I,∅]", p: 1/4}
  - {from: "copy:yes", read: "0", top: "[I,S1]", to: "copy:yes", push: "[O,S1]", p: 1/2}
  - {from: "copy:yes", read: "0", top: "[I,S1]", to: "copy:no", push: "[O,S1]", p: 1/2}
  - {from: "copy:yes", read: "1", top: "[I,S1]", to: "copy:yes", push: "[I,S1]"}
