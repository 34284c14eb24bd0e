//! The library, as a program outside the crate sees it.

use num_rational::BigRational;
use ppda::{Builder, Endmarkers, ErrorKind, Kind, Limits, Machine, NewRule, Read, Step, Verdict};

fn open(name: &str) -> Machine {
    Machine::open(name).unwrap()
}

/// Accepts aⁿ with probability 3⁻ⁿ, but lacks `otherwise_reject`.
fn thirds() -> Builder {
    let mut builder = Builder::new(["a"], "q");
    builder
        .endmarkers(Endmarkers::Right)
        .accept(["yes"])
        .rule(NewRule::new("q", "a", "q").push(["A"]).probability("1/3"))
        .rule(NewRule::new("q", "$", "yes"));
    builder
}

fn rebuilt(machine: &Machine) -> Machine {
    let mut builder = Builder::new(machine.input_symbols(), machine.start());
    builder
        .name(machine.name())
        .kind(machine.kind())
        .endmarkers(machine.endmarkers())
        .states(machine.states())
        .stack_symbols(machine.stack_symbols())
        .bottom(machine.bottom())
        .accept(machine.accepting_states())
        .reject(machine.rejecting_states());
    for rule in machine.rules() {
        builder.rule(rule);
    }
    builder.build().unwrap()
}

#[test]
fn a_built_machine_has_the_parts_that_it_was_given() {
    let machine = thirds().build().unwrap();
    assert_eq!(machine.evaluate("aaa").unwrap().accept.to_string(), "1/27");
    assert_eq!(Vec::from_iter(machine.stack_symbols()), ["Z0", "A"]);
    assert_eq!(Vec::from_iter(machine.accepting_states()), ["yes"]);
    let first = machine.rules().next().unwrap();
    assert_eq!(first.read, Read::Symbol("a".into()));
    assert_eq!([first.from, first.top, first.to], ["q", "Z0", "q"]);
    assert_eq!(first.replace, ["A", "Z0"]);
    assert_eq!(first.probability.to_string(), "1/3");
}

#[test]
fn the_builder_refuses_what_a_file_may_not_say() {
    let on_a = || NewRule::new("q", "a", "q");
    let faults = [
        (on_a(), "4/3"),
        (on_a().probability("half"), "half"),
        (on_a().top("Z0").pop(), "bottom"),
        (on_a().push(["A"]).pop(), "pop"),
        (NewRule::new("q", "c", "q"), "`c`"),
        (NewRule::new("yes", "a", "q"), "halt"),
    ];
    for (rule, cause) in faults {
        let error = thirds().rule(rule).build().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Invalid);
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert!(thirds().kind(Kind::Deterministic).build().is_err());
    assert!(thirds().states(["q"]).build().is_err());
}

#[test]
fn a_leak_is_told_and_stops_a_transform() {
    let leaky = thirds().build().unwrap();
    assert!(leaky.warnings()[0].starts_with("leak"));
    let error = leaky.transform(&[Step::RemoveEndmarkers]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotApplicable);
    let whole = thirds().otherwise_reject().build().unwrap();
    assert!(whole.warnings().is_empty());
}

#[test]
fn names_stay_text() {
    for name in ["null", "007", "a, b]}", "x: #y", "\"'\\", "*p", "界"] {
        let machine = Builder::new(["a"], name)
            .endmarkers(Endmarkers::None)
            .accept([name])
            .rule(NewRule::new(name, "a", name).push([name]))
            .build()
            .unwrap();
        assert_eq!(Vec::from_iter(machine.states()), [name]);
        assert_eq!(Vec::from_iter(machine.stack_symbols()), ["Z0", name]);
    }
}

#[test]
fn what_is_read_from_a_machine_builds_it_again() {
    let bare = open("coin-per-cell").transform(&[Step::RemoveEndmarkers]);
    for machine in [open("binary-fraction"), open("restless"), bare.unwrap()] {
        let copy = rebuilt(&machine);
        assert!(copy.rules().eq(machine.rules()));
        assert_eq!(copy.first_difference(&machine, 6).unwrap(), None);
    }
}

#[test]
fn origins_add_up_to_each_rule_and_point_into_the_stage_before() {
    let machine = open("binary-fraction");
    let steps = [Step::RemoveEndmarkers, Step::Minimize];
    let stages = machine.stages(&steps).unwrap();
    assert!(stages[0].rules().eq(machine.rules()));
    assert!(stages[0].origins(0).is_empty());
    let result = machine.transform(&steps).unwrap();
    assert!(stages.last().unwrap().rules().eq(result.rules()));

    let mut plain_products = 0;
    for (before, stage) in stages.iter().zip(&stages[1..]) {
        assert!(stage.to_machine().unwrap().rules().eq(stage.rules()));
        assert!(stage.origins(stage.sizes().rules).is_empty());
        let earlier = |&index: &usize| before.rule(index).unwrap().probability.to_ratio();
        for (index, rule) in stage.rules().enumerate() {
            let origins = stage.origins(index);
            let terms = origins.iter().map(|origin| origin.probability.to_ratio());
            assert_eq!(terms.sum::<BigRational>(), rule.probability.to_ratio());
            for origin in origins {
                let product: BigRational = origin.rules.iter().map(earlier).product();
                // Any other factor is named in brackets.
                if !origin.arithmetic.contains('(') {
                    assert_eq!(product, origin.probability.to_ratio());
                    plain_products += 1;
                }
            }
        }
    }
    assert!(plain_products > 0);
}

#[test]
fn a_batch_keeps_its_order_and_names_a_bad_word() {
    let machine = thirds().reject_foreign_symbols().build().unwrap();
    let outcomes = machine.evaluate_all(["aa", "x", "", "a"]).unwrap();
    let accepted = outcomes.iter().map(|outcome| outcome.accept.to_string());
    assert_eq!(Vec::from_iter(accepted), ["1/9", "0", "1", "1/3"]);
    assert_eq!(outcomes[1].verdict, Verdict::Reject);
    assert_eq!(Vec::from_iter(machine.words_up_to(2)), ["", "a", "aa"]);

    let error = machine.evaluate_all(["a", "a^"]).unwrap_err();
    assert!(error.to_string().contains("index 1"), "{error}");
    let endless = machine.evaluate_all(machine.words_up_to(usize::MAX).map(|_| "a^9000000"));
    assert_eq!(endless.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_limit_names_a_cure_that_works_and_is_inherited() {
    let steps = [Step::RemoveEndmarkers];
    let tight = Limits::default().with_rules(20).with_memory_mib(1);
    let machine = Machine::open_within("binary-fraction", tight).unwrap();
    let error = machine.transform(&steps).unwrap_err();
    assert!(error.to_string().contains("Limits::with_rules"), "{error}");
    let roomy = tight.with_rules(100_000).with_memory_mib(100);
    let bare = machine.with_limits(roomy).transform(&steps).unwrap();
    assert_eq!(bare.limits(), roomy);

    let word = "0^100000";
    let error = machine.evaluate(word).unwrap_err();
    assert!(error.to_string().contains("with_memory_mib"), "{error}");
    assert!(
        machine
            .with_limits(Limits::default())
            .evaluate(word)
            .is_ok()
    );
}
