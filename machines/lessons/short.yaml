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
    show: run

  - title: How often does it accept?
    text: |
      After 1011 the stack is I I O I, from the top. For each cell in turn: on heads an I accepts
      and an O rejects, and on tails the cell is popped.
    ask: With what probability does it accept?
    answer: |
      The first, second or fourth cell must decide: 1/2 + 1/4 + 1/16 = 13/16.
    machine: binary-fraction
    input: "1011"
    show: diagram

  - title: Take $ away
    text: |
      A machine without endmarkers answers by the state in which it comes to rest, once the word
      is over. It never learns that a symbol was the last.

      But ours does all its work after $, and destroys its stack to do it.
    ask: Why not guess that the word has ended, and start popping?
    answer: |
      A wrong guess has ruined the stack, and that run's share of the probability is lost.

      So after every symbol the answer must be ready, with the right odds, and the stack must
      still be whole.

  - title: Keep the odds in mind?
    text: |
      These are the odds that must be ready after each symbol of 1011:

          after      1      10     101    1011
          accept    1/2    1/4    5/8    13/16
    ask: Why not keep that number in the state, and update it?
    answer: |
      Longer words give ever new numbers, and there are only finitely many states. The stack can
      hold the number, as ours does, but a move sees only its top: to use it, we must pop it away.

      But a machine never has to know its odds. It only has to say yes that often. So keep a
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
    answer: |
      Always on heads, and on tails as often as the note says yes:

          1/2 · 1 + 1/2 · 5/8 = 13/16

      Those are the old odds. No single run knows them: they show in how often runs say yes.

  - title: Both machines, side by side
    text: |
      A note stands beside its cell: {toss} is yes, and {} is no. Under the tape are this run's
      answers and their exact odds, from the empty word λ on. One run's odds depend on the notes
      that it drew, but their mean is the old machine's.
    machine: binary-fraction
    steps: direct
    input: "1011"
    show: run

  - title: Why it is right on every word
    text: |
      Z0 alone says no, as the old machine does. If a note has the right odds, so has the answer
      drawn from it, by the sum that we just made. That carries up the stack, cell by cell,
      however long the word is. Below are the odds to accept and to reject, before and after, on
      some words.
    machine: binary-fraction
    steps: direct
    input: "1011"
    show: table

  - title: Any machine, not just this one
    text: |
      Another machine may pop a cell into any of several states. So a note holds a yes or no for
      each: it is the set of those that say yes, as {toss} was. There are only finitely many sets,
      so one fits in a cell.

      This one-step construction, `direct`, is ours: tested, and not refereed. The theorem is
      Tomoyuki Yamakami's. His proof takes five lemmas, and we borrow the drawn sets and answers
      from it. Here is each lemma's machine. The full lesson explains them.
    machine: binary-fraction
    steps: "1.4"
    input: "1011"
    show: lemmas
