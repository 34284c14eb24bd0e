format: 1
name: Binary fraction (Lemma 5.4)
kind: probabilistic
endmarkers: none
input: ["0", "1"]
states: ["copy:no", "copy:yes"]
stack: [Z0, "[S0,O,S0]", "[S0,Z0,S0]", "[S0,I,S1]", "[S0,I,S0]", "[S1,O,S1]", "[S1,O,S0]", "[S1,I,S1]"]
bottom: Z0
start: "copy:no"
accept: ["copy:yes"]
otherwise: error
language: {like: binary-fraction.cfg}
rules:
  - {from: "copy:no", read: "0", top: Z0, to: "copy:no", push: ["[S0,O,S0]", "[S0,Z0,S0]"]}
  - {from: "copy:no", read: "1", top: Z0, to: "copy:yes", push: ["[S0,I,S1]", "[S0,Z0,S0]"], p: 1/2}
  - {from: "copy:no", read: "1", top: Z0, to: "copy:no", push: ["[S0,I,S0]", "[S0,Z0,S0]"], p: 1/2}
  - {from: "copy:no", read: "0", top: "[S0,O,S0]", to: "copy:no", push: "[S0,O,S0]"}
  - {from: "copy:no", read: "1", top: "[S0,O,S0]", to: "copy:yes", push: "[S0,I,S1]", p: 1/2}
  - {from: "copy:no", read: "1", top: "[S0,O,S0]", to: "copy:no", push: "[S0,I,S0]", p: 1/2}
  - {from: "copy:yes", read: "0", top: "[S0,I,S1]", to: "copy:yes", push: "[S1,O,S1]", p: 1/2}
  - {from: "copy:yes", read: "0", top: "[S0,I,S1]", to: "copy:no", push: "[S1,O,S0]", p: 1/2}
  - {from: "copy:yes", read: "1", top: "[S0,I,S1]", to: "copy:yes", push: "[S1,I,S1]"}
  - {from: "copy:no", read: "0", top: "[S0,I,S0]", to: "copy:no", push: "[S0,O,S0]"}
  - {from: "copy:no", read: "1", top: "[S0,I,S0]", to: "copy:yes", push: "[S0,I,S1]", p: 1/2}
  - {from: "copy:no", read: "1", top: "[S0,I,S0]", to: "copy:no", push: "[S0,I,S0]", p: 1/2}
  - {from: "copy:yes", read: "0", top: "[S1,O,S1]", to: "copy:yes", push: "[S1,O,S1]", p: 1/2}
  - {from: "copy:yes", read: "0", top: "[S1,O,S1]", to: "copy:no", push: "[S1,O,S0]", p: 1/2}
  - {from: "copy:yes", read: "1", top: "[S1,O,S1]", to: "copy:yes", push: "[S1,I,S1]"}
  - {from: "copy:no", read: "0", top: "[S1,O,S0]", to: "copy:no", push: "[S0,O,S0]"}
  - {from: "copy:no", read: "1", top: "[S1,O,S0]", to: "copy:yes", push: "[S0,I,S1]", p: 1/2}
  - {from: "copy:no", read: "1", top: "[S1,O,S0]", to: "copy:no", push: "[S0,I,S0]", p: 1/2}
  - {from: "copy:yes", read: "0", top: "[S1,I,S1]", to: "copy:yes", push: "[S1,O,S1]", p: 1/2}
  - {from: "copy:yes", read: "0", top: "[S1,I,S1]", to: "copy:no", push: "[S1,O,S0]", p: 1/2}
  - {from: "copy:yes", read: "1", top: "[S1,I,S1]", to: "copy:yes", push: "[S1,I,S1]"}
