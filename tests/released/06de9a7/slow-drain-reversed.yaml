format: 1
name: Slow drain (Proposition 4.4)
kind: probabilistic
endmarkers: both
input: [a]
states: [guess, reject-, accept+, "[drain$,Z0]+", "[go,Z0]-", "[drop,Z0]-", accept, reject, keep.1+, drain.1+, "[go,Z0]+?", keep.2+, drain.2+, "keep.1+?", "keep.2+?", "keep.3+?", "[go,Z0]+"]
stack: [Z3, "[Z1]", "[Z1]*", "[Z0]", "[Z0]*", "[A]", "[A]*"]
bottom: Z3
start: guess
accept: [accept]
reject: [reject]
otherwise: error
rules:
  - {from: guess, read: ¢, top: Z3, to: reject-, p: 1/3}
  - {from: guess, read: ¢, top: Z3, to: accept+, p: 1/3}
  - {from: guess, read: ¢, top: Z3, to: "[drain$,Z0]+", p: 1/3}
  - {from: reject-, read: λ, top: Z3, to: "[go,Z0]-", p: 1/9}
  - {from: reject-, read: λ, top: Z3, to: "[drop,Z0]-", p: 1/9}
  - {from: reject-, read: λ, top: Z3, to: accept, p: 7/18}
  - {from: reject-, read: λ, top: Z3, to: reject, p: 7/18}
  - {from: accept+, read: λ, top: Z3, to: accept, p: 1/2}
  - {from: accept+, read: λ, top: Z3, to: reject, p: 1/2}
  - {from: "[drain$,Z0]+", read: λ, top: Z3, to: keep.1+, push: "[Z1]", p: 1/9}
  - {from: "[drain$,Z0]+", read: λ, top: Z3, to: drain.1+, push: "[Z1]*", p: 1/3}
  - {from: "[drain$,Z0]+", read: λ, top: Z3, to: accept, p: 5/18}
  - {from: "[drain$,Z0]+", read: λ, top: Z3, to: reject, p: 5/18}
  - {from: "[go,Z0]-", read: a, top: Z3, to: accept, p: 1/2}
  - {from: "[go,Z0]-", read: a, top: Z3, to: reject, p: 1/2}
  - {from: "[go,Z0]-", read: $, top: Z3, to: reject, p: 5/9}
  - {from: "[go,Z0]-", read: $, top: Z3, to: accept, p: 4/9}
  - {from: "[drop,Z0]-", read: a, top: Z3, to: "[go,Z0]-", p: 2/45}
  - {from: "[drop,Z0]-", read: a, top: Z3, to: "[drop,Z0]-", p: 1/9}
  - {from: "[drop,Z0]-", read: a, top: Z3, to: accept, p: 19/45}
  - {from: "[drop,Z0]-", read: a, top: Z3, to: reject, p: 19/45}
  - {from: "[drop,Z0]-", read: $, top: Z3, to: accept, p: 1/2}
  - {from: "[drop,Z0]-", read: $, top: Z3, to: reject, p: 1/2}
  - {from: keep.1+, read: a, top: "[Z1]", to: "[go,Z0]+?", pop: true, p: 1/15}
  - {from: keep.1+, read: a, top: "[Z1]", to: accept, p: 7/15}
  - {from: keep.1+, read: a, top: "[Z1]", to: reject, p: 7/15}
  - {from: keep.1+, read: $, top: "[Z1]", to: accept, p: 1/2}
  - {from: keep.1+, read: $, top: "[Z1]", to: reject, p: 1/2}
  - {from: drain.1+, read: λ, top: "[Z1]*", to: keep.2+, push: "[Z0]", p: 1/9}
  - {from: drain.1+, read: λ, top: "[Z1]*", to: drain.2+, push: "[Z0]*", p: 1/3}
  - {from: drain.1+, read: λ, top: "[Z1]*", to: accept, p: 5/18}
  - {from: drain.1+, read: λ, top: "[Z1]*", to: reject, p: 5/18}
  - {from: keep.2+, read: a, top: "[Z0]", to: "keep.1+?", pop: true, p: 1/9}
  - {from: keep.2+, read: a, top: "[Z0]", to: accept, p: 4/9}
  - {from: keep.2+, read: a, top: "[Z0]", to: reject, p: 4/9}
  - {from: keep.2+, read: $, top: "[Z0]", to: accept, p: 1/2}
  - {from: keep.2+, read: $, top: "[Z0]", to: reject, p: 1/2}
  - {from: drain.2+, read: λ, top: "[Z0]*", to: keep.2+, push: "[A]", p: 1/9}
  - {from: drain.2+, read: λ, top: "[Z0]*", to: drain.2+, push: "[A]*", p: 1/3}
  - {from: drain.2+, read: λ, top: "[Z0]*", to: accept, p: 5/18}
  - {from: drain.2+, read: λ, top: "[Z0]*", to: reject, p: 5/18}
  - {from: keep.2+, read: a, top: "[A]", to: "keep.2+?", pop: true, p: 1/9}
  - {from: keep.2+, read: a, top: "[A]", to: "keep.3+?", pop: true, p: 1/9}
  - {from: keep.2+, read: a, top: "[A]", to: accept, p: 7/18}
  - {from: keep.2+, read: a, top: "[A]", to: reject, p: 7/18}
  - {from: keep.2+, read: $, top: "[A]", to: accept, p: 1/2}
  - {from: keep.2+, read: $, top: "[A]", to: reject, p: 1/2}
  - {from: drain.2+, read: λ, top: "[A]*", to: keep.2+, push: "[A]", p: 1/9}
  - {from: drain.2+, read: λ, top: "[A]*", to: drain.2+, push: "[A]*", p: 1/3}
  - {from: drain.2+, read: λ, top: "[A]*", to: accept, p: 5/18}
  - {from: drain.2+, read: λ, top: "[A]*", to: reject, p: 5/18}
  - {from: "keep.2+?", read: λ, top: "[A]*", to: accept, p: 1/2}
  - {from: "keep.2+?", read: λ, top: "[A]*", to: reject, p: 1/2}
  - {from: "keep.3+?", read: λ, top: "[A]*", to: keep.2+}
  - {from: keep.2+, read: a, top: "[A]*", to: "keep.2+?", pop: true, p: 1/3}
  - {from: keep.2+, read: a, top: "[A]*", to: "keep.3+?", pop: true, p: 1/3}
  - {from: keep.2+, read: a, top: "[A]*", to: accept, p: 1/6}
  - {from: keep.2+, read: a, top: "[A]*", to: reject, p: 1/6}
  - {from: keep.2+, read: $, top: "[A]*", to: accept, p: 1/2}
  - {from: keep.2+, read: $, top: "[A]*", to: reject, p: 1/2}
  - {from: "[go,Z0]+?", read: λ, top: Z3, to: "[go,Z0]+"}
  - {from: "[go,Z0]+", read: a, top: Z3, to: accept, p: 1/2}
  - {from: "[go,Z0]+", read: a, top: Z3, to: reject, p: 1/2}
  - {from: "[go,Z0]+", read: $, top: Z3, to: accept, p: 5/9}
  - {from: "[go,Z0]+", read: $, top: Z3, to: reject, p: 4/9}
  - {from: "keep.1+?", read: λ, top: "[Z1]*", to: keep.1+}
  - {from: keep.1+, read: a, top: "[Z1]*", to: "[go,Z0]+?", pop: true, p: 1/5}
  - {from: keep.1+, read: a, top: "[Z1]*", to: accept, p: 2/5}
  - {from: keep.1+, read: a, top: "[Z1]*", to: reject, p: 2/5}
  - {from: keep.1+, read: $, top: "[Z1]*", to: accept, p: 1/2}
  - {from: keep.1+, read: $, top: "[Z1]*", to: reject, p: 1/2}
  - {from: "keep.2+?", read: λ, top: "[Z0]*", to: keep.2+}
  - {from: "keep.3+?", read: λ, top: "[Z0]*", to: accept, p: 1/2}
  - {from: "keep.3+?", read: λ, top: "[Z0]*", to: reject, p: 1/2}
  - {from: keep.2+, read: a, top: "[Z0]*", to: "keep.1+?", pop: true, p: 1/3}
  - {from: keep.2+, read: a, top: "[Z0]*", to: accept, p: 1/3}
  - {from: keep.2+, read: a, top: "[Z0]*", to: reject, p: 1/3}
  - {from: keep.2+, read: $, top: "[Z0]*", to: accept, p: 1/2}
  - {from: keep.2+, read: $, top: "[Z0]*", to: reject, p: 1/2}
