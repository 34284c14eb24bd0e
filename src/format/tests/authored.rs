//! Tests what a reader records about the machine as its author drew it.

use crate::format::authored::{Helper, Position};
use crate::machine::{BOTTOM, State};
use crate::testing::load;

/// A JFLAP file whose second and third transitions expand to a common rule, which is then merged.
const DRAWN: &str = "<structure><type>pda</type><automaton>
<state id='0' name='p'><x>10</x><y>20.5</y><initial/></state>
<state id='1' name='q'><x>NaN</x><y>0</y><final/></state>
<transition><from>0</from><to>0</to><read>ab</read><pop>Z</pop><push>AZ</push></transition>
<transition><from>0</from><to>1</to><read>c</read><pop/><push/></transition>
<transition><from>0</from><to>1</to><read>c</read><pop>A</pop><push>A</push></transition>
<transition><from>1</from><to>1</to><read>λ</read><pop>A</pop><push/></transition>
</automaton></structure>";

#[test]
fn a_jflap_transition_keeps_its_label_its_line_and_its_rules() {
    let loaded = load(DRAWN);
    let expected = [
        // The label, line and number of rules of each transition. The first has one rule for a on
        // Z, and one for b on each of Z0, Z and A.
        ("ab, Z ; AZ", 4, 4),
        ("c, λ ; λ", 5, 3),
        ("c, A ; A", 6, 1),
        ("\"λ\", A ; λ", 7, 1),
    ];
    let transitions = &loaded.authored.transitions;
    assert_eq!(transitions.len(), expected.len());
    for (transition, (label, line, rules)) in transitions.iter().zip(expected) {
        assert_eq!(transition.label, label);
        assert_eq!(loaded.source.line_of(transition.span), line);
        assert_eq!(transition.rules.len(), rules);
        assert_eq!(
            loaded.machine.rule(transition.rules[0]).from,
            transition.from
        );
        assert_eq!(
            loaded.machine.rule(transition.rules[rules - 1]).to,
            transition.to
        );
    }
    let shared = transitions[2].rules[0];
    assert!(transitions[1].rules.contains(&shared));
    assert_eq!(
        loaded.authored.transition_of(shared).unwrap().label,
        "c, λ ; λ"
    );
}

#[test]
fn what_the_jflap_reader_adds_is_marked_as_a_helper() {
    let loaded = load(DRAWN);
    let authored = &loaded.authored;
    let helpers = Vec::from_iter(
        loaded
            .machine
            .all_states()
            .map(|state| authored.helper(state)),
    );
    let added = [Helper::Opening, Helper::Inside(0)].map(Some);
    assert_eq!(helpers[..2], [None, None]);
    assert_eq!(helpers[2..], added);
    assert!(authored.is_helper_symbol(BOTTOM));
    assert_eq!(authored.start, State(0));
    assert_eq!(
        authored.position(State(0)),
        Some(Position { x: 10.0, y: 20.5 })
    );
    assert_eq!(authored.position(State(1)), None);
}
