//! What the commands advise and write does not mislead, and loses nothing.

use crate::support::{folder, ppda, read, root};

#[test]
fn an_export_does_not_replace_a_jflap_grammar_or_finite_automaton() {
    for text in [
        include_str!("../cases/course/anbn-grammar.jff"),
        include_str!("../cases/course/number.jff"),
    ] {
        let here = folder(&[("g.jff", text)]);
        let ran = ppda(&here, "export g.jff --to jff -o g.jff");
        assert!(
            ran.status != 0 && ran.err.contains("it is the source"),
            "{}",
            ran.err
        );
        assert_eq!(read(&here, "g.jff"), text);
    }
}
