//! The subcommands, through the real binary.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::{BINARY, folder, piped, ppda, read, root};

const LEAKY: &str = "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\n\
                     rules:\n  - {from: s, read: [a, $], to: yes, p: 1/3}\n";

#[test]
fn run_prints_the_agreed_json() {
    let expected = json!([
        {
            "input": "110", "accept": "3/8", "reject": "5/8", "undecided": "0",
            "exact": true, "verdict": "reject",
        },
        {
            "input": "", "accept": "0", "reject": "1", "undecided": "0",
            "exact": true, "verdict": "reject",
        },
        {
            "input": "1111", "accept": "15/16", "reject": "1/16", "undecided": "0",
            "exact": true, "verdict": "accept",
        },
    ]);
    assert_eq!(
        ppda(folder(&[]), "run binary-fraction 110 λ 1^4 --json").json(),
        expected
    );
    let saved: Vec<u8> = "\u{feff}110\r\n\r\n\"1^4\" \r\n \r\n\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(
        piped(
            folder(&[]).path(),
            "run binary-fraction --inputs - --json",
            &saved
        )
        .json(),
        expected
    );
}

#[test]
fn a_bound_is_never_printed_as_exact() {
    let here = folder(&[]);
    let found = &ppda(&here, "run irrational λ --json").json()[0];
    assert_eq!(
        (&found["exact"], &found["reject_max"]),
        (&json!(false), &json!("0"))
    );
    assert_eq!(found["accept_max"], "6180339887498949/10000000000000000");
    assert!(
        ppda(&here, "run irrational λ")
            .out
            .contains("0.6180339887498948..0.6180339887498949")
    );
}

#[test]
fn each_kind_of_failure_has_its_status_and_its_cause() {
    let here = folder(&[("leaky.yaml", LEAKY), ("bad.yaml", "input: [a\n")]);
    let cases = [
        ("check leaky.yaml", 1, "sums to 1/3"),
        ("check planted-bug", 1, "FAIL"),
        ("compare anbn equal-counts", 1, "witness is ba"),
        ("check bad.yaml", 2, "never closed"),
        ("run anbm", 2, "`anbn`"),
        ("run anbn abc", 2, "position 3"),
        ("transform 5.4 anbn", 2, "`remove-left`"),
        ("transform 1.4 leaky.yaml", 2, "leaks"),
        ("transform 1.4 ruin", 2, "`tame-loops,1.4`"),
        ("transform tame-loops,1.4 ruin", 0, "keeps only p_acc"),
        ("transform 1.3,direct palindromes", 0, "`guess-end`"),
        (
            "transform 1.3,guess-end palindromes",
            0,
            "only the language",
        ),
        ("transform ideal-shap anbn", 2, "`ideal-shape`"),
        ("export binary-fraction --to jff", 2, "no probabilities"),
        ("compare anbn binary-fraction", 2, "different input symbols"),
        ("new leaky.yaml", 2, "exists already"),
        ("anbn", 2, "needs a terminal"),
        (
            "transform 1.4 binary-fraction --max-rules 100",
            3,
            "--max-rules",
        ),
        ("run anbn a^99999999999", 3, "limit"),
        ("run anbn --up-to 99", 3, "limit"),
        ("run ambiguous a^3000 --max-memory 1", 3, "--max-memory"),
    ];
    for (line, status, cause) in cases {
        let ran = ppda(&here, line);
        let told = if status == 1 { &ran.out } else { &ran.err };
        assert!(
            ran.status == status && told.contains(cause),
            "{line}: {}\n{}{}",
            ran.status,
            ran.out,
            ran.err
        );
    }
    assert_eq!(read(&here, "leaky.yaml"), LEAKY);
}

#[test]
fn a_failed_transform_leaves_its_output_alone() {
    let here = folder(&[("out.yaml", "precious")]);
    assert_eq!(
        ppda(
            &here,
            "transform 1.4 binary-fraction -o out.yaml --stages stages --max-rules 1000"
        )
        .status,
        3
    );
    assert_eq!(
        (
            read(&here, "out.yaml").as_str(),
            here.path().read_dir().unwrap().count()
        ),
        ("precious", 1)
    );
}

#[test]
fn every_written_stage_runs_and_the_bytes_never_change() {
    let here = folder(&[]);
    assert_eq!(
        ppda(
            &here,
            "transform remove-endmarkers binary-fraction -o out.yaml --stages stages"
        )
        .status,
        0
    );
    assert_eq!(
        ppda(&here, "transform 1.4 binary-fraction").out,
        read(&here, "out.yaml")
    );
    let stages: Vec<_> = here
        .path()
        .join("stages")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    assert_eq!(stages.len(), 9);
    for stage in stages {
        assert_eq!(
            ppda(&here, &format!("run stages/{stage} 1011 --json")).json()[0]["accept"],
            "13/16"
        );
    }
    let comparison = piped(
        here.path(),
        "compare binary-fraction - --json",
        read(&here, "out.yaml").as_bytes(),
    )
    .json();
    assert_eq!(
        (&comparison["equivalent"], &comparison["up_to"]),
        (&json!(true), &json!(16))
    );
}

#[test]
fn compare_gives_a_shortest_witness_with_both_sides() {
    for option in ["", "--verdicts"] {
        let found = ppda(
            folder(&[]),
            &format!("compare anbn equal-counts --json {option}"),
        )
        .json();
        assert_eq!(
            [
                &found["witness"],
                &found["a"]["accept"],
                &found["b"]["accept"]
            ],
            ["ba", "0", "1"]
        );
    }
}

#[test]
fn check_and_explain_have_json_too() {
    let here = folder(&[("leaky.yaml", LEAKY)]);
    let problem = &ppda(&here, "check leaky.yaml --json").json()["problems"][0];
    assert_eq!(
        (&problem["severity"], &problem["line"]),
        (&json!("leak"), &json!(6))
    );
    let causes = &ppda(&here, "run binary-fraction 1011 --explain --json").json()[0]["causes"];
    let told = |index: usize| {
        (
            causes[index]["probability"].as_str().unwrap(),
            causes[index]["line"].as_u64().unwrap(),
        )
    };
    assert_eq!([told(0), told(1)], [("1/8", 16), ("1/16", 17)]);
    assert!(
        ppda(&here, "run anbn aab --trace")
            .out
            .contains("no rule for (down, $, top A)")
    );
}

/// More words than are written at once. Of the digits after the point, the last is read first.
#[test]
fn a_long_spreadsheet_has_each_word_once_with_its_own_answer() {
    let out = ppda(root(), "run binary-fraction --up-to 13 --csv").out;
    let mut rows = out.lines().skip(2);
    for length in 1..=13 {
        for number in 0..1u32 << length {
            let word = format!("{number:0length$b}");
            let value = number.reverse_bits() >> (32 - length);
            let accept = num_rational::Ratio::new(value, 1 << length);
            let row = rows.next().unwrap();
            assert!(row.starts_with(&format!("{word},{accept},")), "{row}");
        }
    }
    assert_eq!(rows.next(), None);
}

#[test]
fn a_gradebook_gets_no_formula() {
    let here = folder(&[(
        "m.yaml",
        "endmarkers: none\ninput: ['=', '1', ',']\nstart: s\naccept: s\n\
         rules: [{from: s, read: ['=', '1', ','], to: s}]",
    )]);
    assert_eq!(
        ppda(&here, "run m.yaml =1,1 --csv").out.lines().nth(1),
        Some("\"'=1,1\",1,0,0,true,accept,1")
    );
}

#[test]
fn a_jflap_file_goes_through_yaml_and_back() {
    let here = folder(&[("m.jff", include_str!("../cases/left-recursive.jff"))]);
    assert_eq!(ppda(&here, "export m.jff --to yaml -o m.yaml").status, 0);
    assert_eq!(ppda(&here, "export m.yaml --to jff -o again.jff").status, 0);
    let verdicts = ppda(&here, "run again.jff baa aab bx --json").json();
    assert_eq!(
        [0, 1, 2].map(|index| &verdicts[index]["verdict"]),
        ["accept", "reject", "reject"]
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = Command::new(BINARY)
        .args(["run", "anbn", "--up-to", "12"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn the_man_page_and_the_completions_know_every_option() {
    for line in ["man", "completions bash", "completions zsh"] {
        let text = ppda(folder(&[]), line).out.replace("\\-", "-");
        assert!(
            ["--up-to", "--stages", "--accept-by", "--fragment"]
                .iter()
                .all(|option| text.contains(option)),
            "{line}"
        );
    }
}

/// In a `console` block, a line that begins with `$ ppda` is run, and the lines under it must be in
/// its output. A command that ends in `# exit N` must end with that status, and any other with 0.
/// A `yaml` block that begins with `# NAME.yaml` is saved under that name, and a `diff` block edits it.
#[test]
fn the_commands_in_the_manual_do_what_it_says() {
    let root = root();
    let pages = root
        .join("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut commands = 0;
    for page in pages {
        let text = std::fs::read_to_string(&page)
            .unwrap()
            .replace("\r\n", "\n");
        let here = folder(&[]);
        let mut file = PathBuf::new();
        for block in text.split("```").skip(1).step_by(2) {
            let (kind, body) = block.split_once('\n').unwrap();
            match (
                kind,
                body.lines().next().and_then(|line| line.strip_prefix("# ")),
            ) {
                ("yaml", Some(name)) if name.ends_with(".yaml") => {
                    file = here.path().join(name);
                    std::fs::write(&file, body).unwrap();
                }
                ("diff", _) => apply(body, &file),
                ("console", _) => commands += run_examples(block, here.path(), &page),
                _ => {}
            }
        }
    }
    assert!(commands >= 15, "only {commands} commands were found");
}

/// Replaces the lines that begin with `-` in the block by those that begin with `+`.
fn apply(diff: &str, file: &Path) {
    let side =
        |sign| Vec::from_iter(diff.lines().filter_map(|line| line.strip_prefix(sign))).join("\n");
    let text = std::fs::read_to_string(file).unwrap();
    assert!(text.contains(&side('-')), "{diff}");
    std::fs::write(file, text.replace(&side('-'), &side('+'))).unwrap();
}

/// Runs the commands of one `console` block, and returns their number.
fn run_examples(block: &str, here: &Path, page: &Path) -> usize {
    let mut commands = 0;
    for example in block.split("\n$ ppda ").skip(1) {
        let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
        let ran = ppda(here, line);
        let printed = ran.out + &ran.err;
        assert_eq!(
            ran.status,
            line.split_once("# exit ")
                .map_or(0, |(_, status)| status.parse().unwrap()),
            "{page:?}: {line}\n{printed}"
        );
        for shown in shown.lines() {
            assert!(
                printed.contains(shown),
                "{page:?}: {line} does not print\n{shown}\nbut\n{printed}"
            );
        }
        commands += 1;
    }
    commands
}

/// Without a terminal, such a command gets as far as its machine, its word and its options being
/// accepted.
#[test]
fn the_commands_in_the_manual_that_open_the_interface_are_valid() {
    let pages = [
        include_str!("../../README.md"),
        include_str!("../../docs/teaching.md"),
    ];
    // A command stands on a line of its own, or between backticks. Some name a reader's own file.
    let lines: Vec<&str> = pages
        .iter()
        .flat_map(|page| page.split(['\n', '`']))
        .filter_map(|line| line.strip_prefix("ppda "))
        .filter(|line| !line.contains(".yaml"))
        .collect();
    assert!(lines.len() > 2, "{lines:?}");
    for line in lines {
        let ran = piped(root(), line, b"");
        assert!(ran.err.contains("needs a terminal"), "{line}: {}", ran.err);
    }
}

#[test]
fn the_examples_in_the_help_run() {
    let here = folder(&[]);
    for command in ["", "new", "check", "run", "transform", "compare", "export"] {
        let help = ppda(&here, &format!("{command} --help")).out;
        let examples: Vec<&str> = help
            .lines()
            .filter_map(|line| line.strip_prefix("  ppda ")?.split("  ").next())
            .collect();
        assert!(!examples.is_empty(), "{command}");
        let fresh = folder(&[]);
        for ran in examples.into_iter().map(|line| ppda(&fresh, line)) {
            assert!(
                ran.status <= 1 || ran.err.contains("needs a terminal"),
                "{}",
                ran.err
            );
        }
    }
}

#[test]
fn the_trace_of_a_grammar_is_its_leftmost_derivation() {
    let here = folder(&[("sums.cfg", "E -> E+T\n  | T\nT -> x | (E)")]);
    let found = ppda(&here, "run sums.cfg x+x --trace --json").json();
    let rows = found[0]["trace"].as_array().unwrap();
    let column = |key| Vec::from_iter(rows.iter().map(|row| row[key].as_str().unwrap()));
    assert_eq!(column("derived"), ["E", "E+T", "T+T", "x+T", "x+x"]);
    assert_eq!(column("line"), ["", "1", "2", "3", "3"]);
}
