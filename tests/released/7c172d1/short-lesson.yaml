# The built-in lesson `short`. docs/teaching.md describes the format.
# src/lesson/tests/numbers.rs checks the numbers that are typed here.
title: The theorem in ten minutes
screens:
  - title: A machine need not see where its input ends
    text: |
      Two machines, each with a stack and a coin, read the word {input} and say yes or no.
      One is told where the word begins (¢) and ends ($). The other is not.

      The No Endmarker Theorem: from any machine of the first kind we can build
      one of the second, with exactly the same probabilities on every word.
    machine: binary-fraction
    steps: direct
    input: "1011"
    show: both

  - title: The machine that sees the end
    text: |
      In state copy it pushes an I for each 1 and an O for each 0, above the bottom cell Z0.
      After $, in state toss, it tosses a coin for the top cell. Heads: accept on I, reject on O.
      Tails: pop the cell, and toss again. On Z0 it rejects. λ marks a move that reads nothing.
    machine: binary-fraction
    input: "1011"
    seed: 2
    show: run

  - title: How often does it accept?
    text: |
      After 1011 the stack is I I O I, from the top. For each cell in turn: on heads an I accepts
      and an O rejects, and on tails the cell is popped.
    ask: With what probability does it accept?
    expect: "{accept}"
    hints:
      1/2: That is the top cell alone. A lower I can decide too.
      3/16: That is the probability of rejecting.
    answer: |
      The first, second or fourth cell must decide: 1/2 + 1/4 + 1/16 = 13/16. Many random runs
      close in on that. Space makes them.
    machine: binary-fraction
    input: "1011"
    show: tally

  - title: Take $ away
    text: |
      A machine without endmarkers answers by the state in which it comes to rest, once the word
      is over. It never learns that a symbol was the last.

      But ours does all its work after $, and destroys its stack to do it.
    ask: Why not guess that the word has ended, and start popping?
    choices:
      - Popping takes too long.
      - The runs that guess wrong lose their share of the probability.
    expect: b
    answer: |
      A wrong guess has ruined the stack. So after every symbol the answer must be ready, with the
      right probability, and the stack must still be whole.
    machine: binary-fraction

  - title: Keep the probability in mind?
    text: |
      These are the probabilities that must be ready after each symbol of 1011:

          after      1      10     101    1011
          accept    1/2    1/4    5/8    13/16
    ask: Why not keep that number in the state, and update it?
    choices:
      - Longer words give ever new numbers, and the states are finitely many.
      - The number depends on letters that have not been read.
    expect: a
    answer: |
      The stack can hold the number, as ours does, but a move sees only its top: to use it, we must pop it away.

      But a machine never has to know its probability. It only has to say yes that often. So keep a
      drawn yes or no in place of the number.

  - title: "The idea: toss the coins in advance"
    text: |
      Give each cell a note, yes or no: what the old machine would say if it popped this cell and
      went on below. To draw an answer for a stack, one toss and its top cell are then enough:

          heads    the top cell decides: yes for I, no for O
          tails    it would be popped, so say what its note says

      On each symbol the new machine does that twice:

          for the stack as it is       this is the note of the cell that it pushes
          for the stack after that     this is its answer, kept in its state

      Z0 alone says no. Nothing is ever popped to find an answer.

  - title: Does one yes or no carry enough?
    text: |
      After 101 the old machine accepts with 5/8. So the cell pushed next gets the note yes with
      5/8. Let that cell be an I.

          heads    the top cell decides: yes for I, no for O
          tails    say what its note says
    ask: How often is the answer for 1011 yes?
    expect: 13/16
    hints:
      5/16: That is tails alone. On heads the I says yes.
      5/8: That is the note. It is used only on tails.
    answer: |
      Always on heads, and on tails as often as the note says yes:

          1/2 · 1 + 1/2 · 5/8 = 13/16

      That is the old probability. No single run knows it: it shows in how often runs say yes.

  - title: Both machines, side by side
    text: |
      A note stands beside its cell: {toss} is yes, and {} is no. Under each letter is this run's
      answer if the word ended there, and P(yes) is how often runs say yes there. An answer and the
      next note are separate draws, so they may disagree.
    machine: binary-fraction
    steps: direct
    input: "1011"
    show: run

  - title: Why it is right on every word
    text: |
      Z0 alone says no, as the old machine does. If a note has the right probability, so has the answer
      drawn from it, by the sum that we just made. That carries up the stack, cell by cell,
      however long the word is. Below are the probabilities, before and after, on
      some words.
    machine: binary-fraction
    steps: direct
    inputs: ["1", "10", "101", "1011", "0110"]
    show: table

  - title: Any machine, not just this one
    text: |
      Another machine may pop a cell into any of several states. So a note holds a yes or no for
      each: it is the set of those that say yes, as {toss} was. There are only finitely many sets,
      so one fits in a cell.

      This one-step construction, `direct`, is ours: tested, and not refereed. The theorem is
      Tomoyuki Yamakami's. His proof takes five lemmas, and we borrow the drawn sets and answers
      from it. The table shows his route: this machine needs only two of the lemmas, once its idle
      move on ¢ is dropped. The full lesson explains all five.
    machine: binary-fraction
    steps: as-needed
    input: "1011"
    show: lemmas
