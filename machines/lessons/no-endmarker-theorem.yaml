# The built-in lesson `full`. docs/teaching.md describes the format.
# src/lesson/tests/numbers.rs checks the numbers that are typed here.
title: The No Endmarker Theorem
screens:
  - title: Does a pushdown automaton need to see the end?
    text: |
      A machine with a stack and a coin reads its input once, from left to right.
      Some books give it two markers, one at each end of the tape. Others do not.

          with endmarkers       ¢ 1 0 1 1 $
          without                 1 0 1 1

      Without a coin, it has long been known that this makes no difference. Tomoyuki Yamakami
      showed that it makes none with a coin either: every input keeps exactly its probabilities.

      We will build that proof and run it, with each result numbered as in his paper.

          → next screen    ← back    c contents    Enter explore the example

  - title: One move
    text: |
      A machine sees its state, the top of its stack, and the next input symbol. A move may read
      that symbol. One that reads nothing is a λ-move. The move then changes the state, and does
      one of these to the stack, whose bottom cell is Z0:

          stay       leave it alone
          push       put symbols on top
          pop        take the top away
          replace    write others in place of the top

      Each move has a probability. Whatever symbol comes next, the moves that read it and the
      λ-moves sum to 1.

      A path has the product of its moves. The probability of accepting is the sum over all paths
      that accept. Every proof to come keeps those products and sums.

  - title: "The first model: with ¢ and $"
    text: |
      The machine halts when it enters an accepting or a rejecting state, here yes or no.
      This one pushes an I for each 1 and an O for each 0. After $ it tosses a coin for the top
      cell. Heads: accept on I, reject on O. Tails: pop it and toss again.
    machine: binary-fraction
    input: "1011"
    show: run

  - title: What is the probability?
    text: |
      After 1011 the stack is I I O I, from the top. For each cell in turn: on heads an I accepts
      and an O rejects, and on tails the cell is popped.
    ask: With what probability does it accept?
    answer: |
      The first, second or fourth cell must decide: 1/2 + 1/4 + 1/16 = 13/16.
    machine: binary-fraction
    input: "1011"
    show: diagram

  - title: Verdicts and error
    text: |
      A machine's verdict on a word is the answer that it gives more than half of the time.
      Its error is the probability of the other answer. Coins add power: this machine recognises
      a^n b^n c^n, which is not context-free. It accepts the near miss {input} with only {accept}.
    machine: anbncn
    input: aabcc
    show: table

  - title: "The second model: no endmarkers"
    text: |
      The tape is the word alone, and nothing halts early. Once the word is read, the machine
      either makes a λ-move, with a probability that we call ℓ, or stops, with 1 − ℓ.
      Its state is then its answer. It never learns that a symbol was the last. Under each letter
      are this run's answer and its exact odds, had the word ended there; λ is the empty word.
    machine: restless
    input: ab
    show: run

  - title: "Theorem 1.1: the endmarkers do not matter"
    text: |
      Whatever language a machine of one model recognises, a machine of the other recognises too,
      with the same error on every word. There are two directions:

          Proposition 1.3    add ¢ and $       one small step
          Proposition 1.4    remove them       five lemmas

      In each step, M is the machine that we start from. We build a new one that keeps every
      probability.

      The paper assumes that every path halts. We also allow loops of λ-moves. Those that grow the
      stack or never end are first rewritten by `tame-loops`, a step of our own, which turns
      running for ever into rejecting.

  - title: "Proposition 1.3: add the endmarkers"
    text: |
      The new machine steps over ¢ and does as M does. Suppose that the word is read, and M would
      make a λ-move with ℓ = 1/3.
    ask: With what probability must the new machine read $ and halt?
    answer: |
      With 1 − 1/3 = 2/3, for that is when M stops. It halts with M's answer. So each path of M
      is one new path, with the same product.
    machine: restless
    steps: "1.3"
    input: ab
    show: both

  - title: Why removing $ is hard
    text: |
      Our first machine makes all its tosses after $, and destroys its stack to make them.
    ask: Without $, why not guess that the input has ended, and start popping?
    answer: |
      A wrong guess has ruined the stack, and that path's probability is lost. A nondeterministic
      machine can afford that, since one good path is enough for it.

      We cannot. After every symbol the answer must be ready, with exactly the right odds, and the
      stack must still be whole.

  - title: The plan for Proposition 1.4
    text: |
      Make the work after $ simpler and simpler, until it can be done in advance.

          Lemma 5.1    remove ¢
          Lemma 4.1    halt only after $, on an empty stack
          Lemma 4.2    the ideal shape: after $, nothing is left but popping
          Lemma 5.2    do that popping in advance, by means of Lemma 5.3
          Lemma 5.4    remove $

      For each we ask two things:

          What goes wrong without it?
          Why does it keep the probabilities?

  - title: Why on every input, and not only on those that we try?
    text: |
      A configuration is a state, a place on the tape and a stack. Each lemma has an invariant:
      which configuration of M a new one stands for. Then we show three things:

          the new start stands for M's start
          from one that stands for c, new moves reach those that stand for c′
          with just the probability with which M's moves lead from c to c′
          at the end, both give the same answer

      All of this speaks of moves, whatever they read. So by induction it holds for every word.

      The last two lemmas toss coins in advance, so that many new configurations stand for one of
      M's. There the answer is M's on average over those coins.

      Our examples illustrate this. They are not the proof.

  - title: "Lemma 5.1: why ¢ cannot just be dropped"
    text: |
      M may work between ¢ and the first letter. This one pushes an H there, with 1/3, and later
      accepts if it finds it. Drop that work, and the odds are gone. Making ¢ a λ-move would do,
      but the paper asks for more: a machine whose first move reads a symbol.
    machine: coin-first
    input: aa
    show: diagram

  - title: "Lemma 5.1: read first, and tag the stack"
    text: |
      So read the first letter too early, but make M's move on ¢. Write the letter into the cells
      as a tag, where it stays in sight: Z0(a) is Z0, tagged with a. Beneath lies a real Z0.
    machine: coin-first
    steps: "5.1"
    stage: 5.1a
    input: aa
    show: picture

  - title: "Lemma 5.1: M catches up"
    text: |
      λ-moves replay what M did before the first letter, and then its move on that letter, taken
      from the tag. A state that replays has a prime, as in toss'. Afterwards tags are ignored.
      M is on the left. Cells with the same number stand for each other.
    machine: coin-first
    steps: "5.1"
    input: aa
    show: run

  - title: "Lemma 5.1: does peeking change the odds?"
    ask: The new machine has seen a letter before it tosses M's coin. Can that bias the coin?
    answer: |
      No. The replay does not use the tag until M would read that letter. Each move of M is one
      new move with the same probability, so every path keeps its product. The invariant: strip
      the tags, and you see M's stack.
    machine: coin-first
    steps: "5.1"
    input: aa
    show: both

  - title: "Lemma 4.1: why halting early is in the way"
    text: |
      This machine gives up at each a, with 1/2. A machine without endmarkers cannot: it must read
      the whole word. And we are going to work out what M says at $, so a path that never gets
      there would drop out of the sum. So every path has to reach $.
    machine: early-exit
    input: aa
    show: diagram

  - title: "Lemma 4.1: remember the verdict"
    text: |
      Where M would halt in no, enter no~, which only remembers that answer. It pops everything,
      reads on to $, and halts there.

      If M halts after $, the stack is emptied first too, in a state such as yes$ ($ has been
      read). So every path ends by popping down to Z0, and the next lemmas face just that one case.
    machine: early-exit
    steps: "4.1"
    stage: 4.1a
    case: 2
    input: aa
    show: picture

  - title: "Lemma 4.1: does waiting cost anything?"
    ask: The new paths are longer. M accepts {input} with {given.accept}. Is that less afterwards?
    answer: |
      No. Every added move has probability 1, so no product changes, and the remembered answer is
      the one that M gave.
    machine: early-exit
    steps: "4.1"
    input: aa
    show: both

  - title: "Lemma 4.2: the ideal shape, and what it is for"
    text: |
      Lemma 5.2 will keep in each cell a forecast of what M would answer if $ came now. That fails
      if M still pushes and wanders after $, so it needs this ideal shape:

          1  A λ-move only pops, or halts on Z0.
      Then the work after $ is one pass down the stack, each cell seen once.

          2  A move that reads pushes one symbol at most.
      Then the forecast has to advance by only one cell in a move.

          3  No move replaces the top.
      Then a cell's forecast stays true as long as the cell is there.

          4  No λ-move follows a stay or a push.
      Then $ either ends the run at once, or pops and starts that one pass.

      Four stages bring these about, in this order.

  - title: "Lemma 4.2: a machine that is out of shape"
    text: |
      On each a this machine pushes two symbols, B above A. Then a λ-move pops the B or stays, each
      with 1/2. On $ it accepts if B is on top. The long push breaks condition 2, the λ-stay
      breaks condition 1, and both λ-moves break condition 4.
    machine: long-push
    input: aa
    show: diagram

  - title: "Lemma 4.2, stage 1: λ-moves only pop"
    text: |
      Merge each series of λ-moves with the read or the pop that ends it. The merged move has the
      product of its parts. Series that end alike are added up; (δ*) labels that sum below.
      So every path is still counted, once.
    machine: long-push
    steps: "4.2"
    stage: 4.2a
    case: 2
    input: aa
    show: picture

  - title: "Lemma 4.2, stage 1: a series may go round"
    text: |
      This machine tosses a coin twice, by λ-moves; heads has 3/10. It accepts on heads then
      tails, rejects on tails then heads, and otherwise starts over.
    ask: Infinitely many series lead to acceptance. What do they sum to?
    answer: |
      Call the sum x. Either the first round accepts, or it starts over:

          a round accepts    3/10 · 7/10 = 21/100
          it starts over     1 − 2 · 21/100 = 58/100
          so                 x = 21/100 + 58/100 · x

      Hence x is {accept}. Loops that keep the stack bounded always give linear equations, which we
      solve exactly. The paper allows no loops, so this goes beyond it.
    machine: level-loop
    input: a
    show: nothing

  - title: "Lemma 4.2, stage 2: push one block"
    text: |
      Hold M's top symbol in the state, and pack the rest of what a move writes into one cell, a
      block such as A·B. Unpack them, and you see M's stack. Each move is still one move, with its
      own odds. (Z1 is a spare bottom that stage 1 laid, so that Z0 can go into a block.)
    machine: long-push
    steps: "4.2"
    stage: 4.2b
    input: aa
    show: run

  - title: "Lemma 4.2, stage 3: never replace"
    text: |
      Taking a symbol out of a block replaces that block. So hold the top block in the state too:
      changing it is then a stay. Blocks are of bounded length, so the states stay finitely many.
      (Stage 3 lays a spare bottom of its own, Z3.)
    machine: long-push
    steps: "4.2"
    stage: 4.2c
    input: aa
    show: run

  - title: "Lemma 4.2, stage 4: toss the next coin early"
    text: |
      Say a move surely pushes Y and enters p. There a λ-move pops Y with 1/3, which is ℓ, or M
      reads on, with 2/3. The push knows that Y will be on top, so it can toss that coin itself:

          with ℓ        1/3    push and pop at once, which is a stay
          with 1 − ℓ    2/3    push Y, and enter p°

      p° is a copy of p that is bound to read: it has no λ-moves.
    ask: In p, the move that reads had 2/3. What must it have in p°?
    answer: |
      It is divided by 1 − ℓ, so it has 1. Left as it was, the path would pay for the same coin
      twice. Divided, the path keeps its product:

          before    1 · 2/3 = 2/3          after    2/3 · 1 = 2/3

      After a stay the top is known too, so the coin is tossed again. Only after a pop is it
      unknown, and there a λ-move may still follow.

  - title: "Lemma 4.2, stage 4: a push and a pop are a stay"
    text: |
      Here is the first of those two moves, on a machine that pushes an A and may pop it at once.
      The two moves have become one, with their product. Dotted cells are held in the state, so on
      the real stack this is a stay.
    machine: long-push
    steps: "4.2"
    stage: 4.2d
    case: 3
    input: aa
    show: picture

  - title: "Lemma 4.2: why nothing changes"
    ask: Paths have been merged and split. Why is {input} still accepted with {given.accept}?
    answer: |
      Holding symbols in the state only changes where they are kept. Merging gives one move the
      product of its parts, and adds up paths that end alike. Stage 4 multiplies by 1 − ℓ and then
      divides by it. So the same products are summed, in other groups.
    machine: long-push
    steps: "4.2"
    input: aa
    show: both

  - title: "Lemma 5.2: what is left after $"
    text: |
      This machine is in ideal shape. It pushes an A for each a. On $ it pops one and enters hope.
      Each further A that it pops turns hope into won with 1/3. On Z0, won accepts and hope rejects.
      So its answer depends on the whole stack, and without $ it could not go and look.
    machine: coin-per-cell
    input: aaa
    show: rules

  - title: "Lemma 5.2: the wrong way round"
    text: |
      What follows $ is a finite automaton with a coin, whose input is the stack. We would like to
      run it while the stack is written, and have its answer ready at $.
    ask: What stands in the way?
    answer: |
      It reads the stack from the top, and the stack is written from the bottom. When we write a
      cell, we do not know in which state M will come down to it.

      We could work out the odds for every state. But those numbers take ever new values as the
      stack grows. A cell holds one of finitely many symbols, and a number spread over many cells
      could only be read by popping them.

      So a cell's forecast is a drawn yes or no for every state, in place of its odds. That is a
      set of states, and there are only finitely many sets.

  - title: "Lemma 5.2: first, let $ leave the stack alone"
    text: |
      The top cell's set will speak of the whole stack, so $ must not change it. A pop on $ into
      hope becomes a stay into hope↓, “about to pop”, which then surely pops by a λ-move. That bends
      condition 4, but harmlessly: this lemma is about to remove every move after $.
    machine: coin-per-cell
    steps: "5.2"
    stage: 5.2a
    case: 2
    input: aaa
    show: picture

  - title: "Lemma 5.3: the reversed automaton K"
    text: |
      K reads the stack from the bottom. Its state is a random set S of M's states. This is its
      invariant, for every state q:

          Pr[ q is in S ] = Pr[ M accepts from q, on the stack so far ]

      Now put A on top. M would pop it first, going from q to some p with a probability that we
      call U[q,p]. Then it needs p to be in S. So q should get into the next set with

          β(q) = the sum of U[q,p] over all p in S

      In our example, won accepts on Z0 and hope rejects. So after Z0, S = {won, yes}: the state
      yes has accepted already, and is in every set.

      Popping A takes hope to won with 1/3, and to hope, which is not in S, with 2/3.
      So β(hope) = 1/3. (K is due to Nasu and Honda, 1968.)

  - title: "Lemma 5.3: sum the columns in S"
    text: |
      Here is U for our example: a row for each q, a column for each p. Adding up the columns of
      the states in S gives β, drawn as bars.
    machine: coin-per-cell
    steps: "5.2"
    stage: 5.2b
    case: 2
    input: aaa
    show: picture

  - title: "Lemma 5.3: from bars to one set"
    text: |
      K must draw one set, which holds each q with probability β(q). Lay the bars one above another,
      draw one point evenly between 0 and 1, and take every state whose bar covers it. Say:

          β(p) = 3/4    ██████████████████████████████
          β(q) = 1/4    ██████████
                        0         1/4                 3/4       1
    ask: Which sets can be drawn, and how often?
    answer: |
      The ends of the bars cut the line into layers, each as likely as it is wide:

          p and q              1/4
          p alone              3/4 − 1/4 = 1/2
          the empty set, ∅     1 − 3/4 = 1/4

      So p is in the set with 1/4 + 1/2 = 3/4, and q with 1/4, as wanted.

  - title: "Lemma 5.3: the layers of our example"
    text: |
      The same cut, on the bars that we had. No layer gives ∅ here, since some bar is full.
    machine: coin-per-cell
    steps: "5.2"
    stage: 5.2b
    case: 3
    input: aaa
    show: picture

  - title: "Lemma 5.3: is that enough?"
    text: |
      The layers tie the states together: one with a short bar is never in the set without those
      that have longer ones.
    ask: M's coins are not tied like that. Why does it do no harm?
    answer: |
      β(q) is a sum, and the mean of a sum needs only the mean of each term, tied or not:

          Pr[ q is in the next set ] = the sum of U[q,p] · Pr[ p is in S ]

      By induction, that is M's chance to pop the cell and then accept. And in the end we ask about
      one state only, never about two at once.

      In our example, hope is in the set after one A with 1/3, and after two with
      1/3 · 1 + 2/3 · 1/3 = 5/9. On aaa, $ pops the third A and enters hope, so that is M's answer.

  - title: "Lemma 5.2: run K on the stack"
    text: |
      Each push takes K one step, and writes its new set beside the new cell. A pop uncovers the
      older set. On $, M would enter some state: accept at once if it is in the top cell's set.
      One run's odds now depend on its draws, but their mean is M's. (The lower Z0 is a spare.)
    machine: coin-per-cell
    steps: "5.2"
    input: aaa
    show: run

  - title: "Lemma 5.2: do old sets go stale?"
    ask: A pop uncovers a set that was drawn long ago. Does it still have the right odds?
    answer: |
      Yes. It speaks of its cell and those beneath, which have not changed. And before $ no move of
      M depends on a set, so the path taken tells nothing about it. By Lemma 5.3 the look-up on $
      says yes just as often as M's popping would.
    machine: coin-per-cell
    steps: "5.2"
    input: aaa
    show: both

  - title: "Lemma 5.4: remove $"
    text: |
      One thing is left: the machine still waits for $ to give its answer. So let it answer after
      every move, in case that was the last.

      Let d be the probability that $, if it were read now, would be accepted. After each move into
      a state p, toss a coin:

          with d        enter p:yes, which accepts
          with 1 − d    enter p:no, which rejects

      Both go on as p does. (If a λ-move may come first, d is the probability given that none does.)

      This is why the λ-moves after $ had to go first. A move sees only the state and the top cell.
      While M still popped after $, d depended on the whole stack. After Lemma 5.2 the state and
      the top cell settle it.

  - title: "Lemma 5.4: an answer at every step"
    text: |
      The new machine has no $. Beside its state is the answer that it would give if the word ended.
    machine: coin-per-cell
    steps: 5.2,5.4
    input: aaa
    show: run

  - title: "Lemma 5.4: what do the wasted answers cost?"
    ask: An answer is drawn after every symbol, and all but the last are wasted. What do they cost?
    answer: |
      Nothing. p:yes and p:no move alike, so an old answer splits a path into two whose factors,
      d and 1 − d, add up to 1. Only the last answer counts, and it has the odds of $.
    machine: coin-per-cell
    steps: 5.2,5.4
    input: aaa
    show: both

  - title: "Lemma 5.4: after a pop"
    text: |
      Think of a machine for a^n b^n, which pops an A for each b. After that pop, the answer is yes
      if Z0 has come to the top, and no if another A has.
    ask: The move that pops sees only the old top. How can it draw the answer?
    answer: |
      It cannot. It enters a waiting state, p⁺, whose only move is a λ-move: that sees the new top,
      and draws the answer.

      The machine never stops in p⁺, since there ℓ = 1. So the detour costs no probability.

  - title: "Lemma 5.4: the empty word"
    ask: M accepts the empty word with {given.accept}. A start state says yes or no. What now?
    answer: |
      Start in a waiting state too, whose λ-move draws the first answer. This opening coin is our
      repair, and the one λ-move that we allow before the first symbol. Without it, the empty word
      could only get 0 or 1.
    machine: coin-first
    steps: "1.4"
    show: both

  - title: "Proposition 1.4: the whole chain"
    text: |
      Back to our first machine. Each row is the machine after one more lemma, evaluated on its
      own. The one after Lemma 5.4 has no endmarkers, which completes Theorem 1.1.
      The last row, `direct`, is a short cut of our own, to which we come at the end.
    machine: binary-fraction
    steps: "1.4"
    input: "1011"
    show: lemmas

  - title: Does the order matter?
    text: |
      The paper runs Lemmas 4.1 and 4.2 first, and then 5.1, 5.2 and 5.4. We began with 5.1.
    ask: What would go wrong if ¢ were removed after Lemma 4.2?
    answer: |
      The replay of Lemma 5.1 makes λ-moves that do not pop. That breaks the ideal shape, just
      before Lemma 5.2 needs it.

      The plan and the main ideas are the paper's. But to keep the probabilities, it needs this
      order, and small repairs to some rules. Construct marks each such case with ⚠, and there d
      shows an example.

  - title: The price
    text: |
      The paper bounds the size of the result, and its bound is doubly exponential. Two steps each
      cost one exponential:

          Lemma 4.2    a symbol for every block: every word that a move may push
          Lemma 5.2    a symbol for every set of states, and states hold blocks
    ask: Yet our first machine's {given.stack} stack symbols become only {stack}. Why so few?
    answer: |
      The bound counts every block and every set that could be written down. We build only what
      some input reaches. M pushes few different words, and the layers of one draw are nested, so
      few sets ever occur.

      What is never reached carries no probability, so leaving it out changes nothing.
    machine: binary-fraction
    steps: "1.4"
    show: nothing

  - title: "Corollary 1.2: without coins"
    ask: M is deterministic. Does the new machine toss coins?
    answer: |
      No. Every bar of Lemma 5.3 is empty or full, so there is one layer, and every d of Lemma 5.4
      is 0 or 1.
      And what is above 0 stays above 0, so a nondeterministic machine keeps its language too.
    machine: anbn
    steps: "1.4"
    input: aabb
    show: lemmas

  - title: "Proposition 4.4: reading backwards"
    text: |
      The ideal shape has a second use. For any M, some machine gives M's verdict on the reversed
      word. Only the verdict is kept: the odds come very close to even.

      It guesses M's answer and last state, and then undoes M's moves, last first. In ideal shape
      that is simple: a pop undoes a push, and a push of a guessed symbol undoes a pop. If it
      arrives at M's start, it gives the guessed answer.

      Our first machine accepts 011 with 3/4, and rejects 110. Its reversal gets {input} in place
      of 011, and its verdict is: {verdict}.
    machine: binary-fraction
    steps: 4.2,4.4
    input: "011"
    show: nothing

  - title: "Proposition 4.4: every path must pay the same"
    text: |
      The moves into a state may sum to more than 1, so the undone moves must be scaled down. Say
      that M accepts with 3/5, on a path with one more λ-move than the one that rejects, with 2/5.
    ask: Halve every undone move. Does the verdict survive?
    answer: |
      No. The longer path is halved once more, and 3/5 · 1/2 = 3/10 loses to 2/5.

      So the factor must depend on the length of the word alone. Every λ-pop removes a cell that
      some read has pushed, and we let the two share what that read would have paid.

      What the scaling leaves over goes half to accept and half to reject. So M's lead shrinks by
      the same factor on all paths, and keeps its sign. A bounded error is not kept.

  - title: Three open questions
    text: |
      The paper ends by asking how small the machine without endmarkers can be.

          1  Would it be much smaller if its error could be a little larger?

          2  Are polynomially many states enough, with exponentially many
             stack symbols?

          3  Are there much better bounds for deterministic and for
             nondeterministic machines, perhaps by way of grammars?

      On the first we have nothing to say. For the others we have a proposal.

  - title: "`direct`: ours, tested and not refereed"
    text: |
      Skip the ideal shape, and so the blocks. Work out beforehand the odds that M, after $, pops a
      cell into each state, whatever it pushes meanwhile. Use those as U, and draw sets and answers
      as before. From n states and m symbols this makes at most 4n + 2 states and m·2^n symbols.
    machine: binary-fraction
    steps: direct
    input: "1011"
    show: both

  - title: What `direct` does and does not settle
    text: |
      It says yes to question 2, and it keeps a deterministic machine deterministic, which bears on
      question 3. For a nondeterministic machine, our `guess-end` needs no new stack symbol: it
      may guess where the word ends.

      The caveats:

          It is ours. It is tested on random machines, and has not been refereed.
          It may open with λ-moves; after Lemma 5.1, with the opening coin alone.
          M must halt after $ with probability 1.
          The odds of popping a cell solve equations, which are not linear
          if M's λ-moves push. They can then be irrational, and we refuse.

      `ppda --lesson short` shows it at work, in ten minutes.

  - title: What to remember
    text: |
      $ lets a machine put work off until the end. The proof brings that work forward:

          simplify it      until it is a finite automaton on the stack
          reverse it       so that it runs while the stack is written
          answer always    since an answer that is not needed costs nothing

      To try it on a machine of your own, press o to open one, and 2 to step through the proof.

      Source: Tomoyuki Yamakami, “The No Endmarker Theorem for One-Way Probabilistic Pushdown
      Automata”.
