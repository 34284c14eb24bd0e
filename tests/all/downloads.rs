//! Grading a class as it is downloaded, against an exercise that no answer can change.

use std::fs;

use tempfile::TempDir;

use crate::support::{self, Ran, ppda};

const RIGHT: &str = "S -> aSb | ε";

fn class(files: &[(&str, &str)]) -> TempDir {
    let folder = support::folder(&[]);
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// Returns the file and the result of each row of a CSV.
fn results(ran: &Ran) -> Vec<String> {
    let first_two = |row: &str| {
        Vec::from_iter(row.split(',').take(2))
            .join(" ")
            .replace('\\', "/")
    };
    ran.out.lines().skip(1).map(first_two).collect()
}

#[test]
fn most_answers_may_lack_a_symbol() {
    let here = class(&[
        ("c/all.cfg", "S -> aS | bS | ε"),
        ("c/forgot.cfg", RIGHT),
        ("c/right.cfg", "S -> aSb | c"),
    ]);
    let ran = ppda(&here, "check c --language 'a^n c b^n' --csv");
    assert_eq!(
        results(&ran),
        ["c/all.cfg failed", "c/forgot.cfg failed", "c/right.cfg ok"]
    );
}

#[test]
fn the_first_line_says_how_the_pattern_was_read() {
    for (grammar, pattern, read) in [
        (
            "S -> aSa | bSb | c",
            "w c w^R",
            "w c w^R where w in {a,b}*, over {a, b, c}, with",
        ),
        (
            "S -> 0S0 | 1S1 | #",
            "w # w^R",
            "w # w^R where w in {0,1}*, over {#, 0, 1}, with",
        ),
        (
            "S -> aSa | bSb | ε",
            "w w^R",
            "w w^R (w is any word), over {a, b}, with the symbols that all",
        ),
        (
            "S -> aSa | ε",
            "w w^R where w in {a}*",
            "w w^R where w in {a}* (w is any word), over {a}.",
        ),
        ("S -> xSy | ε", "x^n y^n", "x^n y^n, over {x, y}."),
        ("S -> (S) | ε", "(^n )^n", "(^n )^n, over {(, )}."),
    ] {
        let ran = ppda(
            class(&[("hw.cfg", grammar)]),
            &format!("check hw.cfg --language '{pattern}'"),
        );
        assert!(
            ran.out.starts_with(&format!("The language is {read}")),
            "{}{}",
            ran.out,
            ran.err
        );
        assert_eq!(ran.status, 0, "{}", ran.out);
    }
}

#[test]
fn an_alphabet_in_doubt_stops_the_command_with_the_option_to_add() {
    let palindromes = "S -> aSa | bSb | ε";
    for (first, second, pattern, option) in [
        (palindromes, "S -> aSa | ε", "w w^R", "--alphabet ab"),
        (
            "S -> if S fi | ε",
            "S -> if S | fi",
            "if^n fi^n",
            "--alphabet 'fi if'",
        ),
        ("S -> aSa | x", "S -> aS | x", "a^n x a^n", "--alphabet ax"),
    ] {
        let here = class(&[("c/1.cfg", first), ("c/2.cfg", first), ("c/3.cfg", second)]);
        let line = format!("check c --csv --language '{pattern}'");
        let ran = ppda(&here, &line);
        assert!(ran.status == 2 && ran.err.contains(option), "{}", ran.err);
        let ran = ppda(&here, &format!("{line} {option}"));
        assert_eq!(
            results(&ran),
            ["c/1.cfg ok", "c/2.cfg ok", "c/3.cfg failed"]
        );
    }
}

#[test]
fn every_submission_gets_one_row_and_its_feedback() {
    let here = class(&[
        ("c/Ann_1_assignsubmission_file/hw.cfg", RIGHT),
        ("c/Ann_1_assignsubmission_file/scan.pdf", ""),
        ("c/Bo_2_assignsubmission_file/hw.zip", "PK"),
        ("c/Bo_2_assignsubmission_file/more/notes.pdf", ""),
        ("c/Cy_3_assignsubmission_onlinetext/onlinetext.html", "<p>"),
        ("c/__MACOSX/hw.cfg", ""),
        ("c/ed_4_hw.zip", "PK"),
        ("c/grades.csv", ""),
        ("c/submission_metadata.yml", "submission_1: {}"),
    ]);
    fs::create_dir(here.path().join("c/Di")).unwrap();
    let expected = [
        "c/Ann_1_assignsubmission_file/hw.cfg ok",
        "c/Bo_2_assignsubmission_file/hw.zip unreadable",
        "c/Cy_3_assignsubmission_onlinetext/onlinetext.html unreadable",
        "c/Di unreadable",
        "c/ed_4_hw.zip unreadable",
    ];
    for feedback in ["out", "c", "c"] {
        let ran = ppda(
            &here,
            &format!("check c --language 'a^n b^n' --csv --feedback {feedback}"),
        );
        assert_eq!(
            (ran.status, results(&ran)),
            (1, expected.map(String::from).into()),
            "{}",
            ran.err
        );
    }
    let told = support::read(&here, "out/Bo_2_assignsubmission_file/hw.zip.feedback.txt");
    assert!(told.contains("is an archive"), "{told}");
    let one =
        "check c/Ann_1_assignsubmission_file c/submission_metadata.yml --language 'a^n b^n' --csv";
    assert_eq!(results(&ppda(&here, one)), expected[..1]);
}

#[test]
fn feedback_keeps_the_folders_of_files_with_one_name() {
    let here = class(&[
        ("c/first/hw.cfg", RIGHT),
        ("c/second/hw.cfg", "S -> aSb | ab"),
    ]);
    for (paths, out) in [
        ("c/first/hw.cfg c/first/../second/hw.cfg", "x"),
        ("c/first c/second", "y"),
    ] {
        ppda(
            &here,
            &format!("check {paths} --language 'a^n b^n' --feedback {out}"),
        );
        for student in ["first", "second"] {
            let told = support::read(&here, &format!("{out}/{student}/hw.cfg.feedback.txt"));
            assert!(told.starts_with(&format!("{student}/hw.cfg\n")), "{told}");
            assert_eq!(
                told.contains("does not derive"),
                student == "second",
                "{told}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn feedback_is_never_written_through_a_link_or_over_an_answer() {
    use std::os::unix::fs::symlink;
    let names = [
        "c/a/hw.cfg",
        "c/b/hw.cfg",
        "c/c/hw.cfg",
        "c/d/hw.cfg",
        "c/e/hw.cfg",
        "out/c/hw.cfg.feedback.txt",
    ];
    let here = class(&names.map(|name| (name, RIGHT)));
    let at = |name: &str| here.path().join(name);
    for folder in ["out/a", "out/d", "elsewhere"] {
        fs::create_dir(at(folder)).unwrap();
    }
    symlink(at("elsewhere/new"), at("out/a/hw.cfg.feedback.txt")).unwrap();
    symlink(at("elsewhere"), at("out/b")).unwrap();
    fs::hard_link(at("c/d/hw.cfg"), at("out/d/hw.cfg.feedback.txt")).unwrap();
    let ran = ppda(&here, "check c --language 'a^n b^n' --feedback out");
    assert!(
        ran.status == 2 && ran.err.contains("wrote 1 feedback file"),
        "{}",
        ran.err
    );
    assert_eq!(fs::read_dir(at("elsewhere")).unwrap().count(), 0);
    assert!(names.iter().all(|name| support::read(&here, name) == RIGHT));
}

#[test]
fn the_table_says_where_a_file_was_held_to_nothing() {
    let ran = ppda(class(&[("hw.cfg", RIGHT)]), "check hw.cfg anbn");
    let says_so = Vec::from_iter(
        ran.out
            .lines()
            .map(|row| row.contains("no language or tests")),
    );
    assert_eq!(says_so[1..3], [true, false], "{}", ran.out);
}

#[test]
fn a_wrong_word_stays_that_word_in_a_spreadsheet() {
    for (extra, cell) in [("011", ",'011,"), ("110", ",110,"), ("1e1", ",'1e1,")] {
        let here = class(&[("hw.cfg", &format!("S -> T | {extra}\nT -> 0T1 | ε"))]);
        let ran = ppda(&here, "check hw.cfg --language '0^n 1^n' --csv");
        assert!(ran.out.contains(cell), "{}", ran.out);
    }
}
