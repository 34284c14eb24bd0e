//! What the library says to a program names no flag and no subcommand.

use ppda::{AcceptBy, Builder, Limits, Machine, NewRule, Step};

/// Pops `Z` on `a`, and has no final state.
const JFLAP: &str = r#"<structure><type>pda</type><automaton>
    <state id="0" name="q"><initial/></state>
    <transition><from>0</from><to>0</to><read>a</read><pop>Z</pop><push/></transition>
</automaton></structure>"#;

/// The error, or else the warnings.
fn told(result: Result<Machine, ppda::Error>) -> String {
    match result {
        Ok(machine) => machine.warnings().join("\n"),
        Err(error) => error.to_string(),
    }
}

#[track_caller]
fn assert_says(message: &str, cure: &str) {
    assert!(message.contains(cure), "{message}");
    // An excerpt has `-->` and underlines, but there no letter follows the dashes.
    let mut after_dashes = message.split("--").skip(1);
    let has_flag = after_dashes.any(|rest| rest.starts_with(char::is_alphabetic));
    assert!(!has_flag && !message.contains("`ppda"), "{message}");
}

#[test]
fn advice_on_a_machine_is_for_a_program() {
    assert_says(&told(Machine::from_yaml("")), "`rules`");

    let mut builder = Builder::new(["a"], "q");
    builder
        .accept(["yes"])
        .otherwise_reject()
        .rule(NewRule::new("q", "¢", "q"));
    assert_says(&told(builder.build()), "follow the rules");
    // An error comes with every warning.
    builder.rule(NewRule::new("q", "¢", "q").push(["A"]));
    assert_says(
        &told(builder.build()),
        "check the rules that should lead to it",
    );
}

#[test]
fn advice_on_acceptance_is_for_a_program_and_works() {
    let by_state = Machine::from_jflap(JFLAP, AcceptBy::FinalState);
    assert_says(&told(by_state), "AcceptBy::EmptyStack");
    let by_stack = Machine::from_jflap(JFLAP, AcceptBy::EmptyStack).unwrap();
    assert_eq!(
        by_stack.evaluate("a").unwrap().verdict,
        ppda::Verdict::Accept
    );
}

#[test]
fn advice_on_a_limit_is_for_a_program() {
    let machine = Machine::open("binary-fraction").unwrap();
    let steps = [Step::RemoveEndmarkers];
    let few_rules = machine.with_limits(Limits::default().with_rules(5));
    assert_says(&told(few_rules.transform(&steps)), "with_rules");
    let no_memory = machine.with_limits(Limits::default().with_memory_mib(0));
    assert_says(&told(no_memory.transform(&steps)), "with_memory_mib");

    let names: Vec<String> = (0..100).map(|n| format!("x{n}")).collect();
    let all = names.join(", ");
    let million_rules = format!(
        "input: [{all}]\nstart: x0\nrules: [{{from: [{all}], read: [{all}], top: [{all}], to: x0}}]"
    );
    assert_says(&told(Machine::from_yaml(&million_rules)), "with_rules");
}
