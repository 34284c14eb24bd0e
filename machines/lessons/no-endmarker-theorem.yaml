# The built-in lesson `full`. docs/teaching.md describes the format.
# src/lesson/tests/numbers.rs checks the numbers that are typed here.
title: The No Endmarker Theorem
screens:
  - title: "Theorem 1.1: does a pushdown automaton need to see the end?"
    text: |
      Both machines below have a stack and a coin. One is told where its input begins (¢) and ends
      ($). The other is not. Tomoyuki Yamakami showed that the second can always be built from the
      first, with the same probabilities on every word. We will run his proof. → goes on.
    machine: binary-fraction
    steps: as-needed
    input: "1011"
    show: both

  - title: A machine that sees the end
    text: |
      It pushes an I for each 1 and an O for each 0, above the bottom cell Z0. After $ it tosses a
      coin for the top cell: with 1/2 the cell decides (I accepts, O rejects), and with 1/2 it is
      popped. Such a move reads nothing, and is called a λ-move.
    machine: binary-fraction
    input: "1011"
    seed: 2
    show: run

  - title: How often does it accept?
    text: |
      After 1011 the stack is I I O I, from the top. Each cell in turn decides with 1/2, or else is
      popped. Z0 rejects. A path has the product of its moves' probabilities.
    ask: With what probability does it accept 1011?
    expect: "{accept}"
    hints:
      1/2: That is the top cell alone. A lower I can decide too.
      3/4: That is the top two cells. There is one more I.
      3/16: That is the probability of rejecting.
      11/16: The last letter is on top, and decides first.
    answer: |
      The first, second or fourth cell decides: 1/2 + 1/4 + 1/16 = 13/16. Many random runs close
      in on that. Space makes them.
    machine: binary-fraction
    input: "1011"
    show: tally

  - title: Find a word
    text: The top cell, which is the last letter, counts 1/2. The one beneath counts 1/4, and so on.
    ask: Give a word that is accepted with 3/8.
    expect: {accept: 3/8}
    answer: |
      One is 110. The answer given more than half of the time is the machine's verdict, and the
      other is its error. The theorem keeps both, since it keeps every probability.
    machine: binary-fraction
    inputs: ["110", "011", "1011", "10", "0110"]
    show: table

  - title: A machine that does not see the end
    text: |
      Without endmarkers nothing halts early. Once the word is read, the machine makes a λ-move with
      that move's probability, and else stops. Its state is its answer: keen accepts, cool rejects.
    ask: With what probability does it accept the word a?
    expect: "{accept}"
    hints:
      1: In keen it may still make its λ-move, and then it stops in cool.
      1/3: That is the λ-move, which leads to cool.
    answer: |
      In keen the λ-move has 1/3, so it stops there with 2/3. We write ℓ for the probability of a
      λ-move. A machine stops with 1 − ℓ, and never learns that a letter was the last.
    machine: wavers
    input: a
    show: diagram

  - title: "The easy direction, Proposition 1.3: add ¢ and $"
    text: |
      In each step, M is the machine that we start from. The new machine steps over ¢ and does as M
      does. Where M would stop, with 1 − ℓ, it reads $ and halts with M's answer. So each path of M
      is one new path, with the same product. The rest of the lesson is the other direction.
    machine: wavers
    steps: "1.3"
    input: a
    show: both

  - title: Why removing $ is hard
    text: Our first machine makes all its tosses after $, and destroys its stack to make them.
    ask: Without $, why not toss a coin to guess that the word has ended, and then pop?
    choices:
      - Popping takes too long.
      - The paths that guess wrong lose their share of the probability.
      - A machine cannot guess.
    expect: b
    answer: |
      A wrong guess has ruined the stack. So after every letter the answer must be ready, with the
      right probability, and the stack must still be whole.
    machine: binary-fraction

  - title: Keep the probability in the state?
    text: |
      These are the probabilities for 1, 11, 111 and so on. Each is new, and there are only finitely
      many states. But a machine never has to know its probability. It only has to say yes that
      often. So it can keep a yes or no, drawn at random, in place of the number.
    machine: binary-fraction
    family: 1^n
    show: plot

  - title: "The idea: toss the coins in advance"
    text: |
      Give each cell a note, yes or no: what M would say after $, starting on that cell. (The short
      lesson's notes start one cell lower.) When a cell is pushed, one toss and the note beneath are
      enough to write its note:

          with 1/2    the new cell decides: yes for I, no for O
          with 1/2    it would be popped, so copy the note beneath
    ask: After 110 the top note is yes with 3/8. Push an I. How often is its note yes?
    expect: 11/16
    hints:
      3/16: That is the copied note alone. The new I may also decide.
      1/2: That is the new I alone. The copied note may also be yes.
      7/8: The note beneath is copied only half of the time.
    answer: |
      1/2 · 1 + 1/2 · 3/8 = 11/16, just as M accepts {input} with {accept}. Nothing was popped.
    machine: binary-fraction
    input: "1101"
    show: nothing

  - title: Notes at work
    text: |
      The right machine writes such notes, on a second Z0 too. A note is shown as a set of states,
      and means yes only if toss is in it. (How the sets are drawn comes next.) On $ this machine
      only reads its top note, while M has to pop.
    machine: binary-fraction
    steps: as-needed
    stage: 5.2c
    input: "10"
    seed: 4
    show: run

  - title: The plan
    text: |
      Lemma 5.2 writes the notes, and Lemma 5.3 says how to draw them. Lemma 5.4 then drops $. The
      first three lemmas only prepare, and this machine does not need them, so we meet them last.
      (It shrinks a little, since its first move only steps over ¢ and is dropped.)
    machine: binary-fraction
    steps: as-needed
    input: "1011"
    show: lemmas

  - title: "Lemma 5.3: when one yes or no is too little"
    text: |
      After $ this machine pops in one of two states. Each A turns hope into won with 1/3, and on Z0
      only won accepts. So a note lists every state from which M says yes on that cell.
    ask: Of hope and won, which are in the note of Z0?
    choices: [hope, won]
    expect: [won]
    answer: |
      Only won. A note is a set of states, and there are only finitely many sets, so one fits in a
      cell. (The state yes has accepted already. It is in every set, so we do not list it.)
    machine: coin-per-cell
    meanwhile: rules
    show: rules

  - title: "Lemma 5.3: from the set beneath to β"
    text: |
      Push an A onto Z0, whose set S has only won. M would pop the A first, and must then be in a
      state of S (◆). The probability of that, from the state q, is called β(q). It is the sum of
      q's row over the columns in S. (hope↓ is a helper state, used just
      after $. It needs no attention here.)
    machine: coin-per-cell
    steps: "5.2"
    stage: 5.2b
    case: 2
    show: picture

  - title: "Lemma 5.3: your turn for β"
    text: |
      Another machine pops a B like this. The set beneath the B is S = {p, r}.

          from \ to     p      q      r
          p            1/4    1/4    1/2
          q            1/4    3/4     0
    ask: What is β(p)?
    expect: 3/4
    hints:
      1: That is the whole row. The column q is not in S.
      1/4: That leaves out the column r, which is in S too.
      1/2: Sum along the row of p, over both columns in S.
    answer: |
      The row of p, over the columns p and r: 1/4 + 1/2 = 3/4. In the same way β(q) is 1/4.

  - title: "Lemma 5.3: from bars to one set"
    text: |
      The new set must contain each state q with probability β(q). So draw β as bars, let one point
      land at random between 0 and 1, and take every state whose bar covers it.

          β(p) = 3/4    ██████████████████████████████
          β(q) = 1/4    ██████████
                        0         1/4                 3/4       1
    ask: The point lands at 1/2. Which states are in the set?
    choices: [p, q]
    expect: [p]
    hints:
      p q: The bar of q ends at 1/4, before the point.
      q: A state is taken if its bar reaches the point.
    answer: Only p, since the bar of q ends at 1/4.

  - title: "Lemma 5.3: the layers"
    text: |
      The ends of the bars cut the line into layers. All points of a layer give the same set.

          β(p) = 3/4    ██████████▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒
          β(q) = 1/4    ██████████
                        0         1/4                 3/4       1
    ask: With what probability is the set exactly {p}?
    expect: 1/2
    hints:
      3/4: That is how often p is in the set, with or without q.
      9/16: That tosses a coin for each state. Here one point decides both.
    answer: |
      Each layer is as likely as it is wide:

          {p, q}           1/4
          {p}              3/4 − 1/4 = 1/2
          the empty set    1 − 3/4 = 1/4

      So p is in the set with 1/4 + 1/2 = 3/4, and q with 1/4, as wanted.

  - title: "Lemma 5.3: watch a set being drawn"
    text: |
      These are the bars of our machine, for an A above Z0. Space lets a point land: the states that
      it covers light up, and their set moves into the new cell. Space again draws anew.
    machine: coin-per-cell
    steps: "5.2"
    stage: 5.2b
    case: 3
    show: picture

  - title: "Lemma 5.3: two cells up"
    text: |
      After one A, hope is in the set with 1/3. Push a second A. If hope is in the set beneath, then
      β(hope) is 1. If it is not, β(hope) is 1/3 again.
    ask: With what probability is hope in the second set?
    expect: 5/9
    hints:
      1/3: That is after one A. Weigh the two cases for the set beneath.
      1/9: Hope can also get in when it is not in the set beneath.
    answer: |
      1/3 · 1 + 2/3 · 1/3 = 5/9, just as M accepts from hope on two A. Sets drawn so, from the
      bottom up, are the states of a finite automaton K (Nasu and Honda, 1968).
    machine: coin-per-cell
    meanwhile: rules
    show: rules

  - title: "Lemma 5.3: why on every stack"
    text: |
      What we saw for hope is the lemma. On every stack, and for every state q:

          Pr[ q is in the top set ] = Pr[ M accepts from q on this stack ]

      If that holds beneath, it holds one cell up, because both sides are this sum over the states p:

          Pr[ M pops the cell from q into p ] · Pr[ p is in the set beneath ]
    ask: One point decides all states together, unlike M's coins. Why is that harmless?
    choices:
      - Each term asks about one state only, never about two at once.
      - The states are in fact drawn independently.
      - It is not harmless, but the error is small.
    expect: a
    hints:
      b: They are not. A short bar is never covered without the longer ones.
    answer: |
      The mean of a sum needs only the mean of each term. And in the end we look up one state.

  - title: "Lemma 5.2: on $, look the answer up"
    text: |
      The new machine draws a set at each push. On $ it tosses M's coin for the state that M would
      enter, and accepts at once if that state is in the top cell's set. Say that the set is {p, r},
      and that on $ M enters p with 1/6, q with 1/2 and r with 1/3.
    ask: With what probability does the new machine accept here?
    expect: 1/2
    hints:
      1/6: The state r is in the set too.
      1: The state q is not in the set.
    answer: |
      With 1/6 + 1/3 = 1/2. Other runs have drawn other sets. By Lemma 5.3, their mean is M's own
      probability of accepting.

  - title: "Lemma 5.2: a pop uncovers an older set"
    text: |
      Here the letter x pops. The set that it uncovers was drawn earlier, and is still right: it
      speaks only of the cells from there down, and no move before $ has looked at it.
    machine: backspace
    steps: as-needed
    stage: 5.2c
    input: 10x
    show: run

  - title: "Lemma 5.4: answer after every move"
    text: |
      Now $ takes one look at the top cell, and halts. Let d be the probability that this look
      accepts. To do without $, draw that answer after every move, in case it was the last: a move
      into p enters p:yes with d, and p:no with 1 − d. Both go on as p does.
    ask: A move has 1/2, and after it d = 3/4. What has its copy that enters p:no?
    expect: 1/8
    hints:
      3/8: That is the copy that enters p:yes.
      1/4: That is 1 − d alone. The move has its own 1/2 too.
    answer: |
      1/2 · 1/4 = 1/8, and the other copy has 3/8. Together they have 1/2 again, so an answer that
      is not needed costs nothing.

  - title: "Lemma 5.4: when a λ-move may come first"
    text: |
      Say that in some state, with $ next, M does this:

          1/2    makes a λ-move
          1/8    reads $ and accepts
          3/8    reads $ and rejects

      The new machine makes the λ-move too, and stops here only with 1 − ℓ = 1/2.
    ask: What must d be, so that it stops here and says yes with 1/8?
    expect: 1/4
    hints:
      1/8: Then it would stop and say yes with only 1/16. Divide by 1 − ℓ.
      1/16: That multiplies by 1 − ℓ, where it should divide.
    answer: |
      We need 1/2 · d to be 1/8, so d is 1/4. In general, d is the probability of reading $ and
      accepting, divided by 1 − ℓ.

  - title: "Lemma 5.4: after a pop"
    text: |
      d depends on the top cell, and a pop does not see which cell it uncovers. So the pop below
      enters a waiting state, copy⁺. From there one more λ-move looks at the new top and draws the
      answer. We start the machine in such a state too, so that the empty word gets its answer.
    machine: backspace
    steps: as-needed
    case: 2
    show: picture

  - title: No endmarkers are left
    text: |
      Under each letter is this run's answer if the word ended there, and how often it is yes.
    machine: binary-fraction
    steps: as-needed
    input: "101"
    seed: 4
    show: run

  - title: What the notes need
    text: |
      A note is written once, at a push, from the one beneath. That works if M pushes one symbol at
      a time, never replaces a cell, and after $ only pops. This machine pushes two at once, and
      makes a λ-move that does not pop. Lemma 4.2 brings any machine into such an ideal shape.
    machine: long-push
    show: diagram

  - title: "Lemma 4.2, stage 1: λ-moves only pop"
    text: |
      Merge each series of λ-moves with the read or the pop that ends it. The merged move has the
      product of its parts. Series with the same ends are added up, and their sum is called δ*.
    machine: long-push
    steps: "4.2"
    stage: 4.2a
    case: 2
    show: picture

  - title: "Lemma 4.2, stage 1: a series may go round"
    text: |
      In some state a λ-move leads back to the same state and stack with 1/3. Otherwise M reads a:
      with 1/2 into p, and with 1/6 into q.
    ask: What has the merged move that reads a and enters p?
    expect: 3/4
    hints:
      1/2: That is the series without a λ-move. M may go round first.
      2/3: That allows one round at most. M may go round any number of times.
      1/6: That is exactly one round. Add up all numbers of rounds.
    answer: |
      No round, one round, two rounds and so on have 1, 1/3, 1/9, …, which add up to δ* = 3/2. So
      the merged moves have

          into p    3/2 · 1/2 = 3/4
          into q    3/2 · 1/6 = 1/4

      The paper allows no such loops. A loop that grows the stack is first rewritten by a step of
      our own, `tame-loops`.

  - title: "Lemma 4.2, stages 2 and 3: keep the top in the state"
    text: |
      Pack what one move writes into one cell, a block. Then keep the top block in the state, where
      changing it is a stay: a move that leaves the stack alone. Tops are on the left:

          M's move         M's stack      in the state    on the new stack
                           A Z0           A               Z0
          push C B         C B A Z0       C B             A  Z0       one push
          replace C by D   D B A Z0       D B             A  Z0       a stay
          pop              B A Z0         B               A  Z0       a stay
          pop              A Z0           A               Z0          one pop

      Blocks have a bounded length, so there are finitely many. Each move is still one move, with its
      own probability. (This is the idea. The paper does it in two stages, with spare bottom cells.)

  - title: "Lemma 4.2, stage 4: toss the next coin early"
    text: |
      The paper also wants no λ-move right after a push. Say that a move pushes Y and enters p. In p
      a λ-move pops Y with ℓ = 1/3, or M reads a with 1/2, or reads it another way with 1/6. The
      push knows that Y will be on top, so it can toss that coin itself:

          with 1/3    push Y and pop it, which is a stay
          with 2/3    push Y and enter p°, a copy of p that must read
    ask: In p, the first move that reads has 1/2. What must it have in p°?
    expect: 3/4
    hints:
      1/2: Then the path would have only 2/3 · 1/2, and pay for one coin twice.
      1/3: That multiplies by 1 − ℓ, where it should divide.
    answer: |
      It is divided by 1 − ℓ, so that the path keeps its product: 2/3 · 3/4 = 1/2.

  - title: "Lemma 4.1: do not halt early"
    text: |
      This machine gives up at each a with 1/2. But our answers are those that M gives on $, so
      every path must get there. Where M would halt in no, enter no~, which keeps that answer and
      reads on.
    ask: M accepts aa with {given.accept}. With what probability does the new machine?
    expect: "{accept}"
    answer: The same. The added moves have probability 1, so no product changes.
    input: aa
    machine: early-exit
    steps: "4.1"
    stage: 4.1a
    case: 2
    show: picture

  - title: "Lemma 5.1: remove ¢"
    text: |
      M tosses a coin between ¢ and the first letter. Without ¢, the paper wants the first move to
      read. So the new machine reads that letter at once and writes it on its cells, as in Z0(a).
      Then it replays M's opening by λ-moves, in copies of M's states such as toss'.
    machine: coin-first
    steps: "5.1"
    input: aa
    show: run

  - title: "Lemma 5.1: the replay keeps M's probabilities"
    text: |
      The new machine's first move reads a with probability 1. Each move of the replay has M's own
      probability, and where M would read a, the replay finds it on the top cell. Say that M does this:

          on ¢     pushes H with 1/3, and otherwise stays
          on a     enters p with 3/4 if H is on top, and with 1/8 if not
    ask: With what probability is the new machine in p after the replay?
    expect: 1/3
    hints:
      1/4: That is the path that pushes H. The other path can enter p too.
      7/8: Each move on a must be weighed by the move on ¢ before it.
    answer: |
      1/3 · 3/4 + 2/3 · 1/8 = 1/3, just as for M. The letter is written on every cell of the replay,
      because a move sees only the top, and any of them may be on top when M reads.

  - title: "Proposition 1.4: the whole proof"
    text: |
      Here all five lemmas run, as in the paper, on our first machine. Each row is evaluated on its
      own. Lemma 5.1 must come before Lemma 4.2, because its replay would spoil the ideal shape.
      This order is one of our repairs; Construct marks a wrong printed rule with ⚠.
    machine: binary-fraction
    steps: "1.4"
    input: "1011"
    show: lemmas

  - title: Why on every input?
    text: |
      In each run, the left side was the state and stack of M that the right side stands for. That is
      each lemma's invariant. It holds at the start, and every move keeps it with M's probability,
      whatever the move reads. So by induction it holds on every word. Tables only illustrate that.
    machine: binary-fraction
    steps: as-needed
    inputs: ["1", "10", "101", "1011", "0110", "111000"]
    show: table

  - title: The price
    text: |
      The paper's bound on the size is doubly exponential. Lemma 4.2 needs a symbol for every block, and Lemma
      5.2 one for every set of states. We build only what some input reaches, so our first machine's
      {given.stack} stack symbols become {stack}. Below are the states after each lemma.
    machine: binary-fraction
    steps: "1.4"
    show: sizes

  - title: "Corollary 1.2: without coins"
    text: M is deterministic, so each of its moves has probability 1.
    ask: How many layers has a draw of Lemma 5.3?
    expect: 1
    hints:
      2: Every bar is empty or full, so no bar ends between 0 and 1.
    answer: |
      One, since every bar is empty or full. Every d is 0 or 1 too, so the result is deterministic.
    machine: anbn
    steps: "1.4"
    input: aabb
    show: lemmas

  - title: "Proposition 4.4: reading backwards"
    text: |
      Some machine gives M's verdict on the reversed word. It guesses how M ended, and undoes M's
      moves, last first: a pop undoes a push, and a push undoes a pop. The undone moves of a state
      may sum to more than 1, so each is divided, using one large number C. Every symbol that is
      read must cost the same, C · C. A λ-pop shares that cost with the push that made its cell:

          a move that reads                                 by C · C
          except a push whose cell a λ-move later pops      by C
          that λ-move                                       by C
    ask: Let C = 2. A path reads 3 symbols, and has one λ-pop. By what is it divided in all?
    expect: 64
    hints:
      128: The push whose cell the λ-move pops is divided by C only.
      32: The λ-move itself is divided by C too.
    answer: |
      4 · 4 · 2 · 2 = 64, the same as without the λ-pop. So all paths shrink alike. What is left over
      goes half to accept and half to reject: the verdict is kept, but not the probabilities.

  - title: What to remember
    text: |
      $ lets a machine put work off until the end. The proof brings that work forward:

          simplify it      until it is one pass down the stack
          reverse it       so that notes are drawn while the stack is written
          answer always    since an answer that is not needed costs nothing

      To try it on a machine of your own, press o to open one, and 2 to step through the proof.
      There, p asks you questions about any stage.

      Source: Tomoyuki Yamakami, “The No Endmarker Theorem for One-Way Probabilistic Pushdown
      Automata”.

  - title: Three open questions
    text: |
      The paper ends by asking how small the machine without endmarkers can be.

          1  Would it be much smaller if its error could be a little larger?

          2  Are polynomially many states enough, with exponentially many
             stack symbols?

          3  Are there much better bounds for deterministic and for
             nondeterministic machines?

      What follows on these questions is our own. It is tested, and has not been refereed.

  - title: "`direct`: notes without the ideal shape"
    text: |
      Let a note speak only of the cells beneath. Then replacing its own cell leaves it true, and a
      long push draws one note after another. No blocks are needed, so n states and m symbols become
      at most 4n + 2 states and m·2^n symbols. That says yes to question 2, if the machine may open
      with λ-moves. It is also deterministic if M is, which bears on question 3.
    machine: binary-fraction
    steps: direct
    input: "1011"
    show: both

  - title: Some machines must grow exponentially
    text: |
      Is the n-th symbol from the end a 1? With $, a machine pushes the word, and then pops down to
      that symbol. Without $, it must recall its last n symbols oldest first, but a stack gives them
      back newest first. Below, the result of `direct` about doubles each time n grows by 1. Our
      manual proves that no machine without $ escapes an exponential here, even with a fixed error
      below 1/2. So in the worst case, the answer to question 1 is no.
    machine: nth-from-end
    steps: direct
    for: n in 1..8
    show: growth
