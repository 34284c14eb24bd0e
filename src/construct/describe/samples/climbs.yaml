description: Pushes by λ-moves until a coin tells it to halt.
endmarkers: right
input: [a]
start: climb
accept: yes
reject: no
rules:
  - {from: climb, read: λ, to: climb, push: A, p: 1/2}
  - {from: climb, read: λ, to: yes, p: 1/3}
  - {from: climb, read: λ, to: no, p: 1/6}
