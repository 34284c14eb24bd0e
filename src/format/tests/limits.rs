//! Tests that a file past a limit is refused with a message that names the limit.

use super::*;

#[test]
fn input_past_a_limit_is_refused_by_name() {
    let aliases: String = (1..12)
        .map(|level| {
            format!(
                "k{level}: &k{level} [{}]\n",
                vec![format!("*k{}", level - 1); 9].join(", ")
            )
        })
        .collect();
    let names = |prefix: &str| {
        (0..1000)
            .map(|index| format!("{prefix}{index}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let cases = [
        (format!("input: {}", "[".repeat(100_000)), "32 levels"),
        (format!("<structure>{}", "<a>".repeat(100_000)), "32 levels"),
        (format!("input: &k0 [a]\n{aliases}"), "alias"),
        (
            with_rules(&[&format!(
                "from: [{}], read: [a, b], top: [{}], to: s",
                names("q"),
                names("X")
            )]),
            "500000 rules",
        ),
        (
            with_rules(&["from: s, read: ¢, to: s, p: 1e-999999999"]),
            "10000",
        ),
        (
            with_rules(&[&format!(
                "from: s, read: ¢, to: s, p: 1/{}",
                "7".repeat(20_000)
            )]),
            "10000",
        ),
    ];
    for (text, cause) in cases {
        let rejection = try_load(&text).unwrap_err();
        assert!(
            rejection.is_limit()
                && rejection.to_string().contains(cause)
                && rejection.to_string().len() < 2000,
            "{rejection}"
        );
    }
    assert!(
        Source::read("endless", std::io::repeat(b' '), &Budget::default())
            .unwrap_err()
            .is_limit()
    );
}
