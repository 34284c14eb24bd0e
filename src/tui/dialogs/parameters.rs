//! Asks for the parameters of a family of machines. The machine changes while the user types.

use anyhow::anyhow;
use num_rational::BigRational;

use super::prompt::Prompt;
use crate::format::Assignment;
use crate::tui::component::Request;
use crate::tui::session::Session;

pub fn open(session: &Session) -> Request {
    let before = session.options.parameters.clone();
    let loaded = session.try_scene().map(|scene| &scene.chain.loaded);
    let present = loaded.map_or(before.clone(), |loaded| loaded.parameters.with(&before));

    let form = Form { before, present };
    let hint = "A value may be a fraction. The file itself is not changed.";
    let previewed = form.clone();
    let proposal = form.present.to_string();
    Prompt::text("Parameters", hint, &proposal, move |typed, session| {
        session.set_parameters(form.read(typed).map_err(|message| anyhow!(message))?);
        Ok(None)
    })
    .with_preview(move |typed, session| match previewed.read(typed) {
        Ok(parameters) => session.set_parameters(parameters),
        Err(_) if typed.is_empty() => session.set_parameters(previewed.before.clone()),
        Err(_) => {}
    })
    .with_nudge(nudge)
    .open()
}

#[derive(Clone)]
struct Form {
    /// The values with which the user had already overridden the file's, when the dialog opened.
    before: Assignment,
    /// The values of all parameters, overridden or not, when the dialog opened.
    present: Assignment,
}

impl Form {
    /// Parses the typed text, and returns the values that the user has overridden. A parameter that
    /// was never changed is left out, so that its value still comes from the file. A bare number is
    /// a value for the first parameter.
    fn read(&self, typed: &str) -> Result<Assignment, String> {
        let typed: Assignment = match self.present.names().next() {
            Some(first) if !typed.contains('=') => format!("{first} = {typed}").parse()?,
            _ => typed.parse()?,
        };
        typed.check_names(&self.present)?;
        let mut chosen = self.before.clone();
        for (name, value) in typed.iter() {
            if self.present.get(name) != Some(value) {
                chosen.set(name, value.clone());
            }
        }
        Ok(chosen)
    }
}

/// Adds `by` to the first integer value in a text such as `p = 1/2, k = 3`.
fn nudge(typed: &str, by: i32) -> String {
    let mut parts = Vec::from_iter(typed.split(',').map(String::from));
    for part in &mut parts {
        let (name, value) = part.split_at(part.find('=').map_or(0, |at| at + 1));
        if let Some(value) = value.trim().parse().ok().filter(BigRational::is_integer) {
            *part = format!("{name} {}", value.to_integer() + by);
            break;
        }
    }
    parts.join(",").trim().into()
}
