//! Tests that everything a construction stores counts against the memory limit.

use super::*;

/// Returns a machine that pushes `symbols` symbols when it reads `a` on an empty stack, and pops
/// one on each `b`. It accepts if the stack is empty at the end.
fn long_push(symbols: usize) -> String {
    let word = vec!["A"; symbols].join(", ");
    format!(
        "input: [a, b]
start: open
accept: yes
reject: no
otherwise: reject
rules:
  - {{from: open, read: ¢, to: q}}
  - {{from: q, read: a, top: Z0, to: q, push: [{word}]}}
  - {{from: q, read: b, top: A, to: q, pop: true}}
  - {{from: q, read: $, top: Z0, to: yes}}
"
    )
}

fn within(memory_mib: usize, text: &str, steps: &str) -> Chain {
    let budget = Budget::new(crate::limits::RULES, memory_mib);
    Chain::build(&load(text), &parse_steps(steps).unwrap(), &budget)
}

fn is_out_of_memory(chain: &Chain) -> bool {
    chain
        .obstacle_text()
        .is_some_and(|text| text.contains("MiB of memory"))
}

#[test]
fn the_ideal_shape_takes_memory_in_proportion_to_the_push_size() {
    let short = chain(&long_push(200), "4.2");
    let long = chain(&long_push(2000), "4.2");
    assert!(long.last().built.bytes < 12 * short.last().built.bytes);
    let machine = long.last().machine();
    assert_eq!(on(machine, "a b^2000").accept, Prob::ONE);
    assert_eq!(on(machine, "a b^1999").reject, Prob::ONE);
    assert!(is_out_of_memory(&within(4, &long_push(2000), "4.2")));
}

#[test]
fn long_names_count_against_the_limit() {
    let text = long_push(100);
    assert!(within(4, &text, "4.2").obstacle.is_none());
    let long_name = "A".repeat(5000);
    assert!(is_out_of_memory(&within(
        4,
        &text.replace('A', &long_name),
        "4.2"
    )));
}

#[test]
fn earlier_stages_count_against_the_limit() {
    let text = long_push(500);
    let once = chain(&text, "4.2").last().built.bytes;
    let enough_for_once = once.div_ceil(1 << 20) + 1;
    assert!(within(enough_for_once, &text, "4.2").obstacle.is_none());
    let copies = format!("4.2{}", ",4.1".repeat(10));
    assert!(is_out_of_memory(&within(enough_for_once, &text, &copies)));
}
