# Each group has a sound file. A case makes a slip in it, names the advice that must follow, and takes that advice.
# In `slip` and in each of `cures`, a key is text to replace. src/format/tests/cures.rs runs them.

- kind: machine
  file: |
    input: [a, b, "*"]
    start: open
    accept: good
    otherwise: reject
    rules:
      - {from: open, read: ¢, to: loop}
      - {from: loop, read: a, to: loop, push: A}
      - {from: loop, read: "*", to: loop, push: "*"}
      - {from: loop, read: b, top: [A, "*"], to: loop, pop: true}
      - {from: loop, read: $, top: Z0, to: good}
  cases:
    - code: encoding
      advice: "save it as UTF-8"
      slip: {"saved as": "Windows-1252"}
      cures:
        - {"saved as": "UTF-8"}
    - code: encoding
      advice: "retype that line"
      slip: {"saved as": "mixed"}
      cures:
        - {"saved as": "UTF-8"}
    - code: encoding
      advice: "save it as UTF-8"
      slip: {"saved as": "UTF-32"}
      cures:
        - {"saved as": "UTF-8"}
    - code: ignored-option
      advice: "by the states in `accept`"
      slip: {"--accept-by": "empty-stack"}
      cures:
        - {"--accept-by": "final-state"}
    - code: empty
      advice: "ppda new"
      slip: {"whole file": ""}
      cures:
        - {"whole file": "starter"}
    - code: format
      advice: "a later ppda"
      slip: {"start:": "format: 2\nstart:"}
      cures:
        - {"format: 2": "format: 1"}
    - code: syntax
      advice: "remove the `---`"
      slip: {"rules:": "---\nrules:"}
      cures:
        - {"---\n": ""}
    - code: syntax
      advice: "remove the lines with"
      slip: {"input:": "```yaml\ninput:"}
      cures:
        - {"```yaml\n": ""}
    - code: syntax
      advice: "an ordinary space"
      slip: {"input: ": "input:\u00a0"}
      cures:
        - {"\u00a0": " "}
    - code: syntax
      advice: "check the brackets"
      slip: {"push: A}": "push: A"}
      cures:
        - {"push: A": "push: A}"}
    - code: syntax
      advice: "write `read: a`"
      slip: {"read: a": "read:a"}
    - code: syntax
      advice: "for a symbol"
      slip: {"push: A}": "push: #}"}
    - code: syntax
      advice: "for a symbol"
      slip: {"push: A}": "push: -}"}
    - code: syntax
      advice: "for a symbol"
      slip: {"push: A}": "push: *}"}
    - code: syntax
      advice: "for a symbol"
      slip: {"push: A}": "push: &}"}
    - code: syntax
      advice: "for a symbol"
      slip: {"b, \"*\"]": "b, \"*\", #]"}
    - code: syntax
      advice: "for a symbol"
      slip: {"start:": "bottom: Z0\nname: -\nstart:"}
    - code: syntax
      advice: "for a symbol"
      slip: {"read: \"*\"": "read: *"}
    - code: indentation
      advice: "ordinary spaces"
      slip: {"  - {from: open": "\t- {from: open"}
      cures:
        - {"\t": "  "}
    - code: shape
      advice: "a space after its colon"
      slip: {"{from: open, read: ¢, to: loop}": "from:open"}
      cures:
        - {"from:open": "{from: open, read: ¢, to: loop}"}
    - code: shape
      advice: "write λ for nothing"
      slip: {"push: A": "push: !"}
      cures:
        - {"!": "λ"}
        - {"!": "\"!\""}
    - code: shape
      advice: "put it in quotes"
      slip: {"to: good": "to: [good]"}
      cures:
        - {"[good]": "\"[good]\""}
    - code: shape
      advice: "begin each with"
      slip: {"start:": "tests: {input: ab, accept: 1}\nstart:"}
      cures:
        - {"tests: ": "tests:\n- "}
    - code: shape
      advice: "at least one value"
      slip: {"top: Z0": "top: []"}
      cures:
        - {"[]": "[Z0]"}
        - {"[]": "λ"}
    - code: repeated-key
      advice: "keep one"
      slip: {"top: Z0": "top: Z0, top: A"}
      cures:
        - {", top: A": ""}
        - {"top: Z0, top: A": "top: [Z0, A]"}
    - code: missing-key
      advice: "start: q0"
      slip: {"start: open\n": ""}
      cures:
        - {"rules:": "start: q0\nrules:"}
    - code: missing-key
      advice: "input: [a, b]"
      slip: {"whole file": "start: s\nrules: []"}
      cures:
        - {"start:": "input: [a, b]\nstart:"}
    - code: missing-key
      advice: "list them"
      slip: {"whole file": "input: [a]\nstart: q0"}
      cures:
        - {"start:": "rules:\n- {from: q0, read: a, to: q0, push: A}\nstart:"}
    - code: missing-key
      advice: "name the state"
      slip: {"from: open, ": ""}
      cures:
        - {"{read: ¢": "{from: open, read: ¢"}
    - code: missing-key
      advice: "name the next"
      slip: {", to: good": ""}
      cures:
        - {"top: Z0": "top: Z0, to: good"}
    - code: missing-key
      advice: "λ to read nothing"
      slip: {"read: ¢, ": ""}
      cures:
        - {"from: open": "from: open, read: a"}
        - {"from: open": "from: open, read: ¢"}
        - {"from: open": "from: open, read: $"}
        - {"from: open": "from: open, read: λ"}
    - code: missing-key
      advice: "a test expects"
      slip: {"start:": "tests: [{input: ab}]\nstart:"}
      cures:
        - {"input: ab": "input: ab, accept: 1"}
        - {"input: ab": "input: ab, reject: 0"}
        - {"input: ab": "input: ab, verdict: accept"}
    - code: missing-key
      advice: "give the word"
      slip: {"start:": "tests: [{accept: 1}]\nstart:"}
      cures:
        - {"accept: 1": "input: \"\", accept: 1"}
    - code: keyword
      advice: "did you mean"
      slip: {"otherwise: reject": "otherwise: rejetc"}
    - code: keyword
      advice: "use one of those"
      slip: {"start:": "kind: dpda\nstart:"}
      cures:
        - {"dpda": "deterministic"}
    - code: unknown-key
      advice: "did you mean"
      slip: {"push: A": "psuh: A"}
    - code: unknown-key
      advice: "did you mean"
      slip: {"rules:": "transitions:"}
    - code: unknown-key
      advice: "the keys are"
      slip: {"start:": "author: me\nstart:"}
      cures:
        - {"author": "name"}
    - code: unknown-key
      advice: "go in brackets"
      slip: {"push: A": "push: \"*\", A, A"}
    - code: decimal-comma
      advice: "for a number"
      slip: {"push: A": "p: 0,5"}
      cures:
        - {"p: 0,5": "push: [0, 5]"}
    - code: name
      advice: "give it one"
      slip: {"to: good": "to: \"\""}
      cures:
        - {"to: \"\"": "to: good"}
    - code: repeated-name
      slip: {"[a, b": "[a, a, b"}
    - code: one-name
      advice: "for several"
      slip: {"accept: good": "accept: good, *"}
    - code: unknown-name
      advice: "did you mean"
      slip: {"start:": "states: [open, loop, good]\nstart:", "to: good": "to: godo"}
    - code: unknown-name
      advice: "did you mean"
      slip: {"start:": "stack: [A, \"*\", \"#top\"]\nstart:", "push: A": "push: top"}
    - code: unknown-name
      advice: "add it to `stack`"
      slip: {"start:": "stack: [A, \"*\"]\nstart:", "push: A": "push: B"}
      cures:
        - {"stack: [": "stack: [B, "}
        - {"push: B": "push: A"}
    - code: unknown-name
      advice: "several symbols"
      slip: {"start:": "stack: [A, \"*\"]\nstart:", "push: A": "push: A * A"}
    - code: unknown-name
      advice: "several symbols"
      slip: {"start:": "stack: [A, \"*\"]\nstart:", "push: A": "push: [\"A*\", A]"}
    - code: unknown-name
      advice: "either of them"
      slip: {"read: a": "read: a*", "read: \"*\", to: loop": "read: \"*\", to: loop, p: 0"}
    - code: unknown-name
      advice: "did you mean `cent`"
      slip: {"read: ¢": "read: cetn"}
    - code: unknown-name
      advice: "code page lost it"
      slip: {"read: ¢": "read: \"?\""}
      cures:
        - {"\"?\"": "lambda"}
        - {"\"?\"": "λ"}
    - code: joined-symbols
      advice: "probably meant"
      slip: {"push: A": "push: A * A"}
    - code: joined-symbols
      advice: "probably meant"
      slip: {"push: A": "push: [A*, A]"}
    - code: lambda-as-symbol
      advice: "another name"
      slip: {"push: A": "push: eps", "[A, \"*\"]": "eps"}
      cures:
        - {"push: eps": "push: E", "top: eps": "top: E"}
        - {"start:": "stack: [eps, \"*\"]\nstart:"}
    - code: endmarker
      advice: "take it out"
      slip: {"[a, b": "[<end>, a, b"}
      cures:
        - {"<end>, ": ""}
    - code: endmarker
      advice: "use `endmarkers: both`"
      slip: {"start:": "endmarkers: right\nstart:"}
      cures:
        - {"right": "both"}
        - {"[a, b": "[¢, a, b"}
    - code: endmarker
      advice: "use `endmarkers: right`"
      slip: {"start:": "endmarkers: none\nstart:", "read: ¢": "read: λ"}
      cures:
        - {"none": "right"}
        - {"[a, b": "[$, a, b"}
    - code: both-answers
      advice: "one list"
      slip: {"start:": "reject: good\nstart:"}
      cures:
        - {"reject: good\n": ""}
        - {"accept: good\n": ""}
    - code: halting-state
      advice: "separate halting"
      slip: {"accept: good": "accept: loop"}
      cures:
        - {"accept: loop": "accept: good"}
        - {"start:": "endmarkers: none\nstart:", "read: ¢": "read: λ", "read: $": "read: b"}
    - code: stack-action
      advice: "`replace` alone"
      slip: {"pop: true": "pop: true, push: A"}
      cures:
        - {"pop: true, push": "replace"}
    - code: stack-action
      advice: "top: A, pop: true"
      slip: {"top: [A, \"*\"], ": "", "pop: true": "pop: A"}
      cures:
        - {"pop: A": "top: A, pop: true"}
    - code: probability
      advice: "write a fraction such as 1/3, a"
      slip: {"push: A": "p: half"}
      cures:
        - {"half": "1/3"}
        - {"half": "0.25"}
        - {"half": "25%"}
    - code: probability
      advice: "write a fraction"
      slip: {"push: A": "p: 1/0"}
      cures:
        - {"1/0": "1/3"}
    - code: probability
      advice: "between 0 and 1"
      slip: {"push: A": "p: -0.5"}
      cures:
        - {"-0.5": "0.5"}
    - code: probability
      advice: "needs its %"
      slip: {"push: A": "p: 50"}
      cures:
        - {"50": "50%"}
    - code: probability
      advice: "remove `p`"
      slip: {"start:": "kind: deterministic\nstart:", "push: A": "push: A, p: 1/2"}
      cures:
        - {", p: 1/2": ""}
        - {"deterministic": "probabilistic"}
    - code: bottom-marker
      advice: "leave Z0 out"
      slip: {"to: good": "to: good, push: [A, Z0]"}
      cures:
        - {"[A, Z0]": "[A]"}
        - {"push: [A, Z0]": "replace: [A, Z0]"}
    - code: bottom-marker
      advice: "once and last"
      slip: {"to: good": "to: good, replace: [Z0, A]"}
      cures:
        - {"[Z0, A]": "[A, Z0]"}
    - code: bottom-marker
      advice: "leave it where it is"
      slip: {"to: good": "to: good, pop: true"}
      cures:
        - {"to: good, pop: true": "to: good"}
    - code: bottom-marker
      advice: "end the word with"
      slip: {"to: good": "to: good, replace: A"}
      cures:
        - {"replace": "push"}
        - {"replace: A": "replace: [A, Z0]"}
        - {"top: Z0": "top: A"}
    - code: clash
      advice: "different tops"
      slip: {"start:": "kind: deterministic\nstart:", "rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: loop}\n"}
      cures:
        - {"top: Z0": "top: A"}
        - {"  - {from: loop, read: $, top: Z0, to: loop}\n": ""}
        - {"deterministic": "nondeterministic"}
    - code: row-sum
      advice: "give each rule its `p`"
      slip: {"rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: loop}\n"}
      cures:
        - {"Z0, to: loop": "Z0, to: loop, p: 1/2", "to: good": "to: good, p: 1/2"}
        - {"start:": "kind: nondeterministic\nstart:"}
    - code: row-sum
      advice: "lower a probability"
      slip: {"rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: loop, p: 1/2}\n"}
      cures:
        - {"to: good": "to: good, p: 1/2"}
        - {"top: Z0": "top: A"}
    - code: rounded-row
      advice: "write `p: 1/3`, `p: 2/3`"
      slip: {"rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: loop, p: 0.333}\n", "to: good": "to: good, p: 0.666"}
      cures:
        - {"0.333": "1/3", "0.666": "2/3"}
    - code: equal-rules
      advice: "their sum once"
      slip: {"to: good": "to: good, p: 1/2", "rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: good, p: 1/2}\n"}
      cures:
        - {"  - {from: loop, read: $, top: Z0, to: good, p: 1/2}\n": ""}
        - {"  - {from: loop, read: $, top: Z0, to: good, p: 1/2}\n": "", "1/2": "1"}
    - code: equal-rules
      advice: "remove this one"
      slip: {"start:": "kind: nondeterministic\nstart:", "rules:\n": "rules:\n  - {from: loop, read: $, to: good}\n"}
      cures:
        - {"  - {from: loop, read: $, top: Z0, to: good}\n": ""}
    - code: equal-rules
      advice: "name it once"
      slip: {"start:": "kind: nondeterministic\nstart:", "read: a": "read: [a, a]"}
      cures:
        - {"[a, a]": "a"}
    - code: equal-rules
      advice: "narrow the"
      slip: {"start:": "kind: nondeterministic\nstart:", "rules:\n": "rules:\n  - {from: loop, read: b, top: [A, B], to: loop, pop: true}\n"}
      cures:
        - {"[A, B]": "B"}
    - code: word
      advice: "correct the word"
      slip: {"start:": "tests: [{input: ac, accept: 0}]\nstart:"}
      cures:
        - {"input: ac": "input: ab"}
        - {"[a, b": "[c, a, b"}
    - code: grouping
      slip: {"start:": "tests: [{input: \"(a)^2\", accept: 0}]\nstart:", "[a, b": "[\"(\", \")\", a, b"}
    - code: accepts-nothing
      advice: "did you mean `open`"
      slip: {"start: open": "start: Open"}
      cures:
        - {"start: Open": "start: open"}
    - code: accepts-nothing
      advice: "give it rules"
      slip: {"start: open": "start: q0"}
      cures:
        - {"start: q0": "start: open"}
        - {"rules:\n": "rules:\n  - {from: q0, read: ¢, to: loop}\n"}
    - code: accepts-nothing
      advice: "list one in"
      slip: {"accept: good\n": ""}
      cures:
        - {"start:": "accept: good\nstart:"}
    - code: accepts-nothing
      advice: "add a rule that does"
      slip: {"read: ¢": "read: a"}
      cures:
        - {"rules:\n": "rules:\n  - {from: open, read: ¢, to: loop}\n"}
        - {"start:": "endmarkers: right\nstart:"}
    - code: accepts-nothing
      advice: "did you mean `Z0`"
      slip: {"top: Z0": "top: z0"}
      cures:
        - {"top: z0": "top: Z0"}
    - code: accepts-nothing
      advice: "the bottom marker is `Z0`"
      slip: {"top: Z0": "top: bottom"}
      cures:
        - {"top: bottom": "top: Z0"}
    - code: unreachable-accept
      advice: "check the rules"
      slip: {"to: good": "to: loop"}
      cures:
        - {"Z0, to: loop": "Z0, to: good"}
    - code: unreachable-state
      advice: "add a rule that enters"
      slip: {"rules:\n": "rules:\n  - {from: far, read: a, to: loop}\n"}
      cures:
        - {"read: ¢, to: loop": "read: ¢, to: far"}
        - {"  - {from: far, read: a, to: loop}\n": ""}
    - code: unreachable-rule
      advice: "add a rule that does"
      slip: {"rules:\n": "rules:\n  - {from: far, read: a, to: loop}\n"}
      cures:
        - {"read: ¢, to: loop": "read: ¢, to: far"}
        - {"  - {from: far, read: a, to: loop}\n": ""}
    - code: unreachable-rule
      advice: "keep their letter case"
      slip: {"top: Z0": "top: bottom"}
      cures:
        - {"top: bottom": "top: Z0"}
    - code: unreachable-rule
      advice: "the rules that enter"
      slip: {"rules:\n": "rules:\n  - {from: open, read: λ, top: A, to: loop}\n"}
      cures:
        - {"top: A, to: loop": "top: Z0, to: loop, p: 1/2", "read: ¢": "p: 1/2, read: ¢"}
    - code: unreachable-rule
      advice: "read once, first"
      slip: {"rules:\n": "rules:\n  - {from: loop, read: ¢, to: good}\n"}
      cures:
        - {"  - {from: loop, read: ¢, to: good}\n": ""}
    - code: unreachable-rule
      advice: "only λ-moves"
      slip: {"rules:\n": "rules:\n  - {from: last, read: a, to: good}\n", "Z0, to: good": "Z0, to: last"}
      cures:
        - {"last, read: a": "last, read: λ"}
    - code: dead-end
      advice: "give it rules"
      slip: {"to: good": "to: last"}
      cures:
        - {"rules:\n": "rules:\n  - {from: last, read: λ, to: good}\n"}
        - {"accept: good": "accept: last"}
        - {"start:": "reject: last\nstart:"}
    - code: lambda-loop
      advice: "a way out"
      slip: {"rules:\n": "rules:\n  - {from: last, read: λ, to: last}\n", "to: good": "to: last"}
      cures:
        - {"λ, to: last": "λ, to: good"}

- kind: machine
  file: |
    input: [a]
    start: s
    accept: f
    rules:
      - {from: s, read: ¢, to: t}
      - {from: t, read: [a, $], to: f}
  cases:
    - code: leak
      advice: "the tape begins with"
      slip: {"read: ¢, to: t": "read: [a, $], to: f"}
      cures:
        - {"rules:\n": "rules:\n  - {from: s, read: ¢, to: t}\n"}
        - {"start:": "endmarkers: right\nstart:"}
    - code: leak
      advice: "add a rule for the rest"
      slip: {"[a, $]": "a"}
      cures:
        - {"rules:\n": "rules:\n  - {from: t, read: $, to: f}\n"}
        - {"start:": "otherwise: reject\nstart:"}
    - code: leak
      advice: "after $ only"
      slip: {"[a, $], to: f": "$, to: u}\n  - {from: t, read: a, to: f"}
      cures:
        - {"rules:\n": "rules:\n  - {from: u, read: λ, to: f}\n"}
        - {"start:": "reject: u\nstart:"}
        - {"accept: f": "accept: [f, u]"}
        - {"start:": "otherwise: reject\nstart:"}

- kind: machine
  file: |
    <?xml version="1.0" encoding="UTF-8"?>
    <structure>
    <type>pda</type>
    <automaton>
    <state id="0" name="p"><x>80</x><y>80</y><initial/></state>
    <state id="1" name="f"><x>200</x><y>80</y><final/></state>
    <transition><from>0</from><to>0</to><read>a</read><pop></pop><push>A</push></transition>
    <transition><from>0</from><to>1</to><read>b</read><pop>A</pop><push></push></transition>
    </automaton>
    </structure>
  cases:
    - code: syntax
      advice: "save it again"
      slip: {"</automaton>": "</auto>"}
      cures:
        - {"</auto>": "</automaton>"}
    - code: jflap-type
      advice: "choose Pushdown"
      slip: {">pda<": ">turing<"}
      cures:
        - {">turing<": ">pda<"}
        - {">turing<": ">fa<"}
    - code: jflap-type
      advice: "JFLAP 7"
      slip: {"<structure>": "<structure type=\"editor_panel\">", "<type>pda</type>": "<!-- 8 -->"}
      cures:
        - {"<structure type=\"editor_panel\">": "<structure>", "<!-- 8 -->": "<type>pda</type>"}
    - code: no-initial-state
      advice: "tick Initial"
      slip: {"<initial/>": "<label/>"}
      cures:
        - {"<label/>": "<initial/>"}
    - code: no-final-state
      advice: "--accept-by empty-stack"
      slip: {"<final/>": ""}
      cures:
        - {"--accept-by": "empty-stack"}
    - code: state-id
      advice: "an id of its own"
      slip: {"id=\"1\"": "id=\"one\""}
      cures:
        - {"id=\"one\"": "id=\"1\""}
    - code: unknown-name
      advice: "the id of a"
      slip: {"<to>1": "<to>9"}
      cures:
        - {"<to>9": "<to>1"}
    - code: literal-symbol
      advice: "leave the field empty"
      slip: {"<push></push>": "<push>lambda</push>"}
      cures:
        - {"<push>lambda</push>": "<push></push>"}
    - code: never-pushed
      advice: "a capital"
      slip: {"<pop></pop><push>A": "<pop>z</pop><push>Az"}
      cures:
        - {"<pop>z</pop><push>Az": "<pop>Z</pop><push>AZ"}
    - code: never-pushed
      advice: "can never fire"
      slip: {"<pop>A": "<pop>$"}
      cures:
        - {"<pop>$": "<pop>Z"}
    - code: typed-z0
      advice: "write `Z` alone"
      slip: {"<pop></pop><push>A": "<pop>Z0</pop><push>AZ0"}
      cures:
        - {"<pop>Z0</pop><push>AZ0": "<pop>Z</pop><push>AZ"}

- kind: machine
  file: |
    input: [a, b]
    start: open
    accept: good
    otherwise: reject
    rules:
      - {from: open, read: ¢, to: good}
    language: a^n b^n
  cases:
    - code: pattern
      advice: "leave out the braces"
      slip: {"a^n b^n": "{a^n b^n | n ≥ 1}"}
      cures:
        - {"{a^n b^n | n ≥ 1}": "a^(n+1) b^(n+1)"}
    - code: pattern
      advice: "put the condition into the exponents"
      slip: {"a^n b^n": "a^n b^n, n > 0"}
      cures:
        - {"a^n b^n, n > 0": "a^(n+1) b^(n+1)"}
    - code: pattern
      advice: "every variable runs from 0"
      slip: {"a^n b^n": "a^n b^(n-1)"}
      cures:
        - {"a^n b^(n-1)": "a^(n+1) b^n"}
    - code: pattern
      advice: "write a number, a small letter or a sum"
      slip: {"a^n b^n": "a^N b^N"}
      cures:
        - {"a^N b^N": "a^3"}
        - {"a^N b^N": "a^n"}
        - {"a^N b^N": "a^(2i+j+1)"}
    - code: pattern
      advice: "write powers with"
      slip: {"a^n b^n": "aⁿbⁿ"}
      cures:
        - {"aⁿbⁿ": "a^nb^n"}
    - code: pattern
      advice: "repeat with a variable"
      slip: {"a^n b^n": "a*b+"}
      cures:
        - {"a*b+": "a^i b^(j+1)"}
    - code: pattern
      advice: "several patterns go in a list"
      slip: {"a^n b^n": "a^n | b^n"}
      cures:
        - {"a^n | b^n": "[a^n, b^n]"}
    - code: pattern
      advice: "close its bracket"
      slip: {"a^n b^n": "(ab^n"}
      cures:
        - {"(ab^n": "(ab)^n"}
    - code: pattern
      advice: "remove it"
      slip: {"a^n b^n": "ab)^n"}
      cures:
        - {"ab)^n": "ab^n"}
    - code: pattern
      advice: "put it after a symbol or a group"
      slip: {"a^n b^n": "^n ab"}
      cures:
        - {"^n ab": "(ab)^n"}
    - code: pattern
      advice: "{like: FILE}"
      slip: {"a^n b^n": "w w^R"}
      cures:
        - {"w w^R": "a b"}
        - {"w w^R": "{like: palindromes}"}
    - code: missing-key
      advice: "name a machine or a grammar"
      slip: {"a^n b^n": "{accept_by: final-state}"}
      cures:
        - {"accept_by: final-state": "like: anbn"}
    - code: like
      advice: "from the folder of this machine"
      slip: {"a^n b^n": "{like: anbm}"}
      cures:
        - {"anbm": "anbn"}
    - code: like
      advice: "add it to `input`"
      slip: {"a^n b^n": "{like: anbncn}"}
      cures:
        - {"[a, b]": "[a, b, c]"}

- kind: lesson
  file: |
    screens:
      - {title: one, machine: anbn, steps: "5.1", input: ab, text: "{accept}"}
  cases:
    - code: lesson
      advice: "add one"
      slip: {"whole file": "screens: []"}
      cures:
        - {"[]": "[{title: t, text: t}]"}
    - code: lesson
      advice: "anbm"
      slip: {"anbn": "anbm"}
      cures:
        - {"anbm": "anbn"}
    - code: lesson
      advice: "by commas"
      slip: {"\"5.1\"": "\"5.1 then 4.1\""}
      cures:
        - {" then ": ","}
    - code: lesson
      advice: "`remove-left`"
      slip: {"\"5.1\"": "\"5.4\""}
      cures:
        - {"\"5.4\"": "\"remove-endmarkers\""}
    - code: lesson
      advice: "the stages are M"
      slip: {"input:": "stage: last, input:"}
      cures:
        - {"last": "M"}
    - code: lesson
      advice: "counted from 1"
      slip: {"input:": "case: 0, input:"}
      cures:
        - {"case: 0": "case: 1"}
    - code: lesson
      advice: "correct the word"
      slip: {"input: ab": "input: ax"}
      cures:
        - {"input: ax": "input: ab"}
    - code: lesson
      advice: "add `steps`"
      slip: {"steps: \"5.1\"": "show: case"}
      cures:
        - {"show:": "steps: \"5.1\", show:"}
    - code: lesson
      advice: "did you mean `accept`"
      slip: {"{accept}": "{acept}"}
      cures:
        - {"{acept}": "{accept}"}
    - code: lesson
      advice: "give it a `machine`"
      slip: {"whole file": "screens: [{title: t, text: \"{accept}\"}]"}
      cures:
        - {"text:": "machine: anbn, text:"}
    - code: missing-key
      advice: "needs its answer"
      slip: {"input:": "ask: why, input:"}
      cures:
        - {"ask:": "answer: so, ask:"}
    - code: missing-key
      advice: "needs its question"
      slip: {"input:": "answer: so, input:"}
      cures:
        - {"answer:": "ask: why, answer:"}
    - code: missing-key
      advice: "every screen has one"
      slip: {"title: one, ": ""}
      cures:
        - {"machine:": "title: one, machine:"}
    - code: missing-key
      advice: "name a built-in"
      slip: {"machine: anbn, ": ""}
      cures:
        - {"steps:": "machine: anbn, steps:"}
    - code: missing-key
      advice: "list them"
      slip: {"whole file": "title: t\n"}
      cures:
        - {"\n": "\nscreens: [{title: t, text: t}]"}

- kind: machine
  file: |
    S -> aSb | T
    T -> c
  cases:
    - code: not-context-free
      advice: "one nonterminal"
      slip: {"T -> c": "aT -> c"}
      cures:
        - {"aT ->": "T ->"}
    - code: syntax
      advice: "write it as the other productions"
      slip: {"T -> c": "T -> c\nT = d"}
      cures:
        - {"T = d": "%start S"}
        - {"T = d": "T -> d"}
        - {"T = d": "# T = d"}
    - code: syntax
      advice: "give each production a line"
      slip: {"T -> c": "T -> c, T -> d"}
      cures:
        - {", T": "\nT"}
        - {"T -> d": "T '->' d"}
    - code: syntax
      advice: "close it"
      slip: {"-> c": "-> 'c"}
      cures:
        - {"'c": "'c'"}
        - {"'c": "\"'\"c"}
    - code: syntax
      advice: "remove the number"
      slip: {"T -> c": "2. T -> c"}
      cures:
        - {"2. ": ""}
        - {"2. T -> c": "T -> c [1]", "aSb | T": "aSb [0.4] | T [0.6]"}
    - code: syntax
      advice: "name one"
      slip: {"T -> c": "T -> c\n%start"}
      cures:
        - {"%start": "%start S"}
        - {"%start": ""}
    - code: syntax
      advice: "put the weight last"
      slip: {"aSb | T": "aSb [0.4] T [0.6]"}
      cures:
        - {"[0.4]": "[0.4] |"}
    - code: two-readings
      advice: "square brackets"
      slip: {"aSb | T": "aSb (0.4) | T"}
      cures:
        - {"(0.4) | T": "[0.4] | T [0.6]"}
        - {"(0.4)": "'(0.4)'"}
    - code: two-readings
      advice: "if it only ends the production"
      slip: {"whole file": "S -> aS | b;"}
      cures:
        - {";": ""}
        - {";": "';'"}
    - code: two-readings
      advice: "remove serial numbers"
      slip: {"whole file": "1 S -> aS\n2 S -> b"}
      cures:
        - {"1 ": "", "2 ": ""}
        - {"1 S -> aS": "S -> aS [1/3]", "2 S -> b": "S -> b [2/3]"}
    - code: weights
      advice: "a line and a weight of its own"
      slip: {"whole file": "0.5 S -> aS | b"}
      cures:
        - {" | b": "\n0.5 S -> b"}
    - code: two-readings
      advice: "for a new alternative"
      slip: {"-> c": "-> c\n  d"}
      cures:
        - {"  d": "  | d"}
        - {"-> c": "-> c \\"}
    - code: two-readings
      advice: "for a comment, write `//`; for a terminal"
      slip: {"T -> c": "% the middle\nT -> c % d"}
      cures:
        - {"c %": "c //"}
        - {"c %": "c '%'"}
    - code: two-readings
      advice: "otherwise remove a bar"
      slip: {"| T": "|| T"}
      cures:
        - {"||": "| ε |"}
        - {"||": "'||'"}
        - {"||": "|"}
    - code: two-readings
      advice: "For EBNF"
      slip: {"-> c": "-> c*"}
      cures:
        - {"*": "'*'"}
        - {"c*": "R\nR -> c R | ε"}
    - code: two-readings
      advice: "an alternative for each character"
      slip: {"-> c": "-> [c-d] | []"}
      cures:
        - {"[c-d]": "c | d"}
        - {"[c-d]": "'['c-d]"}
    - code: two-readings
      advice: "for one backslash"
      slip: {"-> c": "-> '\\\\'"}
      cures:
        - {"\\\\": "\\"}
        - {"\\\\": "\\' '\\"}
    - code: two-readings
      advice: "if it is a nonterminal"
      slip: {"whole file": "S -> Name runs\nName -> Ann"}
      cures:
        - {"Ann": "Ann\nAnn -> she"}
        - {"Ann": "'Ann'", "runs": "'runs'"}
    - code: other-format
      advice: "draw the automaton"
      slip: {"whole file": "{\"initialState\": 0, \"transitions\": []}"}
      cures:
        - {"whole file": "starter"}
    - code: literal-symbol
      advice: "for the empty word"
      slip: {"-> c": "-> ∈"}
      cures:
        - {"∈": "ε"}
        - {"∈": "'∈'"}
    - code: literal-symbol
      advice: "write out every"
      slip: {"-> c": "-> c | ... | e"}
      cures:
        - {"...": "d"}
    - code: literal-symbol
      advice: "and no sign"
      slip: {"-> c": "-> ε;"}
      cures:
        - {";": ""}
    - code: literal-symbol
      advice: "if the empty word is meant"
      slip: {"-> c": "-> cT | e"}
      cures:
        - {"| e": "| ε"}
        - {"| e": "| 'e'"}
    - code: literal-symbol
      advice: "if the letter is meant, put it"
      slip: {"-> c": "-> λc"}
      cures:
        - {"λc": "'λ'c"}
        - {"λc": "c"}
    - code: literal-symbol
      advice: "put a space before it"
      slip: {"-> c": "-> c[1]", "aSb | T": "aSb [0.4] | T [0.6]"}
      cures:
        - {"c[1]": "c [1]"}
        - {"c[1]": "c'['1]"}
    - code: literal-symbol
      advice: "between alternatives"
      slip: {"-> c": "-> c / ε"}
      cures:
        - {"/": "|"}
        - {"/": "'/'"}
    - code: comment
      advice: "for a terminal"
      slip: {"-> c": "-> c # c"}
      cures:
        - {"#": "'#'"}
        - {"#": "//"}
    - code: undefined-nonterminal
      advice: "give it one"
      slip: {"-> c": "-> c | C"}
      cures:
        - {"| C": "| C\nC -> d"}
        - {"| C": "| 'C'"}
        - {"| C": "| d"}
    - code: unused-nonterminal
      advice: "use it or remove it"
      slip: {"-> c": "-> c\nU -> d"}
      cures:
        - {"-> c": "-> cU"}
        - {"\nU -> d": ""}
    - code: derives-nothing
      advice: "ends the recursion"
      slip: {"-> c": "-> cT"}
      cures:
        - {"cT": "cT | c"}
        - {"cT": "cT | λ"}
    - code: joined-symbols
      advice: "put spaces between"
      slip: {"aSb": "a S b | ab"}
      cures:
        - {"ab": "a b"}
        - {"ab": "'ab'", "a S b": "'a' S 'b'", "-> c": "-> 'c'"}
    - code: empty
      advice: "add one"
      slip: {"named": "test.cfg", "whole file": "# nothing\n"}
      cures:
        - {"# nothing": "S -> aSb | ε"}
    - code: no-weight
      advice: "end each production"
      slip: {"named": "test.pcfg"}
      cures:
        - {"aSb | T": "aSb [0.5] | T [0.5]"}
    - code: ignored-option
      advice: "leave it out"
      slip: {"--accept-by": "empty-stack"}
      cures:
        - {"--accept-by": "none"}

- kind: machine
  file: |
    Sum -> Sum '+' Term [0.4] | Term [0.6]
    Term -> 'x' [1.0]
  cases:
    - code: weights
      advice: "write `[1/3]`, `[2/3]`"
      slip: {"0.4": "0.33", "0.6": "0.66"}
      cures:
        - {"0.33": "1/3", "0.66": "2/3"}
    - code: weights
      advice: "write `[1/2]`, `[1/2]`"
      slip: {"0.4": "0.60"}
      cures:
        - {"0.60": "1/2", "0.6": "1/2"}
    - code: weights
      advice: "make them sum to 1"
      slip: {"1.0": "0"}
      cures:
        - {"[0]": "[1]"}
    - code: equal-rules
      advice: "add any weight"
      slip: {"'x' [1.0]": "'x' [0.5] | 'x' [0.5]"}
      cures:
        - {"[0.5] | 'x' [0.5]": "[1]"}
    - code: no-weight
      advice: "end it in one"
      slip: {" [0.6]": ""}
      cures:
        - {"| Term": "| Term [0.6]"}
        - {" [0.4]": "", " [1.0]": ""}
    - code: undefined-nonterminal
      advice: "did you mean `Term`"
      slip: {"| Term": "| Trem"}
      cures:
        - {"Trem": "Term"}
    - code: undefined-nonterminal
      advice: "give it one, or quotes"
      slip: {"'x'": "'x' n"}
      cures:
        - {"' n": "' 'n'"}
        - {"[1.0]": "[1.0]\nn -> 'y'"}
    - code: endmarker
      advice: "another name"
      slip: {"'x'": "'<end>'"}
      cures:
        - {"<end>": "end"}

- kind: machine
  file: |
    endmarkers: none
    accept_by: empty-stack
    input: [a]
    start: s
    rules:
      - {from: s, read: a, to: s, pop: true}
  cases:
    - code: accept-by
      advice: "write `endmarkers: none`"
      slip: {"endmarkers: none\n": ""}
      cures:
        - {"input:": "endmarkers: none\ninput:"}
    - code: accept-by
      advice: "remove `accept`"
      slip: {"start:": "accept: s\nstart:"}
      cures:
        - {"accept: s\n": ""}
        - {"accept_by: empty-stack\n": "", ", pop: true": ""}
    - code: bottom-marker
      advice: "unless the file says"
      slip: {"accept_by: empty-stack\n": "", "pop:": "top: Z0, pop:"}
      cures:
        - {"input:": "accept_by: empty-stack\ninput:"}

- kind: machine
  file: |
    <structure><type>fa</type><automaton>
    <state id="0" name="p"><initial/><final/></state>
    <transition><from>0</from><to>0</to><read>[0-9]</read></transition>
    </automaton></structure>
  cases:
    - code: range
      advice: "one range"
      slip: {"[0-9]": "[0-9a-f]"}
      cures:
        - {"9a": "9]</read></transition><transition><from>0</from><to>0</to><read>[a"}
    - code: range
      advice: "from low to high"
      slip: {"[0-9]": "[9-0]"}
      cures:
        - {"[9-0]": "[0-9]"}
    - code: literal-symbol
      advice: "a transition of its own"
      slip: {"[0-9]": "a,b"}
      cures:
        - {",": "</read></transition><transition><from>0</from><to>0</to><read>"}
    - code: accepts-nothing
      advice: "tick Final"
      slip: {"<final/>": ""}
      cures:
        - {"<initial/>": "<initial/><final/>"}
    - code: ignored-option
      advice: "leave it out"
      slip: {"--accept-by": "empty-stack"}
      cures:
        - {"--accept-by": "none"}

- kind: machine
  file: |
    <structure><type>grammar</type>
    <production><left>S</left><right>aSb</right></production>
    <production><left>S</left><right/></production>
    </structure>
  cases:
    - code: not-context-free
      advice: "one nonterminal"
      slip: {"<left>S": "<left>aS"}
      cures:
        - {"<left>aS": "<left>S"}
    - code: literal-symbol
      advice: "a row of its own"
      slip: {"aSb": "aSb|c"}
      cures:
        - {"|": "</right></production><production><left>S</left><right>"}
    - code: literal-symbol
      advice: "leave the field empty"
      slip: {"<right/>": "<right>λ</right>"}
      cures:
        - {"λ": ""}
    - code: undefined-nonterminal
      advice: "give it one"
      slip: {"aSb": "aSB"}
      cures:
        - {"aSB": "aSb"}
