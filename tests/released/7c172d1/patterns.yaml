input: [a, b, c]
endmarkers: none
kind: nondeterministic
start: q
accept: q
rules: [{from: q, read: a, to: q}]
language: ["a^{n+1}", "(aa)^(2n) where n mod 2 = 0 or not n > 3", "w w^R where count(a, w) = |w|"]
