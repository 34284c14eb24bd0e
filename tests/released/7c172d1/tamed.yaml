format: 1
name: Left-recursive expressions (The tame-loops construction)
kind: probabilistic
endmarkers: both
input: ["n", "+", "*", "(", ")"]
states: [q0, q, rej, acc]
stack: [Z0, E, "<E,n>", "n", "(", "<E,(>", "<E,F>", ")", "<E,T>", "<E,E>", "*", F, "+", T, "<T,n>", "<T,(>", "<T,F>", "<T,T>"]
bottom: Z0
start: q0
accept: [acc]
reject: [rej]
otherwise: error
rules:
  - {from: q0, read: ¢, top: Z0, to: q, push: E}
  - {from: q, read: "n", top: E, to: q, replace: ["<E,n>"], p: 4/5}
  - {from: q, read: "n", top: E, to: rej, replace: ["(", "<E,(>"], p: 1/5}
  - {from: q, read: "+", top: E, to: rej, replace: ["n", "<E,n>"], p: 4/5}
  - {from: q, read: "+", top: E, to: rej, replace: ["(", "<E,(>"], p: 1/5}
  - {from: q, read: "*", top: E, to: rej, replace: ["n", "<E,n>"], p: 4/5}
  - {from: q, read: "*", top: E, to: rej, replace: ["(", "<E,(>"], p: 1/5}
  - {from: q, read: "(", top: E, to: rej, replace: ["n", "<E,n>"], p: 4/5}
  - {from: q, read: "(", top: E, to: q, replace: ["<E,(>"], p: 1/5}
  - {from: q, read: ")", top: E, to: rej, replace: ["n", "<E,n>"], p: 4/5}
  - {from: q, read: ")", top: E, to: rej, replace: ["(", "<E,(>"], p: 1/5}
  - {from: q, read: $, top: E, to: rej, replace: ["n", "<E,n>"], p: 4/5}
  - {from: q, read: $, top: E, to: rej, replace: ["(", "<E,(>"], p: 1/5}
  - {from: q, read: λ, top: "<E,n>", to: q, replace: ["<E,F>"]}
  - {from: q, read: λ, top: "<E,(>", to: q, replace: [E, ")", "<E,F>"]}
  - {from: q, read: λ, top: "<E,F>", to: q, replace: ["<E,T>"]}
  - {from: q, read: λ, top: "<E,T>", to: q, replace: ["<E,E>"], p: 3/4}
  - {from: q, read: λ, top: "<E,T>", to: q, push: ["*", F], p: 1/4}
  - {from: q, read: λ, top: "<E,E>", to: q, push: ["+", T], p: 1/3}
  - {from: q, read: λ, top: "<E,E>", to: q, pop: true, p: 2/3}
  - {from: q, read: "n", top: "*", to: rej}
  - {from: q, read: "+", top: "*", to: rej}
  - {from: q, read: "*", top: "*", to: q, pop: true}
  - {from: q, read: "(", top: "*", to: rej}
  - {from: q, read: ")", top: "*", to: rej}
  - {from: q, read: $, top: "*", to: rej}
  - {from: q, read: "n", top: "+", to: rej}
  - {from: q, read: "+", top: "+", to: q, pop: true}
  - {from: q, read: "*", top: "+", to: rej}
  - {from: q, read: "(", top: "+", to: rej}
  - {from: q, read: ")", top: "+", to: rej}
  - {from: q, read: $, top: "+", to: rej}
  - {from: q, read: λ, top: F, to: q, replace: ["(", E, ")"], p: 1/5}
  - {from: q, read: λ, top: F, to: q, replace: ["n"], p: 4/5}
  - {from: q, read: "n", top: "(", to: rej}
  - {from: q, read: "+", top: "(", to: rej}
  - {from: q, read: "*", top: "(", to: rej}
  - {from: q, read: "(", top: "(", to: q, pop: true}
  - {from: q, read: ")", top: "(", to: rej}
  - {from: q, read: $, top: "(", to: rej}
  - {from: q, read: "n", top: "n", to: q, pop: true}
  - {from: q, read: "+", top: "n", to: rej}
  - {from: q, read: "*", top: "n", to: rej}
  - {from: q, read: "(", top: "n", to: rej}
  - {from: q, read: ")", top: "n", to: rej}
  - {from: q, read: $, top: "n", to: rej}
  - {from: q, read: "n", top: T, to: q, replace: ["<T,n>"], p: 4/5}
  - {from: q, read: "n", top: T, to: rej, replace: ["(", "<T,(>"], p: 1/5}
  - {from: q, read: "+", top: T, to: rej, replace: ["n", "<T,n>"], p: 4/5}
  - {from: q, read: "+", top: T, to: rej, replace: ["(", "<T,(>"], p: 1/5}
  - {from: q, read: "*", top: T, to: rej, replace: ["n", "<T,n>"], p: 4/5}
  - {from: q, read: "*", top: T, to: rej, replace: ["(", "<T,(>"], p: 1/5}
  - {from: q, read: "(", top: T, to: rej, replace: ["n", "<T,n>"], p: 4/5}
  - {from: q, read: "(", top: T, to: q, replace: ["<T,(>"], p: 1/5}
  - {from: q, read: ")", top: T, to: rej, replace: ["n", "<T,n>"], p: 4/5}
  - {from: q, read: ")", top: T, to: rej, replace: ["(", "<T,(>"], p: 1/5}
  - {from: q, read: $, top: T, to: rej, replace: ["n", "<T,n>"], p: 4/5}
  - {from: q, read: $, top: T, to: rej, replace: ["(", "<T,(>"], p: 1/5}
  - {from: q, read: λ, top: "<T,n>", to: q, replace: ["<T,F>"]}
  - {from: q, read: λ, top: "<T,(>", to: q, replace: [E, ")", "<T,F>"]}
  - {from: q, read: λ, top: "<T,F>", to: q, replace: ["<T,T>"]}
  - {from: q, read: λ, top: "<T,T>", to: q, push: ["*", F], p: 1/4}
  - {from: q, read: λ, top: "<T,T>", to: q, pop: true, p: 3/4}
  - {from: q, read: "n", top: ")", to: rej}
  - {from: q, read: "+", top: ")", to: rej}
  - {from: q, read: "*", top: ")", to: rej}
  - {from: q, read: "(", top: ")", to: rej}
  - {from: q, read: ")", top: ")", to: q, pop: true}
  - {from: q, read: $, top: ")", to: rej}
  - {from: q, read: "n", top: Z0, to: rej}
  - {from: q, read: "+", top: Z0, to: rej}
  - {from: q, read: "*", top: Z0, to: rej}
  - {from: q, read: "(", top: Z0, to: rej}
  - {from: q, read: ")", top: Z0, to: rej}
  - {from: q, read: $, top: Z0, to: acc}
