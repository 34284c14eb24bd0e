format: 1
name: a^n b^n (Lemma 5.4)
kind: deterministic
endmarkers: none
input: [a, b]
states: ["begin:yes", "[up.1,Z0]:no", "[no~,Z0]:no", "up.4:no", "down.5:yes", "up.5:no", "down.2:no", "down.3:no", "[no.1,Z0]:no", "down.4:no", "no.7:no", "no.8:no"]
stack: [Z3, "[S1,Z1,S2]", "[S0,Z3,S1]", "[S2,Z0,S0]", "[S0,A.1,S0]", "[S0,A,S0]"]
bottom: Z3
start: "begin:yes"
accept: ["begin:yes", "down.5:yes"]
otherwise: error
language: a^n b^n
rules:
  - {from: "begin:yes", read: a, top: Z3, to: "[up.1,Z0]:no", push: ["[S1,Z1,S2]", "[S0,Z3,S1]"]}
  - {from: "begin:yes", read: b, top: Z3, to: "[no~,Z0]:no", push: "[S0,Z3,S1]"}
  - {from: "[up.1,Z0]:no", read: a, top: "[S1,Z1,S2]", to: "up.4:no", push: "[S2,Z0,S0]"}
  - {from: "[up.1,Z0]:no", read: b, top: "[S1,Z1,S2]", to: "down.5:yes"}
  - {from: "[no~,Z0]:no", read: a, top: "[S0,Z3,S1]", to: "[no~,Z0]:no"}
  - {from: "[no~,Z0]:no", read: b, top: "[S0,Z3,S1]", to: "[no~,Z0]:no"}
  - {from: "up.4:no", read: a, top: "[S2,Z0,S0]", to: "up.5:no", push: "[S0,A.1,S0]"}
  - {from: "up.4:no", read: b, top: "[S2,Z0,S0]", to: "down.2:no"}
  - {from: "down.5:yes", read: a, top: "[S1,Z1,S2]", to: "[no~,Z0]:no", pop: true}
  - {from: "down.5:yes", read: b, top: "[S1,Z1,S2]", to: "[no~,Z0]:no", pop: true}
  - {from: "up.5:no", read: a, top: "[S0,A.1,S0]", to: "up.5:no", push: "[S0,A,S0]"}
  - {from: "up.5:no", read: b, top: "[S0,A.1,S0]", to: "down.3:no", pop: true}
  - {from: "down.2:no", read: a, top: "[S2,Z0,S0]", to: "[no.1,Z0]:no", pop: true}
  - {from: "down.2:no", read: b, top: "[S2,Z0,S0]", to: "down.5:yes", pop: true}
  - {from: "up.5:no", read: a, top: "[S0,A,S0]", to: "up.5:no", push: "[S0,A,S0]"}
  - {from: "up.5:no", read: b, top: "[S0,A,S0]", to: "down.4:no", pop: true}
  - {from: "down.3:no", read: a, top: "[S2,Z0,S0]", to: "[no.1,Z0]:no", pop: true}
  - {from: "down.3:no", read: b, top: "[S2,Z0,S0]", to: "down.2:no"}
  - {from: "down.4:no", read: a, top: "[S0,A.1,S0]", to: "no.7:no", pop: true}
  - {from: "down.4:no", read: b, top: "[S0,A.1,S0]", to: "down.3:no", pop: true}
  - {from: "down.4:no", read: a, top: "[S0,A,S0]", to: "no.8:no", pop: true}
  - {from: "down.4:no", read: b, top: "[S0,A,S0]", to: "down.4:no", pop: true}
  - {from: "[no.1,Z0]:no", read: λ, top: "[S1,Z1,S2]", to: "[no~,Z0]:no", pop: true}
  - {from: "no.7:no", read: λ, top: "[S2,Z0,S0]", to: "[no.1,Z0]:no", pop: true}
  - {from: "no.8:no", read: λ, top: "[S0,A.1,S0]", to: "no.7:no", pop: true}
  - {from: "no.8:no", read: λ, top: "[S0,A,S0]", to: "no.8:no", pop: true}
