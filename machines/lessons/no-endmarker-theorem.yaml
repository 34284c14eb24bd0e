# The built-in lesson `full`. docs/teaching.md describes the format.
# src/lesson/tests/numbers.rs checks the numbers that are typed here.
title: The No Endmarker Theorem
screens:
  - title: "Theorem 1.1: does a pushdown automaton need to see the end?"
    text: |
      Both machines have a stack and a coin. One is told where its input begins (¢) and ends ($). Tomoyuki
      Yamakami showed that the other can always be built from it, with the same probabilities on every word.
      → goes on. For a ten-minute version, press o and choose short.
    machine: binary-fraction
    steps: as-needed
    input: "011"
    show: both

  - title: A machine that sees the end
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
    ask: With what probability does M accept 1011?
    expect: "{accept}"
    hints:
      1/2: That is the top cell alone. A lower I can decide too.
      3/4: That is the top two cells. There is one more I.
      11/16: The last letter is on top, and decides first.
    answer: |
      The stack is I I O I from the top: 1/2 + 1/4 + 1/16 = 13/16. Space makes many random runs.
    machine: binary-fraction
    input: "1011"
    show: tally

  - title: A machine that does not see the end
    text: |
      Without endmarkers, a machine must read the whole word. Then it makes a λ-move with that move's
      probability, which we call ℓ, or else stops. The state in which it stops is its answer. Say that
      the last letter leads to p:

          p accepts    a λ-move leads to q with ℓ = 1/3
          q rejects    a λ-move leads to r with ℓ = 1/5
          r accepts    it has no λ-move
    ask: With what probability is the word accepted?
    expect: 11/15
    hints:
      1: Passing through p does not count. It must stop there.
      2/3: It may also stop in r.
    answer: |
      In p or in r: 2/3 + 1/3 · 1/5 = 11/15. It stops with 1 − ℓ, and never learns that a letter was the last.

  - title: "The easy direction, Proposition 1.3: add ¢ and $"
    text: |
      The new machine steps over ¢ and does as the given one does. Where that would stop, it reads $ and
      halts with the same answer. Now for the other direction.
    machine: wavers
    steps: "1.3"
    input: a
    show: both

  - title: "Without Lemma 5.2: guess where the word ends"
    text: |
      Our M makes all its tosses after $. To do without $, try this: after each letter, guess with 1/2
      that the word is over, and then toss and pop as M does. A path that guesses wrong, either way,
      rejects.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      5/8: Only the paths that guess right after every letter can accept.
      5/16: It must also guess right after the first two letters.
    answer: |
      Three guesses must be right: 1/8 · 5/8 = 5/64. Every wrong guess takes its share away. So the answer
      must be ready after every letter, with the stack still whole.
    machine: binary-fraction
    shortcut: binary-fraction-shortcut
    input: "101"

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
    ask: After 110 the top note is yes with 3/8. Push an I. How often is its note yes?
    expect: 11/16
    hints:
      3/16: That is the copied note alone. The new I may also decide.
      1/2: That is the new I alone. The copied note may also be yes.
      7/8: The note beneath is copied only half of the time.
    answer: |
      1/2 · 1 + 1/2 · 3/8 = 11/16, just as M accepts {input}. Nothing was popped, and no single run knows
      that number.
    machine: binary-fraction
    input: "1101"
    meanwhile: nothing
    show: nothing

  - title: The plan
    text: |
      This is one run on 101. On $ the top note is the answer, with no pop:

          reads    the toss     pushes    with the note
          1        decides      I         yes
          0        copies       O         yes
          1        copies       I         yes

      For any machine:

      - Lemma 5.3 says how to draw a note.
      - Lemma 5.2 draws one at each push, and looks at the top note on $.
      - Lemma 5.4 takes that look after every move, so that $ can go.

      The paper first prepares M with three more: 5.1, 4.1 and 4.2. We meet those last.

  - title: "Without Lemma 5.3: one yes or no for a cell"
    text: |
      A new M pushes an A for each a. After $ it pops them all, starting in the state hope. Each A turns hope
      into won with 1/3. On Z0, won accepts and hope rejects.

      Try the same notes: what M says on this cell, starting in hope. Where M would pop the cell, copy the
      note beneath.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      19/27: What is the note of Z0? And does an A ever decide?
      1/3: No A decides. M pops every one, so each note is a copy.
    answer: |
      Never: every cell copies the no of Z0. M may arrive beneath in won, and no note speaks of that.
      So a note needs a yes or no for each state. We write it as the set of states that say yes.
    machine: any-luck
    shortcut: any-luck-shortcut
    input: aaa
    meanwhile: nothing

  - title: "Lemma 5.3: from the set beneath to β"
    text: |
      The set of Z0 is S = {won}. Push an A onto it. β(q) is the probability that M, from the state q, pops
      the A into a state of S (◆): the sum of q's row over those columns. If M could accept on the A, that
      would be added.
    machine: any-luck
    steps: as-needed
    stage: 5.2b
    case: 2
    show: picture

  - title: "Lemma 5.3: your turn for β"
    text: |
      Another machine pops a B like this. The set beneath the B is S = {p, r}.

          from \ to     p      q      r
          p            1/5    1/10   7/10
          q            1/4    3/4     0
    ask: What is β(p)?
    expect: 9/10
    hints:
      1: That is the whole row. The column q is not in S.
      1/5: That leaves out the column r, which is in S too.
      9/20: Sum along the row of p, and not down its column.
    answer: |
      1/5 + 7/10 = 9/10. In the same way β(q) is 1/4.

  - title: "Lemma 5.3: the layers"
    text: |
      The new set must contain each state q with probability β(q). So let one point land at random
      between 0 and 1, and take every state whose bar covers it. The ends of the bars cut the line into
      layers, one for each set.

          β(p) = 9/10   ██████████▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒
          β(q) = 1/4    ██████████
                        0        1/4                      9/10  1
    ask: With what probability is the set exactly {p}?
    expect: 13/20
    hints:
      9/10: That is how often p is in the set, with or without q.
      27/40: That tosses a coin for each state. Here one point decides both.
    answer: |
      Each layer is as likely as it is wide:

          {p, q}           1/4
          {p}              9/10 − 1/4 = 13/20
          the empty set    1 − 9/10 = 1/10

  - title: "Lemma 5.3: watch a set being drawn"
    text: |
      Space lets a point land on the bars for an A above Z0. The states that it covers move into the new cell.
    machine: any-luck
    steps: as-needed
    stage: 5.2b
    case: 3
    show: picture

  - title: "Lemma 5.3: two cells up"
    text: |
      After one A, the set is {hope, won} with 1/3, and {won} otherwise. Push a second A, which M pops
      from hope into won with 1/3, and else into hope.
    ask: With what probability is hope in the second set?
    expect: 5/9
    hints:
      1/3: That is β(hope) above {won}. What is it above the other set?
      1/9: Hope can also get in when it is not in the set beneath.
    answer: |
      β(hope) is 1 above {hope, won}, and 1/3 above {won}:

          1/3 · 1 + 2/3 · 1/3 = 5/9

      M accepts {input} with {accept} too. The paper calls this drawing of sets the automaton K.
    machine: any-luck
    input: aa
    meanwhile: nothing
    show: nothing

  - title: "Lemma 5.3: why on every stack"
    text: |
      On every stack, and for every state q:

          Pr[ q is in the top set ] = Pr[ M accepts from q on this stack ]

      If that holds beneath, it holds one cell up, because both sides are this sum over the states p:

          Pr[ M pops the cell from q into p ] · Pr[ p is in the set beneath ]
    ask: One point decides all states together, unlike M's coins. Why is that harmless?
    choices:
      - The point is drawn evenly, so the states are independent after all.
      - M's coins depend on each other too.
      - Each term asks about one state, never about two at once.
    expect: c
    hints:
      a: They are not. A short bar is never covered without the longer ones.
      b: M tosses a new coin for every move.
    answer: |
      M arrives in one state, so it only matters how often that is in the set.

  - title: "Lemma 5.2: on $, look the answer up"
    text: |
      The new machine draws a set at each push. On $ it makes M's move, and accepts at once if the new
      state is in the top set. Say that this is {p, r}, and that on $ M enters p with 1/5, q with 7/15
      and r with 1/3.
    ask: With what probability does the new machine accept here?
    expect: 8/15
    hints:
      1/5: The state r is in the set too.
      1: The state q is not in the set.
    answer: |
      With 1/5 + 1/3 = 8/15. Other runs have other sets, and by Lemma 5.3 their mean is M's own probability.

  - title: "Lemma 5.2: a pop uncovers an older set"
    text: |
      Our first machine again, with a letter x that pops. {toss} means yes, and {} no. The set that x uncovers
      is still right: it speaks only of the cells from there down. (Numbers are heights. Z0 cannot be
      rewritten, so a copy carries its set.)
    machine: backspace
    steps: as-needed
    stage: 5.2c
    input: 10x
    seed: 4
    show: run

  - title: "Lemma 5.4: answer after every move"
    text: |
      Now $ takes one look at the top cell, and halts. Let d be the probability that this look
      accepts. To do without $, draw that answer after every move, in case it was the last: a move
      into p enters p:yes with d, and p:no with 1 − d. Both go on as p does.
    ask: A move has 1/3, and after it d = 3/4. How likely is its copy into p:no?
    expect: 1/12
    hints:
      1/4: The move has its own 1/3 too, and p:no needs 1 − d.
    answer: |
      1/3 · 1/4 = 1/12. The two copies have 1/3 together, and go on alike. So unlike a wrong guess, an answer
      that is not needed costs nothing.

  - title: "Without all of Lemma 5.4: forget the λ-move"
    text: |
      The letter a takes this M to p. With $ next, it does one of these:

          2/5     makes a λ-move, to a state that rejects
          1/2     reads $ and accepts
          1/10    reads $ and rejects

      Try d = 1/2, as the table says. In p:yes and p:no, the new machine makes the λ-move as M does, and
      otherwise stops.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      1/2: It enters p:yes with 1/2. Does it always stop there?
      1/5: It stops if it does not make the λ-move.
    answer: |
      It draws yes, and must then stop: 1/2 · 3/5 = 3/10. So it pays for the λ-move twice.
    machine: hesitates
    shortcut: hesitates-shortcut
    input: a
    meanwhile: nothing

  - title: "Lemma 5.4: the right d"
    text: In p, M reads $ and accepts with 1/2, and its λ-move has ℓ = 2/5.
    ask: What must d be, so that the new machine stops in p:yes with 1/2?
    expect: 5/6
    hints:
      3/10: That multiplies by 1 − ℓ. The stop does so already.
      5/4: The machine stops with 1 − ℓ, and not with ℓ.
    answer: |
      5/6 · 3/5 = 1/2. So d is the probability of accepting, given that M reads $: divide by 1 − ℓ.
    machine: hesitates
    steps: "5.4"
    input: a
    meanwhile: nothing
    show: both

  - title: "Lemma 5.4: after a pop"
    text: |
      d depends on the top cell, and a pop does not see which cell it uncovers. So a pop enters a
      waiting state, copy⁺, whose λ-move looks and draws. Such a coin at the start answers the empty word.
    machine: backspace
    steps: as-needed
    rule: copy⁺ λ
    show: picture

  - title: No endmarkers are left
    text: |
      One run of our first machine: 5.2a changes nothing here, 5.2c adds the notes, and 5.4 the answer.
    machine: binary-fraction
    steps: as-needed
    input: "101"
    seed: 4
    show: stages

  - title: "Without Lemma 4.2: keep the note of a replaced cell"
    text: |
      Give our first machine a letter f, which replaces the top cell: I by O, and O by I. Try the same
      yes-or-no notes, drawn at each push. On f, the cell keeps its note.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      11/16: The second note was drawn for an O, and f does not change it.
    answer: |
      The notes are those of 1001, so 1/2 + 1/16 = 9/16. The second note speaks of an O that is gone, and
      the cells above copy from it.
    machine: flip-last
    shortcut: flip-last-shortcut
    input: 10f01
    meanwhile: nothing

  - title: "Lemma 4.2: keep the top in the state"
    text: |
      Call what one push writes a block. Keep the top block in the state, and each lower block in one
      cell. Tops are on the left:

          M's move         M's stack     in the state    on the new stack
                           A Z0          A               Z0
          push C B         C B A Z0      C B             A Z0
          replace C by D   D B A Z0      D B             A Z0
          pop              B A Z0        B               A Z0
          pop              A Z0          A               Z0
    ask: Lemma 5.2 then puts notes on the new stack. Which does it draw here?
    choices:
      - At the push, one for C and one for B.
      - At the push, one for A, and none after that.
      - One for C B at the push, and one for D B at the replace.
    expect: b
    hints:
      a: C and B never get onto the new stack.
      c: The replace does not touch the new stack.
    answer: |
      Only A is pushed, and it never changes there. So its note stays true. (Drawing a replaced cell's note
      again would work too, but gives no simple shape.)

  - title: "Lemma 4.2: watch the top being held"
    text: |
      Step to f with ↓. M replaces its top cell. On the right that cell is held in the state, above a spare
      bottom Z1, so the stack does not change. In the end Lemma 4.1 empties it.
    machine: flip-last
    steps: "4.2"
    stage: 4.2b
    input: 10f
    show: run

  - title: "Without Lemma 4.2: ignore a λ-move that does not pop"
    text: |
      This M pushes an A for each a, and Z0 rejects. After $, on an A:

          1/10    it accepts
          3/5     it pops the A
          3/10    it keeps the A, and tosses again

      Try to draw a note with one toss, as before: yes where M accepts, a copy where it pops, and
      otherwise no.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      1/10: The top note may also copy a yes from beneath.
      13/49: The shortcut never tosses again.
    answer: |
      1/10 + 3/5 · 1/10 = 4/25. It loses every path that tosses again.
    machine: second-try
    shortcut: second-try-shortcut
    input: aa
    meanwhile: nothing

  - title: "Lemma 4.2: merge the λ-moves that do not pop"
    text: |
      Merge each series of λ-moves with the move that ends it, and add up those with the same ends. Our M
      accepts with 1/10, pops with 3/5, and tosses again with 3/10.
    ask: What is the probability of the merged move that accepts?
    expect: 1/7
    hints:
      1/10: M may first toss again.
      13/100: M may toss again any number of times.
    answer: |
      No repeat, one, two and so on have 1, 3/10, 9/100, …, which add up to 10/7:

          accept    10/7 · 1/10 = 1/7
          pop       10/7 · 3/5 = 6/7

      Now one toss for each cell is right: 1/7 + 6/7 · 1/7 = 13/49.

  - title: "Lemma 4.2: the ideal shape"
    text: |
      Lemma 4.2 gives every machine this ideal shape:

      1. A move that reads pushes one cell, pops one, or leaves the stack alone.
      2. A λ-move pops, or halts on the bottom cell.
      3. A λ-move comes only after a pop.
    ask: Each of these moves breaks one rule. Which does no harm to the notes?
    choices:
      - On a letter, M swaps its top A for a B.
      - After $, M pushes a B by a λ-move.
      - Before $, M pushes a B, and pops it by a λ-move.
    expect: c
    hints:
      a: The note would still speak of the A.
      b: No note was drawn for that B.
    answer: |
      The pop uncovers a true note. So rule 3 buys only a form. The paper uses it to
      make a series of pops one move, and on the next screen.

  - title: "Proposition 4.4: a use for the ideal shape"
    text: |
      This is no step of the theorem. Moves in ideal shape are easy to undo, so a machine can guess how M
      ended, and run backwards. All right guesses shrink by one factor, and the rest
      is split evenly between yes and no. So it keeps only the verdict: the likelier answer.
    machine: anbn
    steps: "4.4"
    input: aabb
    show: both

  - title: "Without Lemma 4.1: halt early"
    text: |
      On each a, this M halts at once in the state yes with 1/4. If it gets to $, it rejects. Try to drop $,
      and add no moves. Remember that a machine without $ must read the whole word.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      37/64: A path that enters yes before the last a is stuck there.
      1/4: It must first get past two letters a.
    answer: |
      yes has no moves, so earlier wins are stuck. Only the last a can win: 3/4 · 3/4 · 1/4 = 9/64.
    machine: early-win
    shortcut: early-win-shortcut
    input: aaa

  - title: "Lemma 4.1: read on, and answer at the end"
    text: |
      Where M would halt in yes, enter yes~, which keeps that answer and reads on. So {input} has {accept}
      again. The lemma also empties the stack. That buys only a form: rule 2 of the ideal shape halts on the
      bottom cell.
    machine: early-win
    steps: "4.1"
    stage: 4.1a
    case: 2
    input: aaa
    show: picture

  - title: "Without Lemma 5.1: drop the move on ¢"
    text: |
      On ¢, this M pushes an H with 1/2. With an H it survives every a. Without one it survives each a
      with 2/3, and else rejects. On $ it accepts. Try to remove ¢ by deleting its moves on ¢.
    ask: M accepts {input} with {accept}. With what probability does the shortcut?
    expect: "{shortcut.accept}"
    hints:
      2/9: No coin is tossed at the start, so there is no factor 1/2.
      2/3: It must survive both letters.
    answer: |
      There is never an H, so 2/3 · 2/3 = 4/9.
    machine: head-start
    shortcut: head-start-shortcut
    input: aa

  - title: "Lemma 5.1: read first, then replay the move on ¢"
    text: |
      Making that move a λ-move would repair the number. The rest buys a form: the paper's machines begin by
      reading. So read at once, write the letter on the cells, as in H(a), and replay M's opening by λ-moves.
      Lemma 4.2 runs later, and merges those.
    machine: head-start
    steps: "5.1"
    input: aa
    seed: 2
    show: run

  - title: "Proposition 1.4: the whole proof, on every word"
    text: |
      Each row stands for the row above. Every move keeps that true, with the same probability, so it holds
      on every word. After one step, go'[H(a)] is the state go in the replay of 5.1, holding the cell H with
      the letter a. The sign · joins a block, and Z1 and Z3 are spare bottoms.
    machine: head-start
    steps: "1.4"
    input: aa
    seed: 2
    show: stages

  - title: "`direct`: our own route, in one step"
    text: |
      Lemma 4.2 makes exponentially many states, and Lemma 5.2 draws sets of those. The paper asks whether
      one exponential is enough. It is, if each note moves up a cell, and says what M would answer after
      popping that cell:

          cell    the paper's note speaks of    ours speaks of
          O       O I Z0                        I Z0
          I       I Z0                          Z0

      Replacing the O cannot spoil our note, so no blocks are needed. An answer takes one more toss, for
      the top cell. This is tested, and has not been refereed.

  - title: Three routes
    text: |
      Each takes any M that always halts, and keeps every probability. Try `as-needed` first: it skips the
      lemmas that M can do without, and takes long pushes and replaced cells as they are.

                              the whole proof     as-needed       direct
          is due to           the paper           paper and us    us
          needs M prepared    in ideal shape      only in part    not at all
          a move writes       at most 3 cells     maybe more      maybe more
          before it reads     one coin at most    maybe more      maybe more
          size at worst       doubly exponential  not claimed     exponential
          our first M gets    1007 rules          15 rules        33 rules

      Only the whole proof gives the paper's form: short writes, and a machine that begins by reading, but
      for one coin that answers the empty word.

  - title: Some machines must grow exponentially
    text: |
      Is the n-th letter from the end a 1? With $, push the word and pop down to that letter. Without $, any
      machine must answer after each letter. For n = 3:

          it reads    x1  x2  x3  x4  x5  x6
          it says     no  no  x1  x2  x3  x4

      It needs its letters oldest first. To dig x1 out of a stack, it must pop the later ones,
      and still know them. So one state and top cell stand for one list of the next n answers, and it takes
      exponentially many lists to fit all words.
    ask: Allow one wrong answer in three. How many words of 6 letters fit one list?
    expect: 22
    hints:
      15: Those differ from the list in exactly two places. Fewer will do too.
    answer: |
      1 + 6 + 15 = 22 of the 64 words, and that share shrinks exponentially with n. So error does not help.
      This sketches a proof of ours, in the manual, which has not been refereed.

  - title: What to remember
    text: |
      The proof does the work after $ in advance, as notes, and answers after every move. It adds no coin
      to a machine that has none (Corollary 1.2).

          lemma    without it
          5.1      the work on ¢ is lost
          4.1      a path that halts early cannot read to the end
          4.2      notes outlive their cells, and miss λ-moves that do not pop
          5.3      one yes or no cannot speak for several states
          5.2      the end must be guessed, and wrong guesses are lost
          5.4      the answer waits for $; and d must be divided by 1 − ℓ

      Press o to open your own machine, 2 for its proof, and p to practise.

      Source: Tomoyuki Yamakami, “The No Endmarker Theorem for One-Way Probabilistic Pushdown
      Automata”. The order of the lemmas, and some rules, are our repairs.
