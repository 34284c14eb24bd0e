# Each group has a correct file. A case makes a mistake in it, names the advice that must follow, and takes that advice.
# In `mistake` and in each of `fixes`, a key is text to replace. src/format/tests/suggestions.rs runs them.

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
      mistake: {"saved as": "Windows-1252"}
      fixes:
        - {"saved as": "UTF-8"}
    - code: encoding
      advice: "save it as UTF-8"
      mistake: {"saved as": "mixed"}
      fixes:
        - {"saved as": "UTF-8"}
    - code: encoding
      advice: "save it as UTF-8"
      mistake: {"saved as": "UTF-32"}
      fixes:
        - {"saved as": "UTF-8"}
    - code: ignored-option
      advice: "by the states in `accept`"
      mistake: {"--accept-by": "empty-stack"}
      fixes:
        - {"--accept-by": "final-state"}
    - code: empty
      advice: "ppda new"
      mistake: {"whole file": ""}
      fixes:
        - {"whole file": "starter"}
    - code: format
      advice: "a later ppda"
      mistake: {"start:": "format: 2\nstart:"}
      fixes:
        - {"format: 2": "format: 1"}
    - code: syntax
      advice: "remove the `---`"
      mistake: {"rules:": "---\nrules:"}
      fixes:
        - {"---\n": ""}
    - code: syntax
      advice: "remove the lines with"
      mistake: {"input:": "```yaml\ninput:"}
      fixes:
        - {"```yaml\n": ""}
    - code: syntax
      advice: "an ordinary space"
      mistake: {"input: ": "input:\u00a0"}
      fixes:
        - {"\u00a0": " "}
    - code: syntax
      advice: "check the brackets"
      mistake: {"push: A}": "push: A}}"}
      fixes:
        - {"}}": "}"}
    - code: syntax
      advice: "add the missing `}`"
      mistake: {"push: A}": "push: A"}
      fixes:
        - {"push: A": "push: A}"}
    - code: syntax
      advice: "if it is a key"
      mistake: {"start:": "start"}
    - code: syntax
      advice: "write `read: a`"
      mistake: {"read: a": "read a"}
    - code: syntax
      advice: "write `read: a`"
      mistake: {"read: a": "read:a"}
    - code: syntax
      advice: "for a symbol"
      mistake: {"push: A}": "push: #}"}
    - code: syntax
      advice: "for a symbol"
      mistake: {"push: A}": "push: -}"}
    - code: syntax
      advice: "for a symbol"
      mistake: {"push: A}": "push: *}"}
    - code: syntax
      advice: "for a symbol"
      mistake: {"push: A}": "push: &}"}
    - code: syntax
      advice: "for a symbol"
      mistake: {"b, \"*\"]": "b, \"*\", #]"}
    - code: syntax
      advice: "for a symbol"
      mistake: {"start:": "bottom: Z0\nname: -\nstart:"}
    - code: syntax
      advice: "for a symbol"
      mistake: {"read: \"*\"": "read: *"}
    - code: indentation
      advice: "ordinary spaces"
      mistake: {"  - {from: open": "\t- {from: open"}
      fixes:
        - {"\t": "  "}
    - code: shape
      advice: "a space after its colon"
      mistake: {"{from: open, read: ¢, to: loop}": "from:open"}
      fixes:
        - {"from:open": "{from: open, read: ¢, to: loop}"}
    - code: shape
      advice: "write λ for nothing"
      mistake: {"push: A": "push: !"}
      fixes:
        - {"!": "λ"}
        - {"!": "\"!\""}
    - code: shape
      advice: "put it in quotes"
      mistake: {"to: good": "to: [good]"}
      fixes:
        - {"[good]": "\"[good]\""}
    - code: shape
      advice: "begin each with"
      mistake: {"start:": "tests: {input: ab, accept: 1}\nstart:"}
      fixes:
        - {"tests: ": "tests:\n- "}
    - code: shape
      advice: "at least one value"
      mistake: {"top: Z0": "top: []"}
      fixes:
        - {"[]": "[Z0]"}
        - {"[]": "λ"}
    - code: repeated-key
      advice: "keep one"
      mistake: {"top: Z0": "top: Z0, top: A"}
      fixes:
        - {", top: A": ""}
        - {"top: Z0, top: A": "top: [Z0, A]"}
    - code: missing-key
      advice: "start: q0"
      mistake: {"start: open\n": ""}
      fixes:
        - {"rules:": "start: q0\nrules:"}
    - code: missing-key
      advice: "input: [a, b]"
      mistake: {"whole file": "start: s\nrules: []"}
      fixes:
        - {"start:": "input: [a, b]\nstart:"}
    - code: missing-key
      advice: "list them"
      mistake: {"whole file": "input: [a]\nstart: q0"}
      fixes:
        - {"start:": "rules:\n- {from: q0, read: a, to: q0, push: A}\nstart:"}
    - code: missing-key
      advice: "name the state"
      mistake: {"from: open, ": ""}
      fixes:
        - {"{read: ¢": "{from: open, read: ¢"}
    - code: missing-key
      advice: "name the next"
      mistake: {", to: good": ""}
      fixes:
        - {"top: Z0": "top: Z0, to: good"}
    - code: missing-key
      advice: "λ to read nothing"
      mistake: {"read: ¢, ": ""}
      fixes:
        - {"from: open": "from: open, read: a"}
        - {"from: open": "from: open, read: ¢"}
        - {"from: open": "from: open, read: $"}
        - {"from: open": "from: open, read: λ"}
    - code: missing-key
      advice: "a test expects"
      mistake: {"start:": "tests: [{input: ab}]\nstart:"}
      fixes:
        - {"input: ab": "input: ab, accept: 1"}
        - {"input: ab": "input: ab, reject: 0"}
        - {"input: ab": "input: ab, verdict: accept"}
    - code: missing-key
      advice: "give the word"
      mistake: {"start:": "tests: [{accept: 1}]\nstart:"}
      fixes:
        - {"accept: 1": "input: \"\", accept: 1"}
    - code: keyword
      advice: "did you mean"
      mistake: {"otherwise: reject": "otherwise: rejetc"}
    - code: keyword
      advice: "use one of those"
      mistake: {"start:": "kind: dpda\nstart:"}
      fixes:
        - {"dpda": "deterministic"}
    - code: unknown-key
      advice: "did you mean"
      mistake: {"push: A": "psuh: A"}
    - code: unknown-key
      advice: "did you mean"
      mistake: {"rules:": "transitions:"}
    - code: unknown-key
      advice: "the keys are"
      mistake: {"start:": "author: me\nstart:"}
      fixes:
        - {"author": "name"}
    - code: unknown-key
      advice: "go in brackets"
      mistake: {"push: A": "push: \"*\", A, A"}
    - code: decimal-comma
      advice: "for a number"
      mistake: {"push: A": "p: 0,5"}
      fixes:
        - {"p: 0,5": "push: [0, 5]"}
    - code: name
      advice: "give it one"
      mistake: {"to: good": "to: \"\""}
      fixes:
        - {"to: \"\"": "to: good"}
    - code: repeated-name
      mistake: {"[a, b": "[a, a, b"}
    - code: two-readings
      advice: "for one, put it in quotes"
      mistake: {"accept: good": "accept: good, *"}
      fixes:
        - {"good, *": "'good, *'"}
    - code: two-readings
      advice: "write several as a list"
      mistake: {"from: open": "from: open loop"}
      fixes:
        - {"open loop": "[open, loop]"}
        - {"start:": "states: [open, loop, good, open loop]\nstart:"}
    - code: two-readings
      advice: "for the empty word, write λ or eps"
      mistake: {"pop: true": "replace: e"}
      fixes:
        - {"replace: e": "replace: λ"}
        - {"replace: e": "replace: eps"}
        - {"start:": "stack: [A, \"*\", e]\nstart:"}
    - code: two-readings
      advice: "a rule sees only the top"
      mistake: {"[A, \"*\"]": "AA"}
      fixes:
        - {"AA, to: loop": "A, to: half, pop: true}\n  - {from: half, read: λ, top: A, to: loop"}
        - {"start:": "stack: [A, \"*\", AA]\nstart:"}
    - code: two-readings
      advice: "a list of tops is a choice"
      mistake: {"[A, \"*\"]": "[A, A]"}
      fixes:
        - {"[A, A]": "A"}
        - {"[A, A], to: loop": "A, to: half, pop: true}\n  - {from: half, read: λ, top: A, to: loop"}
    - code: two-readings
      advice: "write several results as"
      mistake: {"start:": "kind: nondeterministic\nstart:", "rules:": "rules:\n  - δ(open, λ, A) = (open, A) or (loop, λ)"}
      fixes:
        - {"(open, A) or (loop, λ)": "{(open, A), (loop, λ)}"}
        - {" or ": "\n  - δ(open, λ, A) = "}
        - {" or ": " # or "}
        - {") = (open, A) or (loop, λ)": " | open, A) = 1/2"}
    - code: unread-endmarker
      advice: "read $ first"
      mistake: {"read: $": "read: λ", "start:": "kind: nondeterministic\nstart:"}
      fixes:
        - {"read: λ": "read: $"}
        - {"start:": "endmarkers: none\nstart:", "read: ¢": "read: λ"}
    - code: unknown-name
      advice: "did you mean"
      mistake: {"start:": "states: [open, loop, good]\nstart:", "to: good": "to: godo"}
    - code: unknown-name
      advice: "did you mean"
      mistake: {"start:": "stack: [A, \"*\", \"#top\"]\nstart:", "push: A": "push: top"}
    - code: unknown-name
      advice: "add it to `stack`"
      mistake: {"start:": "stack: [A, \"*\"]\nstart:", "push: A": "push: B"}
      fixes:
        - {"stack: [": "stack: [B, "}
        - {"push: B": "push: A"}
    - code: unknown-name
      advice: "several symbols"
      mistake: {"start:": "stack: [A, \"*\"]\nstart:", "push: A": "push: A * A"}
    - code: unknown-name
      advice: "several symbols"
      mistake: {"start:": "stack: [A, \"*\"]\nstart:", "push: A": "push: [\"A*\", A]"}
    - code: unknown-name
      advice: "any one of several"
      mistake: {"read: a": "read: a*", "read: \"*\", to: loop": "read: \"*\", to: loop, p: 0"}
    - code: unknown-name
      advice: "did you mean `cent`"
      mistake: {"read: ¢": "read: cetn"}
    - code: unknown-name
      advice: "code page lost it"
      mistake: {"read: ¢": "read: \"?\""}
      fixes:
        - {"\"?\"": "lambda"}
        - {"\"?\"": "λ"}
    - code: two-readings
      advice: "for one, list the stack"
      mistake: {"push: A": "push: A * A"}
      fixes:
        - {"start:": "stack: [A, \"*\", A * A]\nstart:"}
    - code: two-readings
      advice: "for one, list the stack"
      mistake: {"push: A": "push: [A*, A]"}
    - code: two-readings
      advice: "another name"
      mistake: {"push: A": "push: eps", "[A, \"*\"]": "eps"}
      fixes:
        - {"push: eps": "push: E", "top: eps": "top: E"}
        - {"start:": "stack: [eps, \"*\"]\nstart:"}
    - code: endmarker
      advice: "take it out"
      mistake: {"[a, b": "[<end>, a, b"}
      fixes:
        - {"<end>, ": ""}
    - code: endmarker
      advice: "use `endmarkers: both`"
      mistake: {"start:": "endmarkers: right\nstart:"}
      fixes:
        - {"right": "both"}
        - {"[a, b": "[¢, a, b"}
    - code: endmarker
      advice: "use `endmarkers: right`"
      mistake: {"start:": "endmarkers: none\nstart:", "read: ¢": "read: λ"}
      fixes:
        - {"none": "right"}
        - {"[a, b": "[$, a, b"}
    - code: both-answers
      advice: "one list"
      mistake: {"start:": "reject: good\nstart:"}
      fixes:
        - {"reject: good\n": ""}
        - {"accept: good\n": ""}
    - code: halting-state
      advice: "separate halting"
      mistake: {"accept: good": "accept: loop"}
      fixes:
        - {"accept: loop": "accept: good"}
        - {"start:": "endmarkers: none\nstart:", "read: ¢": "read: λ", "read: $": "read: b"}
    - code: stack-action
      advice: "`replace` alone"
      mistake: {"pop: true": "pop: true, push: A"}
      fixes:
        - {"pop: true, push": "replace"}
    - code: stack-action
      advice: "top: A, pop: true"
      mistake: {"top: [A, \"*\"], ": "", "pop: true": "pop: A"}
      fixes:
        - {"pop: A": "top: A, pop: true"}
    - code: probability
      advice: "write a fraction such as 1/3, a"
      mistake: {"push: A": "p: half"}
      fixes:
        - {"half": "1/3"}
        - {"half": "0.25"}
        - {"half": "25%"}
    - code: probability
      advice: "write a fraction"
      mistake: {"push: A": "p: 1/0"}
      fixes:
        - {"1/0": "1/3"}
    - code: probability
      advice: "between 0 and 1"
      mistake: {"push: A": "p: -0.5"}
      fixes:
        - {"-0.5": "0.5"}
    - code: probability
      advice: "needs its %"
      mistake: {"push: A": "p: 50"}
      fixes:
        - {"50": "50%"}
    - code: probability
      advice: "remove `p`"
      mistake: {"start:": "kind: deterministic\nstart:", "push: A": "push: A, p: 1/2"}
      fixes:
        - {", p: 1/2": ""}
        - {"deterministic": "probabilistic"}
    - code: bottom-marker
      advice: "leave Z0 out"
      mistake: {"to: good": "to: good, push: [A, Z0]"}
      fixes:
        - {"[A, Z0]": "[A]"}
        - {"push: [A, Z0]": "replace: [A, Z0]"}
    - code: bottom-marker
      advice: "once and last"
      mistake: {"to: good": "to: good, replace: [Z0, A]"}
      fixes:
        - {"[Z0, A]": "[A, Z0]"}
    - code: bottom-marker
      advice: "leave it where it is"
      mistake: {"to: good": "to: good, pop: true"}
      fixes:
        - {"to: good, pop: true": "to: good"}
    - code: bottom-marker
      advice: "end the word with"
      mistake: {"to: good": "to: good, replace: A"}
      fixes:
        - {"replace": "push"}
        - {"replace: A": "replace: [A, Z0]"}
        - {"top: Z0": "top: A"}
    - code: clash
      advice: "different tops"
      mistake: {"start:": "kind: deterministic\nstart:", "rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: loop}\n"}
      fixes:
        - {"top: Z0": "top: A"}
        - {"  - {from: loop, read: $, top: Z0, to: loop}\n": ""}
        - {"deterministic": "nondeterministic"}
    - code: row-sum
      advice: "give each rule its `p`"
      mistake: {"rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: loop}\n"}
      fixes:
        - {"Z0, to: loop": "Z0, to: loop, p: 1/2", "to: good": "to: good, p: 1/2"}
        - {"start:": "kind: nondeterministic\nstart:"}
    - code: row-sum
      advice: "lower a probability"
      mistake: {"rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: loop, p: 1/2}\n"}
      fixes:
        - {"to: good": "to: good, p: 1/2"}
        - {"top: Z0": "top: A"}
    - code: rounded-row
      advice: "write `p: 1/3`, `p: 2/3`"
      mistake: {"rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: loop, p: 0.333}\n", "to: good": "to: good, p: 0.666"}
      fixes:
        - {"0.333": "1/3", "0.666": "2/3"}
    - code: equal-rules
      advice: "their sum once"
      mistake: {"to: good": "to: good, p: 1/2", "rules:\n": "rules:\n  - {from: loop, read: $, top: Z0, to: good, p: 1/2}\n"}
      fixes:
        - {"  - {from: loop, read: $, top: Z0, to: good, p: 1/2}\n": ""}
        - {"  - {from: loop, read: $, top: Z0, to: good, p: 1/2}\n": "", "1/2": "1"}
    - code: equal-rules
      advice: "remove this one"
      mistake: {"start:": "kind: nondeterministic\nstart:", "rules:\n": "rules:\n  - {from: loop, read: $, to: good}\n"}
      fixes:
        - {"  - {from: loop, read: $, top: Z0, to: good}\n": ""}
    - code: equal-rules
      advice: "name it once"
      mistake: {"start:": "kind: nondeterministic\nstart:", "read: a": "read: [a, a]"}
      fixes:
        - {"[a, a]": "a"}
    - code: equal-rules
      advice: "narrow the"
      mistake: {"start:": "kind: nondeterministic\nstart:", "rules:\n": "rules:\n  - {from: loop, read: b, top: [A, B], to: loop, pop: true}\n"}
      fixes:
        - {"[A, B]": "B"}
    - code: word
      advice: "correct the word"
      mistake: {"start:": "tests: [{input: ac, accept: 0}]\nstart:"}
      fixes:
        - {"input: ac": "input: ab"}
        - {"[a, b": "[c, a, b"}
    - code: accepts-nothing
      advice: "did you mean `open`"
      mistake: {"start: open": "start: Open"}
      fixes:
        - {"start: Open": "start: open"}
    - code: accepts-nothing
      advice: "give it rules"
      mistake: {"start: open": "start: q0"}
      fixes:
        - {"start: q0": "start: open"}
        - {"rules:\n": "rules:\n  - {from: q0, read: ¢, to: loop}\n"}
    - code: accepts-nothing
      advice: "list one in"
      mistake: {"accept: good\n": ""}
      fixes:
        - {"start:": "accept: good\nstart:"}
    - code: accepts-nothing
      advice: "add a rule that does"
      mistake: {"read: ¢": "read: a", "good\n": "good\nendmarkers: both\n"}
      fixes:
        - {"rules:\n": "rules:\n  - {from: open, read: ¢, to: loop}\n"}
        - {"both": "right"}
    - code: accepts-nothing
      advice: "did you mean `Z0`"
      mistake: {"top: Z0": "top: z0"}
      fixes:
        - {"top: z0": "top: Z0"}
    - code: accepts-nothing
      advice: "the bottom marker is `Z0`"
      mistake: {"top: Z0": "top: bottom"}
      fixes:
        - {"top: bottom": "top: Z0"}
    - code: unreachable-accept
      advice: "check the rules"
      mistake: {"to: good": "to: loop"}
      fixes:
        - {"Z0, to: loop": "Z0, to: good"}
    - code: unreachable-state
      advice: "add a rule that enters"
      mistake: {"rules:\n": "rules:\n  - {from: far, read: a, to: loop}\n"}
      fixes:
        - {"read: ¢, to: loop": "read: ¢, to: far"}
        - {"  - {from: far, read: a, to: loop}\n": ""}
    - code: unreachable-rule
      advice: "add a rule that does"
      mistake: {"rules:\n": "rules:\n  - {from: far, read: a, to: loop}\n"}
      fixes:
        - {"read: ¢, to: loop": "read: ¢, to: far"}
        - {"  - {from: far, read: a, to: loop}\n": ""}
    - code: unreachable-rule
      advice: "keep their letter case"
      mistake: {"top: Z0": "top: bottom"}
      fixes:
        - {"top: bottom": "top: Z0"}
    - code: unreachable-rule
      advice: "the rules that enter"
      mistake: {"rules:\n": "rules:\n  - {from: open, read: λ, top: A, to: loop}\n"}
      fixes:
        - {"top: A, to: loop": "top: Z0, to: loop, p: 1/2", "read: ¢": "p: 1/2, read: ¢"}
    - code: unreachable-rule
      advice: "read once, first"
      mistake: {"rules:\n": "rules:\n  - {from: loop, read: ¢, to: good}\n"}
      fixes:
        - {"  - {from: loop, read: ¢, to: good}\n": ""}
    - code: unreachable-rule
      advice: "only λ-moves"
      mistake: {"rules:\n": "rules:\n  - {from: last, read: a, to: good}\n", "Z0, to: good": "Z0, to: last"}
      fixes:
        - {"last, read: a": "last, read: λ"}
    - code: dead-end
      advice: "give it rules"
      mistake: {"to: good": "to: last"}
      fixes:
        - {"rules:\n": "rules:\n  - {from: last, read: λ, to: good}\n"}
        - {"accept: good": "accept: last"}
        - {"start:": "reject: last\nstart:"}
    - code: lambda-loop
      advice: "a way out"
      mistake: {"rules:\n": "rules:\n  - {from: last, read: λ, to: last}\n", "to: good": "to: last"}
      fixes:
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
      mistake: {"read: ¢, to: t": "read: [a, $], to: f", "start:": "endmarkers: both\nstart:"}
      fixes:
        - {"rules:\n": "rules:\n  - {from: s, read: ¢, to: t}\n"}
        - {"both": "right"}
    - code: leak
      advice: "add a rule for the rest"
      mistake: {"[a, $]": "a"}
      fixes:
        - {"rules:\n": "rules:\n  - {from: t, read: $, to: f}\n"}
        - {"start:": "otherwise: reject\nstart:"}
    - code: leak
      advice: "after $ only"
      mistake: {"[a, $], to: f": "$, to: u}\n  - {from: t, read: a, to: f"}
      fixes:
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
      mistake: {"</automaton>": "</auto>"}
      fixes:
        - {"</auto>": "</automaton>"}
    - code: jflap-type
      advice: "choose Pushdown"
      mistake: {">pda<": ">turing<"}
      fixes:
        - {">turing<": ">pda<"}
        - {">turing<": ">fa<"}
    - code: jflap-type
      advice: "JFLAP 7"
      mistake: {"<structure>": "<structure type=\"editor_panel\">", "<type>pda</type>": "<!-- 8 -->"}
      fixes:
        - {"<structure type=\"editor_panel\">": "<structure>", "<!-- 8 -->": "<type>pda</type>"}
    - code: no-initial-state
      advice: "tick Initial"
      mistake: {"<initial/>": "<label/>"}
      fixes:
        - {"<label/>": "<initial/>"}
    - code: no-final-state
      advice: "--accept-by empty-stack"
      mistake: {"<final/>": ""}
      fixes:
        - {"--accept-by": "empty-stack"}
    - code: state-id
      advice: "an id of its own"
      mistake: {"id=\"1\"": "id=\"one\""}
      fixes:
        - {"id=\"one\"": "id=\"1\""}
    - code: unknown-name
      advice: "the id of a"
      mistake: {"<to>1": "<to>9"}
      fixes:
        - {"<to>9": "<to>1"}
    - code: literal-symbol
      advice: "leave the field empty"
      mistake: {"<push></push>": "<push>lambda</push>"}
      fixes:
        - {"<push>lambda</push>": "<push></push>"}
    - code: never-pushed
      advice: "a capital"
      mistake: {"<pop></pop><push>A": "<pop>z</pop><push>Az"}
      fixes:
        - {"<pop>z</pop><push>Az": "<pop>Z</pop><push>AZ"}
    - code: never-pushed
      advice: "can never fire"
      mistake: {"<pop>A": "<pop>$"}
      fixes:
        - {"<pop>$": "<pop>Z"}
    - code: typed-z0
      advice: "write `Z` alone"
      mistake: {"<pop></pop><push>A": "<pop>Z0</pop><push>AZ0"}
      fixes:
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
      mistake: {"a^n b^n": "{a^n b^n | n ≥ 1}"}
      fixes:
        - {"{a^n b^n | n ≥ 1}": "a^n b^n where n ≥ 1"}
    - code: pattern
      advice: "put a condition after `where`"
      mistake: {"a^n b^n": "a^n b^n, n > 0"}
      fixes:
        - {", n > 0": " where n > 0"}
    - code: pattern
      advice: "use a condition"
      mistake: {"a^n b^n": "a^n b^(n-1)"}
      fixes:
        - {"b^(n-1)": "b^m where m = n - 1"}
    - code: pattern
      advice: "write count(a)"
      mistake: {"a^n b^n": "w where #a = #b"}
      fixes:
        - {"#a = #b": "count(a) = count(b)"}
    - code: pattern
      advice: "n mod 2 = 0"
      mistake: {"a^n b^n": "a^n where n = 2k"}
      fixes:
        - {"n = 2k": "n mod 2 = 0"}
    - code: pattern
      advice: "its length is |w|"
      mistake: {"a^n b^n": "w where w > 2"}
      fixes:
        - {"w > 2": "|w| > 2"}
    - code: pattern
      advice: "use it outside a repeated group"
      mistake: {"a^n b^n": "(a^n)^m where m > 2"}
      fixes:
        - {" where": " b^m where"}
    - code: pattern
      advice: "rename one of them"
      mistake: {"a^n b^n": "a^n n"}
      fixes:
        - {"a^n n": "a^n w"}
    - code: pattern
      advice: "write a number, a small letter or a sum"
      mistake: {"a^n b^n": "a^N b^N"}
      fixes:
        - {"a^N b^N": "a^3"}
        - {"a^N b^N": "a^n"}
        - {"a^N b^N": "a^(2i+j+1)"}
    - code: pattern
      advice: "write powers with"
      mistake: {"a^n b^n": "aⁿbⁿ"}
      fixes:
        - {"aⁿbⁿ": "a^nb^n"}
    - code: pattern
      advice: "repeat with a variable"
      mistake: {"a^n b^n": "a*b+"}
      fixes:
        - {"a*b+": "a^i b^(j+1)"}
    - code: pattern
      advice: "several patterns go in a list"
      mistake: {"a^n b^n": "a^n | b^n"}
      fixes:
        - {"a^n | b^n": "[a^n, b^n]"}
    - code: pattern
      advice: "close its bracket"
      mistake: {"a^n b^n": "(ab^n"}
      fixes:
        - {"(ab^n": "(ab)^n"}
    - code: pattern
      advice: "remove it"
      mistake: {"a^n b^n": "ab)^n"}
      fixes:
        - {"ab)^n": "ab^n"}
    - code: pattern
      advice: "put it after a symbol or a group"
      mistake: {"a^n b^n": "^n ab"}
      fixes:
        - {"^n ab": "(ab)^n"}
    - code: pattern
      advice: "{like: FILE}"
      mistake: {"a^n b^n": "x^n y^n"}
      fixes:
        - {"x^n y^n": "a b"}
        - {"x^n y^n": "{like: palindromes}"}
    - code: missing-key
      advice: "name a machine or a grammar"
      mistake: {"a^n b^n": "{accept_by: final-state}"}
      fixes:
        - {"accept_by: final-state": "like: anbn"}
    - code: like
      advice: "from the folder of this machine"
      mistake: {"a^n b^n": "{like: anbm}"}
      fixes:
        - {"anbm": "anbn"}
    - code: like
      advice: "add it to `input`"
      mistake: {"a^n b^n": "{like: anbncn}"}
      fixes:
        - {"[a, b]": "[a, b, c]"}

- kind: lesson
  file: |
    screens:
      - {title: one, machine: anbn, steps: "5.1", input: ab, text: "{accept}"}
  cases:
    - code: lesson
      advice: "add one"
      mistake: {"whole file": "screens: []"}
      fixes:
        - {"[]": "[{title: t, text: t}]"}
    - code: lesson
      advice: "use `show: run`"
      mistake: {"input: ab": "show: tally"}
      fixes:
        - {"show: tally": "show: run"}
    - code: lesson
      advice: "anbm"
      mistake: {"anbn": "anbm"}
      fixes:
        - {"anbm": "anbn"}
    - code: lesson
      advice: "by commas"
      mistake: {"\"5.1\"": "\"5.1 then 4.1\""}
      fixes:
        - {" then ": ","}
    - code: lesson
      advice: "`remove-left`"
      mistake: {"\"5.1\"": "\"5.4\""}
      fixes:
        - {"\"5.4\"": "\"remove-endmarkers\""}
    - code: lesson
      advice: "the stages are M"
      mistake: {"input:": "stage: last, input:"}
      fixes:
        - {"last": "M"}
    - code: lesson
      advice: "counted from 1"
      mistake: {"input:": "case: 0, input:"}
      fixes:
        - {"case: 0": "case: 1"}
    - code: lesson
      advice: "correct the word"
      mistake: {"input: ab": "input: ax"}
      fixes:
        - {"input: ax": "input: ab"}
    - code: lesson
      advice: "add `steps`"
      mistake: {"steps: \"5.1\"": "show: case"}
      fixes:
        - {"show:": "steps: \"5.1\", show:"}
    - code: lesson
      advice: "did you mean `accept`"
      mistake: {"{accept}": "{acept}"}
      fixes:
        - {"{acept}": "{accept}"}
    - code: lesson
      advice: "give it a `machine`"
      mistake: {"whole file": "screens: [{title: t, text: \"{accept}\"}]"}
      fixes:
        - {"text:": "machine: anbn, text:"}
    - code: missing-key
      advice: "needs its answer"
      mistake: {"input:": "ask: why, input:"}
      fixes:
        - {"ask:": "answer: so, ask:"}
    - code: missing-key
      advice: "needs its question"
      mistake: {"input:": "answer: so, input:"}
      fixes:
        - {"answer:": "ask: why, answer:"}
    - code: missing-key
      advice: "every screen has one"
      mistake: {"title: one, ": ""}
      fixes:
        - {"machine:": "title: one, machine:"}
    - code: missing-key
      advice: "name a built-in"
      mistake: {"machine: anbn, ": ""}
      fixes:
        - {"steps:": "machine: anbn, steps:"}
    - code: missing-key
      advice: "list them"
      mistake: {"whole file": "title: t\n"}
      fixes:
        - {"\n": "\nscreens: [{title: t, text: t}]"}

- kind: machine
  file: |
    S -> aSb | T
    T -> c
  cases:
    - code: not-context-free
      advice: "one nonterminal"
      mistake: {"T -> c": "aT -> c"}
      fixes:
        - {"aT ->": "T ->"}
    - code: syntax
      advice: "write it as the other productions"
      mistake: {"T -> c": "T -> c\nT = d"}
      fixes:
        - {"T = d": "%start S"}
        - {"T = d": "T -> d"}
        - {"T = d": "# T = d"}
    - code: syntax
      advice: "give each production a line"
      mistake: {"T -> c": "T -> c T -> d"}
      fixes:
        - {"c T": "c\nT"}
        - {"T -> d": "T '->' d"}
    - code: syntax
      advice: "close it"
      mistake: {"-> c": "-> 'c"}
      fixes:
        - {"'c": "'c'"}
        - {"'c": "\"'\"c"}
    - code: syntax
      advice: "remove the number"
      mistake: {"T -> c": "2. T -> c"}
      fixes:
        - {"2. ": ""}
        - {"2. T -> c": "T -> c [1]", "aSb | T": "aSb [0.4] | T [0.6]"}
    - code: syntax
      advice: "name one"
      mistake: {"T -> c": "T -> c\n%start"}
      fixes:
        - {"%start": "%start S"}
        - {"%start": ""}
    - code: syntax
      advice: "put the weight last"
      mistake: {"aSb | T": "aSb [0.4] T [0.6]"}
      fixes:
        - {"[0.4]": "[0.4] |"}
    - code: two-readings
      advice: "square brackets"
      mistake: {"aSb | T": "aSb (0.4) | T"}
      fixes:
        - {"(0.4) | T": "[0.4] | T [0.6]"}
        - {"(0.4)": "'(0.4)'"}
    - code: two-readings
      advice: "if it only ends the production"
      mistake: {"whole file": "S -> (S) | b;"}
      fixes:
        - {";": ""}
        - {";": "';'"}
    - code: serial-numbers
      advice: "remove serial numbers"
      mistake: {"whole file": "1 S -> aS\n2 S -> b"}
      fixes:
        - {"1 ": "", "2 ": ""}
        - {"1 S -> aS": "S -> aS [1/3]", "2 S -> b": "S -> b [2/3]"}
    - code: weights
      advice: "a line and a weight of its own"
      mistake: {"whole file": "0.5 S -> aS | b"}
      fixes:
        - {" | b": "\n0.5 S -> b"}
    - code: two-readings
      advice: "for a new alternative"
      mistake: {"-> c": "-> c\n  d"}
      fixes:
        - {"  d": "  | d"}
        - {"-> c": "-> c \\"}
    - code: two-readings
      advice: "give a comment a line"
      mistake: {"T -> c": "% the middle\nT -> c % d"}
      fixes:
        - {"c %": "c\n%"}
        - {"c %": "c '%'"}
    - code: two-readings
      advice: "otherwise remove a bar"
      mistake: {"| T": "|| T"}
      fixes:
        - {"||": "| ε |"}
        - {"||": "'||'"}
        - {"||": "|"}
    - code: two-readings
      advice: "For EBNF"
      mistake: {"-> c": "-> c*"}
      fixes:
        - {"*": "'*'"}
        - {"c*": "R\nR -> c R | ε"}
    - code: two-readings
      advice: "an alternative for each character"
      mistake: {"-> c": "-> [c-d] | []"}
      fixes:
        - {"[c-d]": "c | d"}
        - {"[c-d]": "'['c-d]"}
    - code: undefined-nonterminal
      advice: "if it is a nonterminal"
      mistake: {"whole file": "S -> Name runs\nName -> Ann"}
      fixes:
        - {"Ann": "Ann\nAnn -> she"}
        - {"Ann": "'Ann'", "runs": "'runs'"}
    - code: other-format
      advice: "draw the automaton"
      mistake: {"whole file": "{\"initialState\": 0, \"transitions\": []}"}
      fixes:
        - {"whole file": "starter"}
    - code: two-readings
      advice: "write out every"
      mistake: {"-> c": "-> c | ... | f"}
      fixes:
        - {"...": "d"}
        - {"...": "'...'"}
    - code: two-readings
      advice: "write ε or eps"
      mistake: {"-> c": "-> cT | e"}
      fixes:
        - {"| e": "| ε"}
        - {"| e": "| eps"}
        - {"| e": "| 'e'"}
    - code: two-readings
      advice: "write a power out"
      mistake: {"-> c": "-> c^2"}
      fixes:
        - {"c^2": "c c"}
        - {"c^2": "c '^' 2"}
    - code: two-readings
      advice: "an alternative by itself"
      mistake: {"-> c": "-> λc"}
      fixes:
        - {"λc": "'λ'c"}
        - {"λc": "c | ε"}
    - code: two-readings
      advice: "put a space before it"
      mistake: {"-> c": "-> c[1]", "aSb | T": "aSb [0.4] | T [0.6]"}
      fixes:
        - {"c[1]": "c [1]"}
        - {"c[1]": "c'['1]"}
    - code: two-readings
      advice: "between alternatives"
      mistake: {"-> c": "-> cT / d"}
      fixes:
        - {"/": "|"}
        - {"/": "'/'"}
    - code: two-readings
      advice: "give a comment a line"
      mistake: {"-> c": "-> c # c"}
      fixes:
        - {"#": "'#'"}
        - {"#": "\n#"}
    - code: two-readings
      advice: "before a remark"
      mistake: {"-> c": "-> c (base)"}
      fixes:
        - {"(base)": "// (base)"}
        - {"base": "'base'"}
        - {"base": "b a s e"}
    - code: two-readings
      advice: "write ε there"
      mistake: {"-> c": "-> | c"}
      fixes:
        - {"| c": "ε | c"}
        - {"| c": "c"}
    - code: two-readings
      advice: "write each production as in"
      mistake: {"whole file": "S ||| a 1"}
      fixes:
        - {"||| a 1": "-> a [1]"}
        - {"|||": "'|||'"}
    - code: two-readings
      advice: "correct the name or add a production"
      mistake: {"whole file": "Sum -> Sum x | NUM x"}
      fixes:
        - {"NUM": "'NUM'"}
        - {"NUM x": "NUM x\nNUM -> 1"}
    - code: two-readings
      advice: "the symbols need no list"
      mistake: {"S -> aSb": "Variables -> T\nS -> a S b"}
      fixes:
        - {"Variables": "# Variables"}
        - {"Variables -> T\n": ""}
    - code: two-readings
      advice: "%start S"
      mistake: {"whole file": "T -> c\nS -> aSb | T"}
      fixes:
        - {"T -> c": "%start S\nT -> c"}
    - code: undefined-nonterminal
      advice: "add a production for it; for"
      mistake: {"-> c": "-> c | C"}
      fixes:
        - {"| C": "| C\nC -> d"}
        - {"| C": "| 'C'"}
        - {"| C": "| d"}
    - code: unused-nonterminal
      advice: "use it or remove it"
      mistake: {"-> c": "-> c\nU -> d"}
      fixes:
        - {"-> c": "-> cU"}
        - {"\nU -> d": ""}
    - code: derives-nothing
      advice: "ends the recursion"
      mistake: {"-> c": "-> cT"}
      fixes:
        - {"cT": "cT | c"}
        - {"cT": "cT | λ"}
    - code: two-readings
      advice: "put spaces between"
      mistake: {"aSb": "a S b | ab"}
      fixes:
        - {"ab": "a b"}
        - {"ab": "'ab'", "a S b": "'a' S 'b'", "-> c": "-> 'c'"}
    - code: empty
      advice: "add one"
      mistake: {"named": "test.cfg", "whole file": "# nothing\n"}
      fixes:
        - {"# nothing": "S -> aSb | ε"}
    - code: no-weight
      advice: "end each production"
      mistake: {"named": "test.pcfg"}
      fixes:
        - {"aSb | T": "aSb [0.5] | T [0.5]"}
    - code: ignored-option
      advice: "leave it out"
      mistake: {"--accept-by": "empty-stack"}
      fixes:
        - {"--accept-by": "none"}

- kind: machine
  file: |
    Sum -> Sum '+' Term [0.4] | Term [0.6]
    Term -> 'x' [1.0]
  cases:
    - code: weights
      advice: "write `[1/3]`, `[2/3]`"
      mistake: {"0.4": "0.33", "0.6": "0.66"}
      fixes:
        - {"0.33": "1/3", "0.66": "2/3"}
    - code: weights
      advice: "write `[1/2]`, `[1/2]`"
      mistake: {"0.4": "0.60"}
      fixes:
        - {"0.60": "1/2", "0.6": "1/2"}
    - code: weights
      advice: "make them sum to 1"
      mistake: {"1.0": "0"}
      fixes:
        - {"[0]": "[1]"}
    - code: equal-rules
      advice: "add any weight"
      mistake: {"'x' [1.0]": "'x' [0.5] | 'x' [0.5]"}
      fixes:
        - {"[0.5] | 'x' [0.5]": "[1]"}
    - code: no-weight
      advice: "add a weight at its end"
      mistake: {" [0.6]": ""}
      fixes:
        - {"| Term": "| Term [0.6]"}
        - {" [0.4]": "", " [1.0]": ""}
    - code: undefined-nonterminal
      advice: "did you mean `Term`"
      mistake: {"| Term": "| Trem"}
      fixes:
        - {"Trem": "Term"}
    - code: undefined-nonterminal
      advice: "add a production for it, or put"
      mistake: {"'x'": "'x' Digit"}
      fixes:
        - {"Digit": "'Digit'"}
        - {"[1.0]": "[1.0]\nDigit -> 'y'"}
    - code: endmarker
      advice: "another name"
      mistake: {"'x'": "'<end>'"}
      fixes:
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
      mistake: {"none": "right"}
      fixes:
        - {"right": "none"}
    - code: accept-by
      advice: "remove `accept`"
      mistake: {"start:": "accept: s\nstart:"}
      fixes:
        - {"accept: s\n": ""}
        - {"accept_by: empty-stack\n": "", ", pop: true": ""}
    - code: bottom-marker
      advice: "unless the file says"
      mistake: {"accept_by: empty-stack\n": "", "pop:": "top: Z0, pop:"}
      fixes:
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
      mistake: {"[0-9]": "[0-9a-f]"}
      fixes:
        - {"9a": "9]</read></transition><transition><from>0</from><to>0</to><read>[a"}
    - code: range
      advice: "from low to high"
      mistake: {"[0-9]": "[9-0]"}
      fixes:
        - {"[9-0]": "[0-9]"}
    - code: literal-symbol
      advice: "a transition of its own"
      mistake: {"[0-9]": "a,b"}
      fixes:
        - {",": "</read></transition><transition><from>0</from><to>0</to><read>"}
    - code: accepts-nothing
      advice: "tick Final"
      mistake: {"<final/>": ""}
      fixes:
        - {"<initial/>": "<initial/><final/>"}
    - code: ignored-option
      advice: "leave it out"
      mistake: {"--accept-by": "empty-stack"}
      fixes:
        - {"--accept-by": "none"}

- kind: machine
  file: |
    <structure><type>grammar</type>
    <production><left>S</left><right>aSb</right></production>
    <production><left>S</left><right/></production>
    </structure>
  cases:
    - code: not-context-free
      advice: "one capital letter"
      mistake: {"<left>S": "<left>aS"}
      fixes:
        - {"<left>aS": "<left>S"}
    - code: literal-symbol
      advice: "a row of its own"
      mistake: {"aSb": "aSb|c"}
      fixes:
        - {"|": "</right></production><production><left>S</left><right>"}
    - code: literal-symbol
      advice: "leave the field empty"
      mistake: {"<right/>": "<right>λ</right>"}
      fixes:
        - {"λ": ""}
    - code: undefined-nonterminal
      advice: "add a production for it; for"
      mistake: {"aSb": "aSB"}
      fixes:
        - {"aSB": "aSb"}

- kind: machine
  file: |
    parameters: {n: 2}
    input: [a, "#"]
    endmarkers: none
    start: q0
    accept: q1
    otherwise: reject
    rules:
      - δ(q0, a, Z0) = (q1, Z0)
      - for: k in 1..n
        rules:
          - {from: q<k>, read: a, to: q<k-1>, p: 1/n}
      - {from: q1, read: "#", to: q2}
  cases:
    - code: expression
      advice: "use numbers, names"
      mistake: {"1/n": "1/2n"}
      fixes:
        - {"1/2n": "1/(2n)"}
    - code: expression
      advice: "add it to `parameters`"
      mistake: {"1/n": "1/m"}
      fixes:
        - {"1/m": "1/n"}
        - {"n: 2": "n: 2, m: 2"}
    - code: expression
      advice: "begin with a letter"
      mistake: {"n: 2": "n: 2, 2m: 1"}
      fixes:
        - {"2m": "m2"}
    - code: expression
      advice: "choose another name"
      mistake: {"n: 2": "n: 2, k: 1"}
      fixes:
        - {"k: 1": "m: 1"}
    - code: shape
      advice: "as in `parameters: {n: 5}`"
      mistake: {"{n: 2}": "n = 2"}
      fixes:
        - {"n = 2": "{n: 2}"}
    - code: two-readings
      advice: "for the parameter"
      mistake: {"start:": "language: a^n\nstart:"}
      fixes:
        - {"a^n": "a^<n>"}
        - {"a^n": "a^m"}
    - code: loop
      advice: "as in `for: k in 1..n`"
      mistake: {"k in 1..n": "k = 1 to n"}
      fixes:
        - {"k = 1 to n": "k in 1..n"}
    - code: missing-key
      advice: "the rules to repeat"
      mistake: {"rules:\n  - δ": "rules:\n  - for: j in 1..1\n  - δ"}
      fixes:
        - {"1..1\n": "1..1\n    rules:\n    "}
    - code: delta
      advice: "write δ(q, a, A) = (p, B A)"
      mistake: {"= (q1, Z0)": "-> q1, Z0"}
      fixes:
        - {"-> q1, Z0": "= (q1, Z0)"}
        - {") -> q1, Z0": " | q1, Z0) = 1/2"}
    - code: syntax
      advice: "put the rule in quotes"
      mistake: {"q0, a, Z0": "q0, #, Z0"}
