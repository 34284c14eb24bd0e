//! `--param`, `--moves` and `transform --json` on the real binary.

use serde_json::json;

use crate::support::{folder, ppda, read};

#[test]
fn every_command_takes_a_parameter() {
    let here = folder(&[]);
    assert_eq!(
        ppda(&here, "run freivalds aabcc --json --param n=8").json()[0]["accept"],
        "1/8"
    );
    assert_eq!(
        ppda(&here, "check freivalds --up-to 5 --json --param n=8").json()["language"]["bound"],
        "1/8"
    );
    assert!(
        ppda(&here, "export freivalds --to dot --param n=8")
            .out
            .contains("a8")
    );
    assert_eq!(
        ppda(&here, "compare freivalds anbncn --up-to 8 --param n=3").status,
        0
    );
    assert_eq!(ppda(&here, "compare freivalds anbncn --up-to 8").status, 1);
    ppda(&here, "new mine.yaml --from freivalds --param n=8");
    assert!(read(&here, "mine.yaml").contains("parameters: {n: 8}"));

    let stages = ppda(&here, "transform direct nth-from-end --json --param n=6").json();
    assert_eq!(stages[0]["sizes"]["states"], 6 + 3);
    assert_eq!(stages[1]["sizes"]["stack_symbols"], 64 + 1);
}

#[test]
fn a_parameter_is_not_called_unknown_if_its_file_reaches_a_limit() {
    let here = folder(&[]);
    ppda(&here, "new mine.yaml --from freivalds");
    let ran = ppda(&here, "check --csv mine.yaml --param n=1000000");
    assert!(ran.out.contains("limit of 500000 rules"), "{}", ran.out);
    assert_eq!((ran.status, ran.err.as_str()), (3, ""));
}

#[test]
fn a_parameter_that_no_machine_has_is_an_error() {
    for line in [
        "run freivalds a",
        "check anbn",
        "compare anbn freivalds",
        "new x.yaml",
        "transform direct freivalds",
    ] {
        let ran = ppda(folder(&[]), &format!("{line} --param m=8"));
        assert!(
            ran.status == 2 && ran.err.contains("there is no parameter `m`"),
            "{line}: {}",
            ran.err
        );
    }
}

#[test]
fn a_suspect_names_the_values_of_its_loop() {
    let text = "parameters: {n: 4}\ninput: [a]\nendmarkers: none\nstart: q0\nrules:
  - for: k in 0..n
    rules:
      - {from: q<k>, read: a, to: q<k+1 mod n>}
accept: q<n>\nlanguage: a^<n>\notherwise: reject";
    let report = ppda(folder(&[("m.yaml", text)]), "check m.yaml --json").json();
    let places = report["language"]["culprits"]
        .as_array()
        .unwrap()
        .iter()
        .map(|suspect| &suspect["place"]);
    assert!(
        Vec::from_iter(places).contains(&&json!("line 8, k = 3")),
        "{report:#}"
    );
}

#[test]
fn a_fix_to_a_delta_line_is_a_delta_line() {
    let text = "input: [a, b]\nendmarkers: right\nstart: q\naccept: yes\notherwise: reject\nlanguage: a^n b^n\nrules:
  - δ(q, a, λ) = (q, A)
  - δ(q, b, A) = (p, λ)
  - δ(p, b, A) = (p, A)
  - {from: [p, q], read: $, top: Z0, to: yes}";
    let report = ppda(folder(&[("m.yaml", text)]), "check m.yaml --up-to 8 --json").json();
    assert_eq!(
        report["language"]["culprits"][0]["mend"],
        "δ(p, b, A) = (p, λ)"
    );
}

#[test]
fn moves_are_given_in_every_format() {
    // One move for each of ¢, the four symbols and $.
    assert_eq!(
        ppda(".", "run anbn aabb --moves --json").json()[0]["moves"],
        "6"
    );
    assert!(
        ppda(".", "run anbn aabb --moves --csv")
            .out
            .ends_with(",moves\naabb,1,0,0,true,accept,1,6\n")
    );
    assert!(
        ppda(".", "run anbn aabb --moves --verdicts")
            .out
            .ends_with("accept   6\n")
    );
    assert!(
        ppda(".", "run anbn aabb --json").json()[0]
            .get("moves")
            .is_none()
    );
}
