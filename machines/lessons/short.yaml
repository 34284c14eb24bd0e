# The built-in lesson `short`. docs/teaching.md describes the format.
# src/lesson/tests/numbers.rs checks the numbers that are typed here.
title: The theorem in ten minutes
screens:
  - title: A machine need not see where its input ends
    text: |
      Two machines, each with a stack and a coin, read the word {input} and say yes or no. One is told
      where the word begins (¢) and ends ($). The other is not.

      Tomoyuki Yamakami's No Endmarker Theorem: from any machine of the first kind we can build one of
      the second, with exactly the same probabilities on every word. → goes on.
    machine: binary-fraction
    steps: as-needed
    input: "011"
    show: both

  - title: The machine that sees the end
    text: |
      Call it M. It pushes an I for each 1 and an O for each 0, above the bottom cell Z0. After $ it
      tosses a coin for the top cell: with 1/2 the cell decides (I accepts, O rejects), and with 1/2
      it is popped. Such a move reads nothing, and is called a λ-move.
    machine: binary-fraction
    input: "1011"
    seed: 2
    show: run

  - title: How often does it accept?
    text: |
      Each cell in turn decides with 1/2, or else is popped. Z0 rejects. A path has the product of
      its moves' probabilities.
    ask: With what probability does M accept {input}?
    expect: "{accept}"
    hints:
      1/2: That is the top cell alone. A lower I can decide too.
      3/4: That is the top two cells. There is one more I.
      19/32: The last letter is on top, and decides first.
    answer: |
      The stack is I I O O I from the top: 1/2 + 1/4 + 1/32 = 25/32. Space makes many random runs.
    machine: binary-fraction
    input: "10011"
    show: tally

  - title: "A shortcut: guess where the word ends"
    text: |
      A machine without $ answers by the state in which it stops, and never learns that a letter was the
      last. But M makes all its tosses after $. Try this: after each letter, guess with 1/2 that the
      word is over, and then toss and pop as M does. A path that guesses wrong, either way, rejects.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      3/8: Only the paths that guess right after every letter can accept.
      3/16: It must also guess right after the first two letters.
    answer: |
      Three guesses must be right: 1/8 · 3/8 = 3/64. For a nondeterministic machine one lucky path
      is enough. Here every wrong guess takes its share away, and has ruined the stack. So the answer
      must be ready after every letter, with the stack still whole.
    machine: binary-fraction
    shortcut: binary-fraction-shortcut
    input: "110"

  - title: Keep the probability in the state?
    text: |
      After each letter, the probability that M accepts the word so far must be ready.
    ask: Why not keep that number in the state, and update it?
    choices:
      - It depends on letters still to come.
      - It takes infinitely many values as the word grows.
      - It cannot be updated without popping down the stack.
    expect: b
    hints:
      a: Each number is for the word so far, as if it ended there.
      c: "It can: halve it, and add 1/2 for a 1."
    answer: |
      The words 1, 11, 111, … have 1/2, 3/4, 7/8, …, and the states are finitely many. But a machine need not
      know its probability. It only has to say yes that often. So it can keep a yes or no, drawn at random.

  - title: "The idea: toss the coins in advance"
    text: |
      Give each cell a note, yes or no: what M would say after $, starting on that cell. The note of Z0
      is no. When a cell is pushed, one toss and the note beneath are enough to draw its note:

          with 1/2    the new cell decides: yes for I, no for O
          with 1/2    it would be popped, so copy the note beneath
    ask: After 101 the top note is yes with 5/8. Push an O. How often is its note yes?
    expect: 5/16
    hints:
      5/8: The note beneath is copied only half of the time.
      13/16: That is for an I. An O that decides says no.
    answer: |
      1/2 · 0 + 1/2 · 5/8 = 5/16, just as M accepts {input}. Nothing was popped, and no single run knows
      that number.
    machine: binary-fraction
    input: "1010"
    meanwhile: nothing
    show: nothing

  - title: Answer after every letter
    text: |
      With notes (Lemma 5.2), $ only looks at the top note. So take that look after every letter, and keep
      its answer in the state (Lemma 5.4). Then $ can go. This is one run on 101:

          reads    the toss     pushes    with the note    and says
          1        decides      I         yes              yes
          0        decides      O         no               no
          1        copies       I         no               no
    ask: Two of these three answers are not needed. Why do they cost nothing?
    choices:
      - The next answer corrects them if they are wrong.
      - They are yes just as often as the one that is needed.
      - The machine goes on alike after them.
    expect: c
    hints:
      a: The next answer never looks at them.
      b: Each has the probability of its own part of the word.
    answer: |
      Unlike a guess, an answer leaves the stack whole, and ends no path.

  - title: Is one yes or no enough?
    text: |
      Another machine pushes an A for each a. After $ it pops them all, starting in the state hope. Each
      A turns hope into won with 1/3. On Z0, won accepts and hope rejects.

      Try the same notes: what it says on this cell, starting in hope. Where it would pop the cell, copy the
      note beneath.
    ask: It accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      19/27: What is the note of Z0? And does an A ever decide?
      1/3: No A decides. M pops every one, so each note is a copy.
    answer: |
      Never: every cell copies the no of Z0. The machine may arrive beneath in won, and no note speaks of
      that. So a note needs a yes or no for each state. We write it as the set of states that say yes
      (Lemma 5.3).
    machine: any-luck
    shortcut: any-luck-shortcut
    input: aaa
    meanwhile: nothing

  - title: One run, at every stage of the proof
    text: |
      Back to our first M. It pops only in the state toss, so the set {toss} is yes, and {} is no. Compare
      three rows: M; 5.2c, with the notes; and 5.4, with the answer in its state. (No machine may change its
      bottom cell, so a copy of Z0 carries that note.)
    machine: binary-fraction
    steps: as-needed
    input: "101"
    seed: 4
    show: stages

  - title: "Another shortcut: keep the note of a replaced cell"
    text: |
      Why does the paper need more lemmas? Give M a letter f, which replaces the top cell: I
      by O, and O by I. Try the same yes-or-no notes, drawn at each push. On f, the cell keeps its note.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      5/16: The second note was drawn for an I, and f does not change it.
    answer: |
      The notes are those of 1110, so 1/4 + 1/8 + 1/16 = 7/16. The second note speaks of an I that is
      gone, and the cells above copy from it.
    machine: flip-last
    shortcut: flip-last-shortcut
    input: 11f10
    meanwhile: nothing

  - title: Three lemmas prepare the machine
    text: |
      Notes need a well-behaved machine. So the paper first rebuilds M, with the same probabilities:

      - Lemma 5.1 does M's work on ¢ after the first letter. Dropping that move would lose any coin that M
        tosses there.
      - Lemma 4.1 lets a path that halts early read on. Without $, a path that does not read the whole word
        cannot accept.
      - Lemma 4.2 gives the ideal shape. The top cell is kept in the state, so f changes the state and spoils
        no note. And if M may toss several times on one cell, those tosses become one.

      The full lesson shows a machine that goes wrong without each. Press o to choose it.

  - title: Three routes
    text: |
      Each takes any M that always halts, and keeps every probability. Try `as-needed` first, which you
      saw: it skips the lemmas that M can do without. In our own `direct`, a note says what M would
      answer after popping its cell, so replacing that cell cannot spoil it. Our parts are tested, and
      have not been refereed.

                              the whole proof     as-needed       direct
          is due to           the paper           paper and us    us
          needs M prepared    in ideal shape      only in part    not at all
          a move writes       at most 3 cells     maybe more      maybe more
          before it reads     one coin at most    maybe more      maybe more
          size at worst       doubly exponential  not claimed     exponential
          our M gets          1007 rules          15 rules        33 rules

      Only the whole proof gives the paper's form: short writes, and a machine that begins by reading, but
      for one coin that answers the empty word.
