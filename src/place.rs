//! A *place* says where in the interface the user is, once a machine or a lesson is open. The
//! screens of a lesson, the command line's options, links and saved pages all name a place, and so
//! does one view when it sends the user to another.

use serde_json::{Value, json};

use crate::construct::{Step, parse_steps, steps_text};
use crate::machine::{Move, RuleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum View {
    Machine,
    Construct,
    Run,
    Compare,
    Lesson,
}

impl View {
    /// Every view, in the order of the tabs.
    pub const ALL: [Self; 5] = [
        Self::Machine,
        Self::Construct,
        Self::Run,
        Self::Compare,
        Self::Lesson,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Machine => "Machine",
            Self::Construct => "Construct",
            Self::Run => "Run",
            Self::Compare => "Compare",
            Self::Lesson => "Lesson",
        }
    }
}

/// Every part is optional, and every number counts from 0. A place may come from an old link, so a
/// view ignores the parts that its machine does not have.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place {
    pub view: Option<View>,
    /// The name of a page or pane of the view, such as `tree` in Run or `plot` in Compare.
    pub page: Option<String>,
    pub steps: Option<Vec<Step>>,
    pub stage: Option<usize>,
    /// The case of the stage's construction.
    pub case: Option<usize>,
    /// The selected rule: of the machine that the stage builds, unless the page lists older rules.
    pub rule: Option<RuleId>,
    /// The selected draw of a set, in a case that lists draws instead of rules.
    pub draw: Option<usize>,
    /// The input word, as it is typed.
    pub input: Option<String>,
    /// The moves of the path that a run follows.
    pub path: Vec<Move>,
    /// How many moves the run has made. Without a number, it goes to the end of `path`.
    pub step: Option<usize>,
    /// The seed of the coins that the run tosses beyond the end of `path`.
    pub seed: Option<u64>,
    /// The screen of the lesson.
    pub screen: Option<usize>,
}

impl Place {
    pub fn of(view: View) -> Self {
        Self {
            view: Some(view),
            ..Self::default()
        }
    }
}

/// The moves that use no rule, with their names in the text of a path.
const NAMED_MOVES: [(&str, Move); 3] = [
    ("stop", Move::Stop),
    ("reject", Move::Reject),
    ("leak", Move::Leak),
];

/// The form in which links, saved pages and the browser's storage hold a place. Users keep those,
/// so a key never changes its meaning.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
impl Place {
    /// Returns an object with a key for each part that is set.
    pub fn to_json(&self) -> Value {
        let path = Vec::from_iter(self.path.iter().map(move_text)).join(" ");
        let mut object = json!({
            "view": self.view.map(View::name),
            "page": self.page,
            "steps": self.steps.as_deref().map(steps_text),
            "stage": self.stage,
            "case": self.case,
            "rule": self.rule.map(RuleId::index),
            "draw": self.draw,
            "input": self.input,
            "path": Some(path).filter(|path| !path.is_empty()),
            "step": self.step,
            // JavaScript would round a large number.
            "seed": self.seed.map(|seed| seed.to_string()),
            "screen": self.screen,
        });
        if let Value::Object(parts) = &mut object {
            parts.retain(|_, part| !part.is_null());
        }
        object
    }

    /// Reads the parts that are valid, and ignores all other keys.
    pub fn from_json(object: &Value) -> Self {
        let text = |key: &str| object[key].as_str();
        let number = |key: &str| u32::try_from(object[key].as_u64()?).ok();
        let index = |key: &str| number(key).map(|number| number as usize);
        let moves = text("path").unwrap_or_default().split(' ');
        Self {
            view: (View::ALL.into_iter()).find(|view| text("view") == Some(view.name())),
            page: text("page").map(String::from),
            steps: text("steps").and_then(|steps| parse_steps(steps).ok()),
            stage: index("stage"),
            case: index("case"),
            rule: number("rule").map(RuleId),
            draw: index("draw"),
            input: text("input").map(String::from),
            path: moves.map_while(read_move).collect(),
            step: index("step"),
            seed: text("seed").and_then(|seed| seed.parse().ok()),
            screen: index("screen"),
        }
    }
}

fn move_text(taken: &Move) -> String {
    if let Move::Rule(id) = taken {
        return id.index().to_string();
    }
    let named = NAMED_MOVES.iter().filter(|(_, own)| own == taken);
    named.map(|(name, _)| *name).collect()
}

fn read_move(text: &str) -> Option<Move> {
    match NAMED_MOVES.iter().find(|(name, _)| *name == text) {
        Some(&(_, named)) => Some(named),
        None => Some(Move::Rule(RuleId(text.parse().ok()?))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_is_read_back_from_its_text() {
        let whole = Place {
            view: Some(View::Run),
            page: Some("tree".into()),
            steps: Some(parse_steps("5.1,direct").unwrap()),
            stage: Some(3),
            case: Some(0),
            rule: Some(RuleId(17)),
            draw: Some(2),
            input: Some(String::new()),
            path: vec![Move::Rule(RuleId(4)), Move::Stop, Move::Reject, Move::Leak],
            step: Some(1),
            seed: Some(u64::MAX),
            screen: Some(9),
        };
        for place in [whole, Place::default()] {
            let text = place.to_json().to_string();
            assert_eq!(Place::from_json(&text.parse().unwrap()), place);
        }
    }

    #[test]
    fn a_link_of_7c172d1_is_read_and_invalid_parts_are_ignored() {
        let old = json!({
            "machine": "anbn", "parameters": "", "input": "ab", "steps": null, "stage": 2,
            "view": "Construct", "lesson": "short", "screen": 4,
        });
        let expected = Place {
            input: Some("ab".into()),
            stage: Some(2),
            screen: Some(4),
            ..Place::of(View::Construct)
        };
        assert_eq!(Place::from_json(&old), expected);
        let invalid = json!({"view": 3, "stage": -1, "rule": 1e40, "steps": "?", "path": "x 1"});
        for object in [invalid, json!([1]), Value::Null] {
            assert_eq!(Place::from_json(&object), Place::default());
        }
    }
}
