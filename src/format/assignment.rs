//! An *assignment* gives exact values to names: to the parameters of a family of machines, or to
//! the variables of its loops.

use std::fmt;
use std::str::FromStr;

use indexmap::IndexMap;
use num_rational::BigRational;

use super::diagnostic::quoted;
use super::expression;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assignment(IndexMap<String, BigRational>);

impl Assignment {
    pub fn get(&self, name: &str) -> Option<&BigRational> {
        self.0.get(name)
    }

    pub fn set(&mut self, name: &str, value: BigRational) {
        self.0.insert(name.into(), value);
    }

    pub fn remove(&mut self, name: &str) {
        self.0.shift_remove(name);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &BigRational)> {
        self.names().zip(self.0.values())
    }

    /// Returns this assignment together with `later`, whose values take precedence.
    pub fn with(&self, later: &Self) -> Self {
        let mut both = self.clone();
        both.0.extend(later.0.clone());
        both
    }

    /// Returns an error message if this assignment sets a name that is not among `parameters`.
    pub fn check_names(&self, parameters: &Self) -> Result<(), String> {
        let Some(name) = self.names().find(|name| parameters.get(name).is_none()) else {
            return Ok(());
        };
        let known = match parameters.is_empty() {
            true => "the machine has no `parameters`".to_owned(),
            false => format!("the machine has {parameters}"),
        };
        Err(format!("there is no parameter {}; {known}", quoted(name)))
    }
}

/// Reads text such as `n=8` or `n = 8, p = 1/3`.
impl FromStr for Assignment {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut assignment = Self::default();
        for part in text.split(',') {
            let (name, value) = part
                .split_once('=')
                .filter(|(name, _)| expression::is_name(name.trim()))
                .ok_or("give a name and a number, as in n=8 or p=1/3")?;
            let value =
                expression::evaluate(value, &Self::default()).map_err(|fault| match fault {
                    expression::Fault::UnknownName(_) => {
                        format!("{} is not a number", quoted(value.trim()))
                    }
                    _ => fault.message(value.trim()),
                })?;
            assignment.set(name.trim(), value);
        }
        Ok(assignment)
    }
}

impl fmt::Display for Assignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = self.iter().map(|(name, value)| format!("{name} = {value}"));
        f.write_str(&Vec::from_iter(parts).join(", "))
    }
}
