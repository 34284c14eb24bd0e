//! Builds a family of machines, and prints how large the proof makes each.
//!
//! Run it with `cargo run --example family`.

use ppda::{Builder, Error, Machine, NewRule, Sizes, Step};

const LARGEST_MODULUS: usize = 5;

/// Accepts aⁿ with probability 2⁻ⁿ if the modulus divides n, and otherwise never. It counts only
/// after $, while it pops, so removing the endmarkers takes the whole proof.
fn counter(modulus: usize) -> Result<Machine, Error> {
    let counted = |n: usize| format!("counted-{}", n % modulus);
    let mut builder = Builder::new(["a"], "open");
    builder
        .accept(["yes"])
        .otherwise_reject()
        .rule(NewRule::new("open", "¢", "copy").top("Z0"))
        .rule(NewRule::new("copy", "a", "copy").push(["A"]))
        .rule(NewRule::new("copy", "$", counted(0)))
        .rule(NewRule::new(counted(0), "λ", "yes").top("Z0"));
    for n in 0..modulus {
        let count_one = NewRule::new(counted(n), "λ", counted(n + 1));
        builder.rule(count_one.top("A").pop().probability("1/2"));
    }
    builder.build()
}

fn without_endmarkers(machine: &Machine) -> Result<Machine, Error> {
    machine.transform(&[Step::RemoveEndmarkers])
}

fn columns(sizes: Sizes) -> String {
    format!(
        "{:>6} {:>7} {:>6}",
        sizes.states, sizes.stack_symbols, sizes.rules
    )
}

fn main() -> Result<(), Error> {
    println!("        given                  after the proof");
    println!("modulus states symbols  rules  states symbols  rules");
    for modulus in 1..=LARGEST_MODULUS {
        let given = counter(modulus)?;
        let bare = without_endmarkers(&given)?;
        println!(
            "{modulus:>7} {}  {}",
            columns(given.sizes()),
            columns(bare.sizes())
        );
    }
    Ok(())
}

#[test]
fn the_program_runs() -> Result<(), Error> {
    main()
}

#[test]
fn the_proof_keeps_the_closed_form_of_each_member() -> Result<(), Error> {
    for modulus in 1..=LARGEST_MODULUS {
        let bare = without_endmarkers(&counter(modulus)?)?;
        assert_eq!(bare.endmarkers(), ppda::Endmarkers::None);
        for n in 1..=10 {
            let expected = match n % modulus {
                0 => format!("1/{}", 1 << n),
                _ => "0".to_owned(),
            };
            assert_eq!(bare.evaluate(&"a".repeat(n))?.accept.to_string(), expected);
        }
    }
    Ok(())
}
