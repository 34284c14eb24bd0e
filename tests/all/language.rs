//! The keys `language` and `error`, through the commands.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::{Ran, folder, piped, ppda, read, root};

fn built_in(name: &str) -> String {
    std::fs::read_to_string(root().join(format!("machines/{name}.yaml"))).unwrap()
}

/// A built-in machine with these lines in place of its own claims.
fn claiming(name: &str, claims: &str) -> String {
    let text = built_in(name);
    let is_claim = |line: &&str| line.starts_with("language:") || line.starts_with("error:");
    let lines: Vec<&str> = text.lines().filter(|line| !is_claim(line)).collect();
    format!("{}\n{claims}\n", lines.join("\n"))
}

/// The status, and what the JSON says of the language.
fn check(text: &str, up_to: usize) -> (i32, Value) {
    let line = format!("check - --json --up-to {up_to}");
    let ran = piped(root(), &line, text.as_bytes());
    assert_eq!(ran.json()["ok"], ran.status == 0);
    (ran.status, ran.json()["language"].clone())
}

#[test]
fn check_gives_the_largest_error_and_holds_it_to_the_bound() {
    let (status, found) = check(&built_in("anbncn"), 5);
    assert_eq!((status, &found["error"]), (0, &json!("1/3")));
    // A word a^i b^j c^k with j, k > 0 passes the test #a + (d - 1) #b = d #c for some d from 1
    // to 3. The shortest such that is no member is bbc, with d = 2.
    assert_eq!(found["witness"], "bbc");
    let longer = found["longer"].as_u64().unwrap();
    assert_eq!(found["words"], (3_u64.pow(6) - 1) / 2 + longer);

    let tighter = claiming("anbncn", "language: a^n b^n c^n\nerror: 1/4");
    let (status, found) = check(&tighter, 5);
    assert_eq!((status, &found["wrong_verdicts"]), (1, &json!(0)));
    // The bound alone is held against the machine's own verdicts.
    assert_eq!(check(&claiming("anbncn", "error: 1/3"), 5).0, 0);
    assert_eq!(check(&claiming("anbncn", "error: 1/4"), 5).0, 1);
}

#[test]
fn a_word_that_is_wrongly_accepted_fails_the_check() {
    // With these changes, two of the three draws accept a^n c^n.
    let text = built_in("anbncn").replace("[b1, c1], read: c", "[a1, b1, c1], read: c");
    let text = text.replace(
        "[b2, c2], read: c, top: X, to: c2-owes-1",
        "[a2, b2, c2], read: c, top: X, to: c2",
    );
    let (status, found) = check(&text, 4);
    assert_eq!((status, &found["witness"]), (1, &json!("ac")));
    assert_eq!(found["error"], "2/3");
    let told = piped(root(), "check - --up-to 4", text.as_bytes()).out;
    let complaint = "on aacc: accepted with probability 2/3, but it is not in the language";
    assert!(told.contains(complaint), "{told}");
}

#[test]
fn longer_members_and_near_misses_show_what_short_words_do_not() {
    let (status, found) = check(&claiming("anbn", "language: [a^n b^n, a^(n+30)]"), 3);
    assert_eq!((status, &found["witness"]), (1, &json!("a".repeat(30))));
    let (status, found) = check(&claiming("equal-counts", "language: a^n b^n"), 1);
    assert_eq!((status, &found["witness"]), (1, &json!("ba")));
}

#[test]
fn a_file_without_the_keys_has_no_word_on_them() {
    let text = claiming("anbn", "");
    assert_eq!(check(&text, 3), (0, Value::Null));
    let plain = piped(root(), "check -", text.as_bytes());
    assert!(!plain.out.contains("language"), "{}", plain.out);
}

#[test]
fn bounds_that_straddle_the_claim_leave_it_unsettled() {
    // The error is 1 − (√5 − 1)/2 = 0.381966011250105151795…
    for (bound, status) in [("0.39", 0), ("0.38", 1), ("0.381966011250105151795", 3)] {
        let text = claiming("irrational", &format!("language: a^n\nerror: {bound}"));
        let (ended, found) = check(&text, 2);
        assert_eq!(ended, status, "{bound}");
        assert_eq!(found["wrong_verdicts"], 0);
        assert!(found["error_max"].is_string());
    }
}

#[test]
fn like_is_a_path_from_the_folder_of_the_machine() {
    let home = folder(&[
        ("mine.yaml", &claiming("anbn", "language: {like: key.yaml}")),
        ("key.yaml", &claiming("equal-counts", "")),
    ]);
    let line = format!("check {}/mine.yaml --up-to 4 --json", home.path().display());
    let found = ppda(root(), &line).json()["language"].clone();
    // Of the 1 + 2 + 6 words with equal counts, three are a^n b^n.
    let is_short = |wrong: &&serde_json::Value| wrong["input"].as_str().unwrap().len() <= 4;
    assert_eq!(
        found["wrong"]
            .as_array()
            .unwrap()
            .iter()
            .filter(is_short)
            .count(),
        6
    );
    let short = found["words"].as_u64().unwrap() - found["longer"].as_u64().unwrap();
    assert_eq!(
        (&short.into(), &found["witness"]),
        (&json!(31), &json!("ba"))
    );
}

#[test]
fn a_like_that_cannot_be_used_is_located_and_quotes_nothing() {
    let like = |name: &str| claiming("anbn", &format!("language: {{like: {name}}}"));
    for (name, cause) in [
        ("gone.yaml", "there is no file"),
        (".", "is a folder"),
        ("mine.yaml", "circle"),
        ("back.yaml", "circle"),
        ("notes.yaml", "does not load"),
        ("notes.jff", "does not load"),
        ("notes.cfg", "does not load"),
        ("arrow.txt", "does not load"),
        ("arrow.yaml", "does not load"),
        ("settings.cfg", "a terminal of several characters on line 2"),
        ("anbncn", "the input symbol `c`"),
    ] {
        let home = folder(&[
            ("mine.yaml", &like(name)),
            ("back.yaml", &like("mine.yaml")),
            ("notes.yaml", "private: private"),
            ("notes.jff", "<private>"),
            ("notes.cfg", "private private"),
            ("arrow.txt", "password => private"),
            ("arrow.yaml", "password => private"),
            ("settings.cfg", "# settings\npassword => private"),
        ]);
        for line in ["check mine.yaml", "check mine.yaml --json"] {
            let ran = ppda(&home, line);
            let told = ran.out + &ran.err;
            assert_eq!(ran.status, 2, "{told}");
            assert!(told.contains(cause) && told.contains("like: "), "{told}");
            assert!(!told.contains("private"), "{told}");
        }
        assert_eq!(ppda(&home, "run mine.yaml ab --explain").status, 0);
    }
}

#[test]
fn the_cures_for_a_like_work() {
    let by_empty_stack = "<structure><type>pda</type><automaton>
        <state id=\"0\" name=\"p\"><initial/></state>
        <transition><from>0</from><to>0</to><read>ab</read><pop>Z</pop><push/></transition>
        </automaton></structure>";
    let status = |mine: &str, other: &str| {
        let home = folder(&[
            ("mine.yaml", &claiming("anbn", &format!("language: {mine}"))),
            ("other.yaml", &claiming("anbn", other)),
            ("key.jff", by_empty_stack),
        ]);
        ppda(&home, "check mine.yaml --up-to 2").status
    };
    assert_eq!(
        status("{like: other.yaml}", "language: {like: mine.yaml}"),
        2
    );
    assert_eq!(status("{like: other.yaml}", "language: a^n b^n"), 0);
    assert_eq!(status("{like: other.yaml}", ""), 0);
    assert_eq!(status("{like: key.jff}", ""), 2);
    // Both are used, and neither has the empty word.
    assert_eq!(status("{like: key.jff, accept_by: empty-stack}", ""), 1);
    assert_eq!(status("[]", ""), 1);
}

#[test]
fn transforms_carry_the_keys_where_they_hold() {
    let text = claiming("anbn", "language: a^n b^n\nerror: 0");
    for (steps, language, has_error) in [
        ("remove-endmarkers", "a^n b^n", true),
        ("direct,minimize", "a^n b^n", true),
        ("guess-end", "a^n b^n", false),
        ("reverse", "b^n a^n", false),
    ] {
        let result = piped(root(), &format!("transform {steps} -"), text.as_bytes());
        let lines: Vec<&str> = result.out.lines().collect();
        assert!(
            lines.contains(&&*format!("language: {language}")),
            "{steps}"
        );
        assert_eq!(lines.contains(&"error: 0"), has_error, "{steps}");
        assert_eq!(result.err.contains("`error` is left out"), !has_error);
        assert_eq!(check(&result.out, 4).0, 0, "{steps}");
    }
}

#[test]
fn like_still_leads_to_its_file_from_wherever_the_result_goes() {
    let home = folder(&[
        ("mine.yaml", &claiming("anbn", "language: {like: key.yaml}")),
        ("key.yaml", &claiming("anbn", "")),
    ]);
    std::fs::create_dir(home.path().join("out")).unwrap();
    ppda(
        &home,
        "transform 5.1 mine.yaml -o out/a.yaml --stages new/er",
    );
    ppda(&home, "export mine.yaml --to yaml -o out/b.yaml");
    assert!(read(&home, "out/a.yaml").contains("{like: \"../key.yaml\"}"));
    assert!(read(&home, "out/b.yaml").contains("{like: \"../key.yaml\"}"));
    let stage = home.path().join("new/er").read_dir().unwrap().next();
    let stage = stage.unwrap().unwrap().path();
    for file in ["out/a.yaml", stage.to_str().unwrap()] {
        let ran = ppda(&home, &format!("check {file} --up-to 3 --json"));
        assert_eq!(ran.json()["language"]["up_to"], 3, "{file}");
    }
    let printed = ppda(&home, "transform 5.1 mine.yaml").out;
    let (_, language) = check(&printed, 3);
    let count = |key: &str| language[key].as_u64().unwrap();
    assert_eq!(count("words") - count("longer"), 15);

    let reversed = ppda(&home, "transform reverse mine.yaml");
    assert!(!reversed.out.contains("like") && reversed.err.contains("`language` is left out"));
    let key = read(&home, "key.yaml");
    assert_eq!(ppda(&home, "transform 5.1 mine.yaml -o key.yaml").status, 2);
    assert_eq!(read(&home, "key.yaml"), key);
}

#[test]
fn why_lists_the_accepting_paths_with_their_lines_and_factors() {
    // S → aSS | aS | a has four derivations of a^4, each of four steps with 1/3.
    let text = built_in("ambiguous");
    let ran = piped(root(), "run - aaaa --explain --json", text.as_bytes());
    let paths = ran.json()[0]["accepting"].as_array().unwrap().clone();
    assert_eq!(paths.len(), 3);
    for path in paths {
        assert_eq!(path["probability"], "1/81");
        let mut thirds = 0;
        for rule in path["rules"].as_array().unwrap() {
            let line = text
                .lines()
                .nth(rule["line"].as_u64().unwrap() as usize - 1);
            let is_third = rule["factor"] == "1/3";
            assert_eq!(line.unwrap().contains("p: 1/3"), is_third);
            thirds += u64::from(is_third) * rule["times"].as_u64().unwrap();
        }
        assert_eq!(thirds, 4);
    }
    let told = piped(root(), "run - aaaa --explain", text.as_bytes()).out;
    assert!(told.contains("1/81  other paths"), "{told}");
    let hopeless = ppda(root(), "run anbn ba --explain --json");
    assert!(hopeless.json()[0]["accepting"].is_null());
}

#[test]
fn trace_and_only_choose_by_the_answer() {
    let last_state = |option: &str| {
        let ran = ppda(root(), &format!("run binary-fraction {option} 110 --json"));
        let trace = ran.json()[0]["trace"].as_array().unwrap().clone();
        trace.last().unwrap()["state"].clone()
    };
    assert_eq!(last_state("--trace"), "no");
    assert_eq!(last_state("--trace=reject"), "no");
    assert_eq!(last_state("--trace=accept"), "yes");
    let none = ppda(root(), "run anbn ba --trace=accept").out;
    assert!(none.contains("there is no accepting path"), "{none}");

    let accepted = ppda(root(), "run anbn --up-to 4 --only accept --json").json();
    let inputs = accepted.as_array().unwrap().iter().map(|row| &row["input"]);
    assert!(inputs.eq(["", "ab", "aabb"].iter()));
    let rejected = ppda(root(), "run anbn --up-to 4 --only reject --csv").out;
    assert_eq!(rejected.lines().count(), 1 + 31 - 3);
}

#[test]
fn why_gives_a_derivation_as_the_product_of_its_productions() {
    let home = folder(&[("g.pcfg", "S -> 'a' S 'b' [0.4]\nS -> [0.6]\n")]);
    let ran = ppda(&home, "run g.pcfg aabb --explain --json");
    let path = &ran.json()[0]["accepting"][0];
    assert_eq!(path["probability"], "12/125");
    let rules = path["rules"].as_array().unwrap().iter();
    let factors = rules.map(|rule| json!([rule["line"], rule["factor"], rule["times"]]));
    let expected = json!([[1, "2/5", 2], [2, "3/5", 1]]);
    assert_eq!(Value::from_iter(factors), expected);
}

#[test]
fn check_names_the_planted_bug_and_its_mend_however_the_rule_is_written() {
    let wrong = "{from: up, read: a, top: A, to: up, replace: [A, A]}";
    let mend = "{from: up, read: a, top: A, to: up, push: [A, A]}";
    let as_block = "from: up\n    read: a\n    top: A\n    to: up\n    replace:\n    - A\n    - A";
    for rule in [wrong, as_block] {
        let (status, found) = check(&built_in("planted-bug").replace(wrong, rule), 5);
        let first = &found["culprits"][0];
        assert_eq!((status, &first["line"]), (1, &json!(14)));
        assert_eq!(first["mend"], mend);
    }
    let (status, found) = check(&built_in("planted-bug").replace(wrong, mend), 5);
    assert_eq!((status, &found["culprits"]), (0, &json!([])));
}

#[test]
fn a_witness_that_reads_as_two_words_says_which_it_is() {
    let home = folder(&[
        ("words.cfg", "S -> S S | 'aa' | 'bb'"),
        ("letters.cfg", "S -> SS | aa | bb"),
    ]);
    let ran = ppda(&home, "compare words.cfg letters.cfg --up-to 2");
    assert!(
        ran.out.contains("is aa, where `aa` is one symbol"),
        "{}",
        ran.out
    );
    let remark = "the alphabets differ: letters.cfg has no symbol `aa`";
    assert!(ran.err.contains(remark), "{}", ran.err);
}

/// `check` on the machine for a^n b^n, which is said to be like a file with this name and text.
fn check_like(name: &str, text: &str) -> Ran {
    let mine = claiming("anbn", &format!("language: {{like: {name}}}"));
    let home = folder(&[("mine.yaml", &mine), (name, text)]);
    ppda(&home, "check mine.yaml --up-to 4")
}

#[test]
fn like_takes_a_grammar_by_its_ending_and_refuses_joined_symbols() {
    assert_eq!(check_like("key.txt", "S -> aSb | ε").status, 2);
    assert_eq!(check_like("key.cfg", "S -> aSb | ε").status, 0);
    let joined = check_like("key.cfg", "S -> aa S bb | a b | ε");
    assert!(joined.out.contains("does not load"), "{}", joined.out);
    assert_eq!(check_like("key.cfg", "S -> a a S b b | a b | ε").status, 0);
}

#[cfg(unix)]
#[test]
fn a_link_gives_no_file_the_ending_of_a_grammar() {
    let mine = claiming("anbn", "language: {like: key.cfg}");
    let home = folder(&[("mine.yaml", &mine), ("notes.txt", "pin => ab")]);
    std::os::unix::fs::symlink("notes.txt", home.path().join("key.cfg")).unwrap();
    assert!(ppda(&home, "check mine.yaml").out.contains("does not load"));
}

#[test]
fn check_says_that_the_file_in_like_has_warnings() {
    let told = check_like("key.cfg", "S -> aSQ | ε").out;
    assert!(told.contains("`key.cfg` has warnings"), "{told}");
    assert!(told.contains("1 warning,") && !told.contains('Q'), "{told}");
    assert!(
        check_like("key.cfg", "S -> aSb | ε")
            .out
            .contains("0 warnings")
    );
}

/// The machine accepts only this word and `aaabbb`, which is the whole language.
#[test]
fn a_near_miss_may_differ_at_either_end() {
    for wrong in ["baabbb", "aaabba", "aabbb", "aaabb"] {
        let (status, found) = check(&accepting_only(&["aaabbb", wrong], "a^3 b^3"), 2);
        assert_eq!((status, &found["witness"]), (1, &json!(wrong)));
    }
}

/// A machine with a state for each beginning of these words.
fn accepting_only(words: &[&str], language: &str) -> String {
    let mut rules = BTreeSet::new();
    for word in words {
        for (at, letter) in word.char_indices() {
            let before = &word[..at];
            rules.insert(format!(
                "- {{from: q{before}, read: {letter}, to: q{before}{letter}}}\n"
            ));
        }
    }
    format!(
        "kind: deterministic\nendmarkers: none\ninput: [a, b]\nstart: q\naccept: [q{}]\n\
         otherwise: reject\nlanguage: {language}\nrules:\n{}",
        words.join(", q"),
        String::from_iter(rules)
    )
}

/// 1 MiB is enough for the short words, and not for the member with 900 symbols.
#[test]
fn a_limit_on_a_longer_word_loses_no_finding() {
    let text = "endmarkers: none\ninput: [a]\nstart: q\naccept: q\notherwise: reject\n\
                language: a^900\nrules:\n\
                - {from: q, read: a, to: q, push: A, p: 1/3}\n\
                - {from: q, read: a, to: q, push: B, p: 1/3}\n\
                - {from: q, read: a, to: q, pop: true, p: 1/3}\n";
    let line = "check - --json --up-to 2 --max-memory 1";
    let ran = piped(root(), line, text.as_bytes());
    assert_eq!(ran.status, 1, "{}", ran.out);
    assert_eq!(ran.json()["language"]["witness"], "");
}

#[test]
fn a_grammar_that_derives_nothing_is_no_reference() {
    let ran = check_like("key.cfg", "S -> aSb");
    assert_eq!(ran.status, 2);
    assert!(ran.out.contains("accepts no word"), "{}", ran.out);
}

#[test]
fn the_warnings_of_like_include_those_that_only_check_looks_for() {
    let sound = claiming("anbn", "");
    let idle = sound.replace("rules:\n", "rules:\n  - {from: far, read: a, to: far}\n");
    assert!(
        check_like("key.yaml", &idle)
            .out
            .contains("`key.yaml` has warnings")
    );
    assert!(!check_like("key.yaml", &sound).out.contains("has warnings"));
}
