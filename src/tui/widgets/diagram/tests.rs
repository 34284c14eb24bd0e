//! Screen tests of the diagram in the Machine view.

use crate::tui::tester::Tester;

/// Returns a JFLAP file with the states n0, n1, … side by side, and a transition from each state to
/// the next.
fn row_of(states: usize) -> String {
    let mut xml = String::from("<structure><type>pda</type>\n");
    for id in 0..states {
        let role = if id == 0 { "<initial/>" } else { "<final/>" };
        let x = 120 * id;
        xml += &format!("<state id='{id}' name='n{id}'><x>{x}</x><y>80</y>{role}</state>\n");
    }
    for to in 1..states {
        let ends = format!("<from>{}</from><to>{to}</to>", to - 1);
        xml += &format!("<transition>{ends}<read>ab</read></transition>\n");
    }
    xml + "</structure>"
}

/// Returns the numbers of the accepting states whose name and right border are on the screen.
fn in_sight(screen: &Tester, states: usize) -> Vec<usize> {
    let text = screen.text();
    let is_boxed =
        |id: &usize| text.contains(&format!("n{id} ╟")) || text.contains(&format!("n{id} ║"));
    (1..states).filter(is_boxed).collect()
}

#[test]
fn a_long_chain_fills_the_room_and_panning_reaches_all_of_it() {
    let mut screen = Tester::open(&row_of(45));
    screen
        .resize(80, 24)
        .shows(&["▷n0", "ab, λ ; λ", "out of sight: ↓"]);
    let mut seen = in_sight(&screen, 45);
    assert!(seen.len() >= 6, "{}", screen.text());
    for _ in 0..20 {
        seen.extend(in_sight(screen.click("scroll"), 45));
    }
    screen.shows(&["out of sight: ↑"]).lacks("▷n0");
    assert!((1..45).all(|id| seen.contains(&id)));
    screen.resize(160, 60).keys("z").lacks("out of sight");
    assert_eq!(in_sight(&screen, 45).len(), 44);
}

#[test]
fn lighting_an_arrow_moves_nothing_until_it_is_out_of_sight() {
    let mut screen = Tester::open(&row_of(45));
    let before = in_sight(screen.resize(80, 24), 45);
    screen.keys("↓").shows(&["n1 ╟━━ab, λ ; λ━▶"]);
    assert_eq!(in_sight(&screen, 45), before);
    screen.keys(&"↓".repeat(29)).shows(&["n30 ╟━"]);
}

#[test]
fn what_is_out_of_sight_is_counted() {
    let mut screen = Tester::open(&row_of(45));
    screen.resize(80, 24);
    // A box is fully visible if its bottom corner is. Add 1 for the start state, whose box has no
    // double border.
    let whole = 1 + screen.text().matches('╚').count();
    screen.shows(&[&format!("↓ {} states", 45 - whole)]);
}
