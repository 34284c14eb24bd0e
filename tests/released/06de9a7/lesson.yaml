# The built-in lesson. docs/teaching.md describes the format.
title: The No Endmarker Theorem
screens:
  - title: Does a pushdown automaton need to see the end?
    text: |
      A machine with a stack and a coin reads its input once, from left to right.
      Some books give it two markers, one at each end of the tape. Others do not.

          with endmarkers       ¢ 1 0 1 1 $
          without                 1 0 1 1

      For machines without a coin, it has long been known that this makes no difference.
      Tomoyuki Yamakami showed that it makes none with a coin either: every input keeps exactly its probabilities.

      We will build that proof and run it. Every figure in this talk is computed as you see it.

          → next screen    ← back    c contents    Enter explore the example

  - title: One move
    text: |
      In state q, with a on top of the stack, the machine reads σ, goes to p, and replaces a by a word w.
      It may also read nothing: that is a λ-move.

          δ(q, σ, a | p, w) = the probability of that move

      Whatever symbol comes next, the moves on it and the λ-moves sum to 1.
    machine: binary-fraction
    show: rules

  - title: "The first model: with ¢ and $"
    text: |
      The tape is ¢ x $, and the machine halts when it enters an accepting or a rejecting state.
      This one copies its input to the stack. After $ it goes on with λ-moves, tossing a coin for each cell.
    machine: binary-fraction
    input: "1011"
    show: run

  - title: What is the probability?
    text: |
      The same machine. For each cell from the top: heads, accept on 1 and reject on 0; tails, pop it.
    ask: With what probability does it accept {input}?
    answer: |
      The k-th cell from the top decides with probability 1/2^k. Add up the cells that hold a 1, and Pr[accept] = {accept}:
      the input, read backwards as a binary fraction.
    machine: binary-fraction
    input: "1011"
    show: diagram

  - title: Verdicts and error
    text: |
      A machine accepts x if it does so with probability above 1/2. The error ε(x) is the probability of the other answer.
      Coins add power: this machine recognises a^n b^n c^n, which is not context-free.
      It accepts the near miss {input} with probability only {accept}.
    machine: anbncn
    input: aabcc
    show: table

  - title: "The second model: no endmarkers"
    text: |
      Now the tape is x alone, and nothing halts early. When the input is over the machine stops, unless it makes another λ-move.
      Its state is its answer. It never learns that a symbol was the last.
    machine: restless
    input: ab
    show: run

  - title: "Theorem 1.1: the endmarkers do not matter"
    text: |
      Fix a language, and an error ε(x) for each input. A machine with endmarkers achieves that error if and only if a machine without them does.

      There are two directions, and each keeps every probability:

          Proposition 1.3    add ¢ and $       one step, small
          Proposition 1.4    remove them       five lemmas, vast

      The paper assumes that every path halts. We also allow λ-loops, if they keep the stack bounded and can be left.

  - title: "Proposition 1.3: add the endmarkers"
    text: |
      Call the given machine M. Step over ¢, and do as M does. At the end M stops with probability 1 − ℓ, where ℓ is its chance of a λ-move.
      So read $ with that probability, and halt with M's answer.
    machine: restless
    steps: "1.3"
    case: 3
    input: ab
    show: case

  - title: "Proposition 1.3: path for path"
    text: |
      Each path of M is one path of the new machine, with one move added at each end.
      So {input} is accepted with {before.accept} before and {accept} after.
    machine: restless
    steps: "1.3"
    input: ab
    show: run

  - title: Why $ is the hard part
    text: |
      Our first machine makes all its coin tosses after $, and destroys its stack to make them.
    ask: Without $, why not just guess that the input has ended, and start popping?
    answer: |
      A wrong guess has ruined the stack, and its probability is lost. A nondeterministic machine can afford that.
      We cannot: after every symbol the answer must be ready with exactly the right odds, and the stack must be intact.
    machine: binary-fraction
    input: "1011"
    show: diagram

  - title: The plan for Proposition 1.4
    text: |
      Make the work after $ simpler and simpler, until it can be done in advance.

          Lemma 5.1    remove ¢
          Lemma 4.1    halt only at $, on an empty stack
          Lemma 4.2    push one symbol at a time; λ-moves only pop
          Lemma 5.2    no λ-moves after $, by means of Lemma 5.3
          Lemma 5.4    remove $

      Each lemma gives a new machine with the same probabilities.
      Each has the same kind of proof: a configuration of the new machine stands for one of the old, and the probabilities match.

  - title: "Lemma 5.1: remove ¢"
    text: |
      Claim: a machine can do without ¢.
      The trouble is that M may do a great deal between ¢ and the first letter. This one tosses a coin there.
      Without ¢, the first step already reads a letter.
    machine: coin-first
    input: aa
    show: diagram

  - title: "Lemma 5.1: read first, and tag the stack"
    text: |
      Read the first symbol σ too early, and make M's move on ¢ instead. Write σ into every cell, so that it stays in sight.
    machine: coin-first
    steps: "5.1"
    stage: 5.1a
    input: aa
    show: case

  - title: "Lemma 5.1: M catches up"
    text: |
      Watch the heads: the right one is ahead until λ-moves have replayed what M did.
      Every move keeps its probability, so {before.accept} stays {accept}.
    machine: coin-first
    steps: "5.1"
    input: aa
    show: run

  - title: "Lemma 4.1: halt only at $"
    text: |
      Claim: a machine can read all its input and empty its stack before it halts.
      A machine without endmarkers has to read everything, so we will need this.
      The machine below may give up at every a.
    machine: early-exit
    input: aa
    show: diagram

  - title: "Lemma 4.1: remember the verdict"
    text: |
      Where M would halt, enter a state that only remembers the verdict. Then pop everything, and read on to $.
    machine: early-exit
    steps: "4.1"
    stage: 4.1a
    case: 2
    input: aa
    show: case

  - title: "Lemma 4.1: does waiting cost anything?"
    ask: The new paths are longer. M accepts {input} with {before.accept}. Does the new machine accept less often?
    answer: No, it is {accept}. Every added move has probability 1, so no product changes.
    machine: early-exit
    steps: "4.1"
    input: aa
    show: table

  - title: "Lemma 4.2: the ideal shape"
    text: |
      Claim: every machine can be made so that

          a move that reads   stays, pushes one symbol, or pops
          a λ-move            pops or halts, and comes only after a pop

      It takes four stages. This machine breaks both rules.
    machine: long-push
    input: aa
    show: rules

  - title: "Lemma 4.2, stage 1: λ-moves only pop"
    text: |
      Merge each series of λ-moves with the read or the pop that ends it. δ* sums the probabilities of all series between two points.
    machine: long-push
    steps: "4.2"
    stage: 4.2a
    case: 2
    input: aa
    show: case

  - title: "Lemma 4.2: a series may go round"
    text: |
      Here we go beyond the paper. This machine tosses a biased coin twice, and starts over if the two tosses agree.
    ask: Infinitely many series lead to acceptance. What do they sum to?
    answer: |
      The sum x is Pr[one round accepts] + Pr[it starts over] · x, so x = {accept}. In general δ* solves a linear system.
    machine: level-loop
    input: a
    show: rules

  - title: "Lemma 4.2, stage 2: push one block"
    text: |
      Keep the top symbol in the state, and pack the rest of what a move writes into one new symbol.
      Cells with the same number stand for each other.
    machine: long-push
    steps: "4.2"
    stage: 4.2b
    input: aa
    show: run

  - title: "Lemma 4.2, stage 3: never replace"
    text: |
      Taking a symbol out of a block replaces the block. So keep the top block in the state too, where replacing it is free.
    machine: long-push
    steps: "4.2"
    stage: 4.2c
    case: 2
    input: aa
    show: case

  - title: "Lemma 4.2, stage 4: toss the next coin early"
    text: |
      After a push or a stay, the new top is known. So decide now whether a λ-pop comes next, and if so, fold it in.
    machine: long-push
    steps: "4.2"
    stage: 4.2d
    case: 4
    input: aa
    show: case

  - title: "Lemma 4.2: why nothing changes"
    text: |
      Stage 2 only moves symbols between the stack and the state.
      Stages 1, 3 and 4 regroup the factors of each path: a merged move has the product, and merged paths have the sum.
    machine: long-push
    steps: "4.2"
    input: aa
    show: table

  - title: What is left after $
    text: |
      In ideal shape, all that follows $ is popping. That is a finite automaton, with a coin, which reads the stack from the top.
      Our next example pushes a cell for each a. After $, each cell but one gives it one more chance to win.
    machine: coin-per-cell
    input: aaa
    show: run

  - title: The wrong way round
    text: |
      We would like to run that finite automaton while the stack is being written, and have its answer ready at $.
    ask: What stands in the way?
    answer: |
      It reads the stack from the top, and the stack is written from the bottom.
      We need an automaton for the reversed word, with the same probabilities.
    machine: coin-per-cell
    input: aaa
    show: diagram

  - title: "Lemma 5.3: the reversed automaton K"
    text: |
      K reads the stack from the bottom. Its state is a random set S of M's states, at first the accepting ones. We keep this true:

          Pr[ q is in S ] = Pr[ M accepts from q, on the stack so far ]

      Now put a symbol a on top. M pops it first, going from q to p with probability Uₐ[q,p], and then it needs p to be in S.
      So q should get into the next set with probability

          β(q) = the sum of Uₐ[q,p] over all p in S

      The idea is due to Nasu and Honda (1968).

  - title: "Lemma 5.3: sum the columns in S"
    text: |
      Here is Uₐ for our example. The marked columns are the states in S. Adding them up gives β, drawn as bars.
    machine: coin-per-cell
    steps: "5.2"
    stage: 5.2b
    case: 2
    input: aaa
    show: case

  - title: "Lemma 5.3: cut the bars into layers"
    text: |
      Draw one point between 0 and 1, and take every state whose bar covers it. Each layer is a set, and its width is its probability.
    machine: coin-per-cell
    steps: "5.2"
    stage: 5.2b
    case: 3
    input: aaa
    show: case

  - title: "Lemma 5.3: try it on a stack"
    text: |
      Below, K reads a whole stack, cell by cell. Its sets are random, yet the one probability that we ask for is M's own.
    machine: coin-per-cell
    steps: "5.2"
    stage: 5.2b
    input: aaa
    show: rules

  - title: "Lemma 5.3: is that enough?"
    text: |
      The layers tie the states together: one with a short bar is never in the set without those that have longer ones.
    ask: M's coins are not tied like that. Why does it do no harm?
    answer: |
      β(q) is a sum, and the mean of a sum needs only the mean of each term:

          mean of β(q) = Σ Uₐ[q,p] · Pr[ p is in S ]

      By induction that is M's chance to pop a and then accept. In the end we ask about one state only.

  - title: "Lemma 5.2: no λ-moves after $"
    text: |
      Claim: a machine in ideal shape can halt on $ itself. Run K as the stack is written, and note its move in each cell.
    machine: coin-per-cell
    steps: "5.2"
    case: 2
    input: aaa
    show: case

  - title: "Lemma 5.2: the coins are tossed in advance"
    text: |
      The top cell always holds K's set for the whole stack, and a pop uncovers the set from before.
      On $, M would enter some p. Accept if p is in the set: that has probability {accept}, as before.
    machine: coin-per-cell
    steps: "5.2"
    input: aaa
    show: run

  - title: "Lemma 5.4: remove $"
    text: |
      Claim: a machine that halts on $ can do without it. After every move, draw the answer that $ would give, and keep it in the state.
    machine: coin-per-cell
    steps: 5.2,5.4
    input: aaa
    show: case

  - title: "Lemma 5.4: what do the wrong guesses cost?"
    ask: The machine draws an answer after every symbol, and all but the last are wasted. What do they cost?
    answer: |
      Nothing. p:yes and p:no move alike, so an old answer's factors d and 1 − d add up to 1.
      These {rules} rules accept {input} with {accept}, as the first machine did.
    machine: coin-per-cell
    steps: 5.2,5.4
    input: aaa
    show: run

  - title: "Proposition 1.4: the whole chain"
    text: |
      Back to the binary fraction. Each column is a different machine, evaluated on its own.
      The last has no endmarkers, and accepts {input} with {accept}. The lemmas do this for any such machine, which completes Theorem 1.1.
    machine: binary-fraction
    steps: "1.4"
    input: "1011"
    show: table

  - title: A word on the printed proof
    text: |
      The plan and the main ideas are the paper's. But to keep the probabilities, some of its rules need small repairs, and the lemmas need another order.
      In Construct, each such case is marked ⚠, and d shows an example.
    erratum: order

  - title: The price
    text: |
      Lemma 4.2 may raise the size exponentially, and Lemma 5.2 does so again.
      But little of that is ever reached: here {given.rules} rules become {rules}.
    machine: binary-fraction
    steps: "1.4"
    input: "1011"
    show: sizes

  - title: "Corollary 1.2: without coins"
    text: |
      If every probability is 0 or 1, then β has one layer and every answer is certain. So a deterministic machine stays deterministic.
      And what is above 0 stays above 0, so a nondeterministic machine keeps its language.
    machine: anbn
    steps: "1.4"
    input: aabb
    show: table

  - title: "Proposition 4.4: reversal"
    text: |
      The ideal shape has another use: each move can be undone. Guess how M ended, and run it backwards, with its probabilities as weights.
    machine: slow-drain
    steps: "4.4"
    case: 3
    input: aa
    show: case

  - title: "Proposition 4.4: the verdict survives"
    text: |
      The weights must be scaled down to be probabilities, and every path by the same factor. What is left over goes half to each side.
    ask: M accepts {input} with {given.accept}. How large is the reversed machine's lead?
    answer: |
      Tiny: it accepts with {accept}. The gap is divided by D · C^(2|x|+4), here with C = {scale.C} and D = {scale.D}.
      The verdict is kept, but a bounded error is not.
    machine: slow-drain
    steps: "4.4"
    input: aa
    show: table

  - title: Open questions
    text: |
      The paper asks: can the machines be far smaller, with or without coins? Does it help to allow a little extra error?
      Merging what behaves alike is a start. It takes our result from {before.rules} rules to {rules}.
    machine: binary-fraction
    steps: 1.4,minimize
    input: "1011"
    show: sizes

  - title: What to remember
    text: |
      $ lets a machine put work off until the end. The proof brings that work forward, in three moves:

          simplify it    until it is a finite automaton on the stack
          reverse it     so that it runs while the stack is written
          answer always  since an answer that is not needed costs nothing

      To try it on a machine of your own, press o to open one, and 2 to step through the proof.

      Source: Tomoyuki Yamakami, “The No Endmarker Theorem for One-Way Probabilistic Pushdown Automata”.
