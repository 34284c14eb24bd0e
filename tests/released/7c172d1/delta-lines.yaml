kind: nondeterministic
endmarkers: none
input: ["(", ")", "[", "]"]
start: q
accept: f
rules:
  - δ(q, (, λ) = (q, ()
  - δ(q, ), () = (q, λ)
  - δ(q, [, Z0) = {(q, SZ0)}
  - δ(q, [, S) = (q, S S)
  - δ(q, [, () = (q, S, ()
  - delta(q, ], S) = (q, ε)
  - δ(q, λ, Z0) = {(f, Z0), (q, Z0)}
