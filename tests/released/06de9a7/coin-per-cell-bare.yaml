format: 1
name: A coin per cell (Lemma 5.4)
kind: probabilistic
endmarkers: none
input: [a, b]
states: ["copy:no", "copy:yes"]
stack: [Z0, "[S1,A,S2]", "[S0,Z0,S1]", "[S1,A,S1]", "[S2,A,S3]", "[S3,A,S3]"]
bottom: Z0
start: "copy:no"
accept: ["copy:yes"]
otherwise: error
rules:
  - {from: "copy:no", read: a, top: Z0, to: "copy:no", push: ["[S1,A,S2]", "[S0,Z0,S1]"], p: 1/3}
  - {from: "copy:no", read: a, top: Z0, to: "copy:no", push: ["[S1,A,S1]", "[S0,Z0,S1]"], p: 2/3}
  - {from: "copy:no", read: b, top: Z0, to: "copy:no", push: "[S0,Z0,S1]"}
  - {from: "copy:no", read: a, top: "[S1,A,S2]", to: "copy:yes", push: "[S2,A,S3]"}
  - {from: "copy:no", read: b, top: "[S1,A,S2]", to: "copy:no"}
  - {from: "copy:no", read: a, top: "[S1,A,S1]", to: "copy:no", push: "[S1,A,S2]", p: 1/3}
  - {from: "copy:no", read: a, top: "[S1,A,S1]", to: "copy:no", push: "[S1,A,S1]", p: 2/3}
  - {from: "copy:no", read: b, top: "[S1,A,S1]", to: "copy:no"}
  - {from: "copy:no", read: a, top: "[S0,Z0,S1]", to: "copy:no", push: "[S1,A,S2]", p: 1/3}
  - {from: "copy:no", read: a, top: "[S0,Z0,S1]", to: "copy:no", push: "[S1,A,S1]", p: 2/3}
  - {from: "copy:no", read: b, top: "[S0,Z0,S1]", to: "copy:no"}
  - {from: "copy:yes", read: a, top: "[S2,A,S3]", to: "copy:yes", push: "[S3,A,S3]"}
  - {from: "copy:yes", read: b, top: "[S2,A,S3]", to: "copy:yes"}
  - {from: "copy:yes", read: a, top: "[S3,A,S3]", to: "copy:yes", push: "[S3,A,S3]"}
  - {from: "copy:yes", read: b, top: "[S3,A,S3]", to: "copy:yes"}
