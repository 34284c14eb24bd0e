//! Each question that the interface asks, and what its answer does.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::{App, Overlay, files};
use crate::analysis::equivalence::USUAL_LENGTH;
use crate::construct::{Step, parse_steps, steps_text};
use crate::export::Format;
use crate::format::Origin;
use crate::format::save::Destination;
use crate::limits::COMPARE_LENGTH;
use crate::machine::name::listing;
use crate::machine::word;
use crate::tui::breakpoints::Breakpoint;
use crate::tui::overlay::{Choice, Question};
use crate::tui::scene::Scene;
use crate::tui::views::Request;
use crate::tui::views::lesson::Talk;

#[derive(Clone)]
pub enum Purpose {
    /// At the start, when no file was named.
    Gallery,
    Open,
    Versus,
    Input,
    Steps,
    Filter,
    Family,
    Length,
    Breakpoint,
    Contents,
    Format,
    Path(Format),
    Overwrite(Format, Destination),
}

#[derive(Clone)]
pub enum Answer {
    Machine(Origin),
    Breakpoint(Breakpoint),
    Format(Format),
    /// The choice's place in its list.
    Nth(usize),
}

const FORMATS: [(Format, &str, &str); 6] = [
    (Format::Tikz, "tikz", "the state diagram, for pdflatex"),
    (Format::Dot, "dot", "the state diagram, for Graphviz"),
    (Format::Latex, "latex", "the tuple and δ, for pdflatex"),
    (
        Format::Handout,
        "handout",
        "every stage up to this one, for pdflatex",
    ),
    (
        Format::Jff,
        "jff",
        "a JFLAP automaton with the same language",
    ),
    (Format::Yaml, "yaml", "a machine file"),
];

/// States and rules that are offered as breakpoints. Any other rule can get one in the Machine view.
const MOST_OFFERED: usize = 2000;

fn numbered(choices: impl IntoIterator<Item = (String, String)>) -> Vec<Choice<Answer>> {
    choices
        .into_iter()
        .enumerate()
        .map(|(index, (label, detail))| Choice {
            label,
            detail,
            answer: Answer::Nth(index),
        })
        .collect()
}

impl App {
    pub(super) fn ask(&mut self, purpose: Purpose) {
        self.beat = None;
        self.overlay = self
            .question(&purpose)
            .map(|question| Overlay::Question(purpose, Box::new(question)));
    }

    fn question(&self, purpose: &Purpose) -> Option<Question<Answer>> {
        let (workspace, compare) = (&self.desk.workspace, &self.desk.views.compare);
        let (scene, paths) = (
            workspace.scene(),
            "Choose one, or type the path of a YAML or JFLAP file.",
        );
        let given = || scene.as_ref().map(|scene| &scene.chain.loaded.machine);
        Some(match purpose {
            Purpose::Gallery => Question::list(
                "ppda: choose a machine",
                "Then 2 steps through the proof on it, 3 runs it, and 5 gives the lesson.",
                files::machines(),
                false,
            ),
            Purpose::Open => Question::list("Open a machine", paths, files::machines(), true),
            Purpose::Versus => Question::list("Compare with", paths, files::machines(), true),
            Purpose::Input => {
                let hint = format!(
                    "The symbols are {}. ^ repeats, as in x^10 or (xy)^3. Empty is the empty word.",
                    listing(&given()?.input, 12)
                );
                Question::text(
                    "Input word",
                    hint,
                    &workspace
                        .input
                        .clone()
                        .unwrap_or(word::spell(&given()?.input, &scene.as_ref()?.word)),
                )
            }
            Purpose::Steps => {
                let hint = format!(
                    "Now: {}. For several, put commas between names or numbers.",
                    steps_text(&workspace.chosen_steps())
                );
                let choices = numbered(Step::all().into_iter().map(Step::lemma).map(|lemma| {
                    (
                        lemma.name.into(),
                        format!("{:4} {}", lemma.number.unwrap_or_default(), lemma.about),
                    )
                }));
                let mut question = Question::list("Steps", hint, choices, true);
                question.takes_list = true;
                question
            }
            Purpose::Filter => Question::text(
                "Filter the rules",
                "A rule stays if every word occurs in it. Type lambda for λ.",
                &self.desk.filter,
            ),
            Purpose::Family => Question::text(
                "Family of inputs",
                "A word with n in its exponents, such as a^n b^2n or (ab)^n a.",
                &compare.family(given()?),
            ),
            Purpose::Length => Question::text(
                "Check all inputs up to length",
                "The time grows as a polynomial, except after a reversal or with a branching λ-loop.",
                &compare.length.unwrap_or(USUAL_LENGTH).to_string(),
            ),
            Purpose::Breakpoint => Question::list(
                "Set or clear a breakpoint",
                "Choose a state or a rule, or type a number for a stack height.",
                self.breakpoints(scene.as_ref()?),
                true,
            ),
            Purpose::Contents => {
                let talk = self.talk.as_ref()?;
                let titles = talk
                    .lesson
                    .screens
                    .iter()
                    .enumerate()
                    .map(|(index, screen)| {
                        (format!("{:>2}  {}", index + 1, screen.title), String::new())
                    });
                let mut question = Question::list(
                    &talk.lesson.title,
                    "Jump to a screen.",
                    numbered(titles),
                    false,
                );
                question.cursor.selected = talk.index;
                question
            }
            Purpose::Format => {
                let choices = FORMATS.map(|(format, label, detail)| Choice {
                    label: label.into(),
                    detail: detail.into(),
                    answer: Answer::Format(format),
                });
                Question::list(
                    "Export",
                    format!("{}, as:", scene?.machine().name),
                    choices.into(),
                    false,
                )
            }
            Purpose::Path(format) => Question::text(
                "Write to",
                format!(
                    "{}: {}",
                    scene.as_ref()?.machine().name,
                    scene.as_ref()?.machine().sizes()
                ),
                &files::proposal(&scene?.whole(), *format),
            ),
            Purpose::Overwrite(_, Destination { path, .. }) => {
                let choices = [("n", "keep the file"), ("y", "overwrite it")]
                    .map(|(key, effect)| (key.into(), effect.into()));
                Question::list(
                    "Overwrite?",
                    format!("{} exists already.", path.display()),
                    numbered(choices),
                    false,
                )
            }
        })
    }

    /// Those that are set, the rules that can fire next, and then the states and the other rules.
    fn breakpoints(&self, scene: &Scene) -> Vec<Choice<Answer>> {
        let (machine, set) = (scene.machine(), &self.desk.breakpoints.0);
        let states = machine
            .all_states()
            .take(MOST_OFFERED)
            .map(|state| Breakpoint::state(machine, state));
        let rules = self
            .desk
            .views
            .run
            .next_rules()
            .into_iter()
            .chain(machine.all_rules().map(|(id, _)| id))
            .take(MOST_OFFERED);
        let offered: indexmap::IndexMap<String, Breakpoint> = set
            .iter()
            .cloned()
            .chain(states)
            .chain(rules.map(|id| Breakpoint::rule(machine, id)))
            .map(|breakpoint| (breakpoint.to_string(), breakpoint))
            .collect();
        let choice = |(label, breakpoint): (String, Breakpoint)| Choice {
            label,
            detail: if set.contains(&breakpoint) {
                "● set".into()
            } else {
                String::new()
            },
            answer: Answer::Breakpoint(breakpoint),
        };
        offered.into_iter().map(choice).collect()
    }

    /// A question whose answer cannot be taken stays open, with the cause.
    pub(super) fn answer(&mut self) {
        let Some(Overlay::Question(purpose, mut question)) = self.overlay.take() else {
            return;
        };
        if let Err(error) = self.take(&purpose, &question) {
            question.error = Some(format!("{error:#}"));
            self.overlay = Some(Overlay::Question(purpose, question));
        }
    }

    fn take(&mut self, purpose: &Purpose, question: &Question<Answer>) -> Result<()> {
        let (typed, chosen) = (
            question.typed(),
            question.chosen().map(|choice| choice.answer.clone()),
        );
        let number = typed.trim().parse::<usize>();
        match (purpose, chosen) {
            (Purpose::Gallery | Purpose::Open | Purpose::Versus, chosen) => {
                let origin = match chosen {
                    Some(Answer::Machine(origin)) if !Path::new(typed.trim()).is_file() => origin,
                    _ => files::find(typed)?,
                };
                match purpose {
                    Purpose::Versus => self
                        .desk
                        .views
                        .compare
                        .compare_with(origin, self.desk.workspace.options),
                    _ => self.open_machine(origin),
                }
            }
            (Purpose::Input, _) => {
                self.desk.workspace.set_input(typed)?;
                if let Some(warning) = self.desk.workspace.input_warning() {
                    self.say(warning);
                }
            }
            (Purpose::Steps, chosen) => {
                let steps = match (parse_steps(typed), chosen) {
                    (Err(_), Some(Answer::Nth(index))) => {
                        parse_steps(&format!("{}{}", question.split().0, Step::all()[index]))?
                    }
                    (steps, _) => steps?,
                };
                self.desk.workspace.steps = Some(steps);
                self.desk.workspace.rebuild(&self.jobs);
                self.desk.go_to(self.desk.workspace.stage.min(1));
                self.desk.staged = self.desk.workspace.stage > 0;
                self.show(self.view);
            }
            (Purpose::Filter, _) => self.desk.filter = typed.trim().into(),
            (Purpose::Family, _) => {
                let scene = self.desk.workspace.scene().context("no machine is open")?;
                let member = |n| {
                    word::member(&scene.machine().input, typed, n)
                        .context("an exponent is a number, n or a multiple such as 2n; for n + 1, write a a^n")
                };
                ensure!(
                    member(1)? != member(2)?,
                    "no exponent is n, so every member would be the same; write a^n"
                );
                self.desk.views.compare.family = Some(typed.trim().into());
                if let Some(warning) = word::grouping_warning(&scene.machine().input, typed) {
                    self.say(format!("warning: {warning}"));
                }
            }
            (Purpose::Length, _) => {
                let length = number.ok().filter(|&length| length <= COMPARE_LENGTH);
                self.desk.views.compare.length =
                    Some(length.with_context(|| {
                        format!("type a whole number from 0 to {COMPARE_LENGTH}")
                    })?);
            }
            (Purpose::Breakpoint, _) if number.is_ok() => {
                self.grant(number.ok().map(Breakpoint::Height).map(Request::Toggle))
            }
            (Purpose::Breakpoint, Some(Answer::Breakpoint(breakpoint))) => {
                self.grant(Some(Request::Toggle(breakpoint)))
            }
            (Purpose::Contents, Some(Answer::Nth(index))) => {
                self.talk = self.talk.take().map(|talk| Talk::at(talk.lesson, index))
            }
            (Purpose::Format, Some(Answer::Format(format))) => self.ask(Purpose::Path(format)),
            (Purpose::Path(format), _) => match files::expand(typed) {
                _ if typed.trim().is_empty() => bail!("type the name of a file"),
                path if path.is_dir() => bail!("{} is a folder", path.display()),
                path => {
                    let destination = Destination::new(&path, format.content(), &self.inputs())?;
                    if path.exists() {
                        self.ask(Purpose::Overwrite(*format, destination));
                    } else {
                        self.write(*format, destination);
                    }
                }
            },
            (Purpose::Overwrite(format, destination), Some(Answer::Nth(1))) => {
                self.write(*format, destination.clone())
            }
            (Purpose::Overwrite(..), _) => self.say("Nothing was written."),
            _ => bail!("nothing matches"),
        }
        Ok(())
    }
}
