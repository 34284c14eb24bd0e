//! Makes the YAML tree of one member of a family, by repeating the rules of each loop and
//! evaluating every expression.

use super::loops::{self, Loop};
use super::template::{self, NAME_KEYS, ROW_KEYS, Template};
use crate::format::diagnostic::Diagnostic;
use crate::format::expression::{self, Fault};
use crate::format::yaml::tree::{Node, Value};
use crate::format::{Assignment, Problems, Source, Span};
use crate::limits::Budget;

pub fn machine<'a>(
    root: &Node<'a>,
    parameters: &Assignment,
    source: &Source,
    budget: &Budget,
    problems: &mut Problems,
) -> Node<'a> {
    let mut expander = Expander {
        scope: parameters.clone(),
        variables: Assignment::default(),
        instance: 0,
        source,
        budget,
        problems,
    };
    expander.mapping(root, Expander::value_of_machine)
}

struct Expander<'e> {
    /// The parameters, and the variables of the loops that have been entered.
    scope: Assignment,
    /// The loop variables of `scope`, without the parameters.
    variables: Assignment,
    /// The number in `Instances` of the copy of a rule that a loop is making, or 0 outside loops.
    instance: u32,
    source: &'e Source,
    budget: &'e Budget,
    problems: &'e mut Problems,
}

impl Expander<'_> {
    fn value_of_machine<'a>(&mut self, key: &str, node: &Node<'a>) -> Node<'a> {
        match (key, &node.value) {
            ("name" | "description" | "language", _) => self.each_text(node, template::fill_text),
            ("error", _) => self.number(node),
            ("tests", Value::List(tests)) => {
                let tests = tests
                    .iter()
                    .map(|test| self.mapping(test, Self::value_of_test));
                Node::list(node.span, tests.collect())
            }
            ("rules", Value::List(items)) => {
                let mut rules = Vec::new();
                self.add_rules(items, &mut rules);
                self.instance = 0;
                Node::list(node.span, rules)
            }
            _ => self.names(key, node),
        }
    }

    fn value_of_test<'a>(&mut self, key: &str, node: &Node<'a>) -> Node<'a> {
        match key {
            "input" => self.each_text(node, template::fill_text),
            "accept" | "reject" => self.number(node),
            _ => node.clone(),
        }
    }

    fn value_of_rule<'a>(&mut self, key: &str, node: &Node<'a>) -> Node<'a> {
        if key == "p" {
            self.number(node)
        } else {
            self.names(key, node)
        }
    }

    fn add_rules<'a>(&mut self, items: &[Node<'a>], rules: &mut Vec<Node<'a>>) {
        for item in items {
            self.instance = match self.variables.is_empty() {
                true => 0,
                false => {
                    let line = self.source.line_of(item.span);
                    self.problems
                        .instances
                        .add(format!("line {line}, {}", self.variables))
                }
            };
            if loops::is_one(item) {
                self.add_loop(item, rules);
                continue;
            }
            let rule = self.mapping(item, Self::value_of_rule);
            // A range such as `from: q<1..n-1>` may be empty. The rule then applies nowhere, and is
            // dropped without an error.
            let is_emptied = |key: &&str| {
                let is_empty = |node: &Node| {
                    node.field(key)
                        .is_some_and(|value| value.one_or_items().is_empty())
                };
                is_empty(&rule) && !is_empty(item)
            };
            if !ROW_KEYS.iter().any(is_emptied) {
                rules.push(rule);
            }
        }
    }

    /// Adds the loop's rules once for each value of its variable. Stops after the first iteration
    /// that has an error, since later ones would mostly repeat that error.
    fn add_loop<'a>(&mut self, item: &Node<'a>, rules: &mut Vec<Node<'a>>) -> Option<()> {
        let errors_before = self.problems.errors;
        let fields = self.problems.fields(item, "a loop", loops::KEYS)?;
        let body = self.problems.required(
            &fields,
            "rules",
            "list the rules to repeat under `rules`, in line with `for`",
        )?;
        self.problems.list(body, "`rules`");
        let head = Node {
            span: self.span(item.field("for")?),
            ..item.field("for")?.clone()
        };
        let rounds = self
            .problems
            .unless_failed(Loop::read(&head, &self.scope))?;
        for value in rounds.values() {
            self.problems.unless_failed(
                self.budget
                    .check()
                    .map_err(|stop| Diagnostic::from(stop).into()),
            );
            if self.problems.errors > errors_before {
                break;
            }
            self.scope.set(rounds.variable, value.clone());
            self.variables.set(rounds.variable, value);
            self.add_rules(item.field("rules")?.items(), rules);
        }
        self.scope.remove(rounds.variable);
        self.variables.remove(rounds.variable);
        Some(())
    }

    /// Returns a copy of the mapping in which each value is replaced by `expand(self, key, value)`.
    /// The key is passed in lower case.
    fn mapping<'a>(
        &mut self,
        node: &Node<'a>,
        expand: fn(&mut Self, &str, &Node<'a>) -> Node<'a>,
    ) -> Node<'a> {
        let Value::Map(entries) = &node.value else {
            return node.clone();
        };
        let entries = entries.iter().map(|(key, value)| {
            let name = key.text().unwrap_or_default().to_lowercase();
            (
                Node {
                    span: self.span(key),
                    ..key.clone()
                },
                expand(self, &name, value),
            )
        });
        let value = Value::Map(entries.collect());
        Node {
            span: self.span(node),
            value,
        }
    }

    fn names<'a>(&mut self, key: &str, node: &Node<'a>) -> Node<'a> {
        if !NAME_KEYS.contains(&key) {
            return node.clone();
        }
        let mut names = Vec::new();
        for item in node.one_or_items() {
            let span = self.span(item);
            match item
                .text()
                .map(|text| Template::read(key, text, &self.scope))
            {
                Some(Ok(template)) => names.extend(
                    template
                        .names()
                        .into_iter()
                        .map(|name| Node::scalar(span, name)),
                ),
                Some(Err(fault)) => self.report(&fault, item),
                None => names.push(Node {
                    span,
                    ..item.clone()
                }),
            }
        }
        if names.len() == 1 && !matches!(node.value, Value::List(_)) {
            return names.remove(0);
        }
        Node::list(self.span(node), names)
    }

    fn number<'a>(&mut self, node: &Node<'a>) -> Node<'a> {
        let bare = node.text().map(template::without_angles);
        match bare.map(|text| expression::evaluate(&text, &self.scope)) {
            Some(Ok(value)) => return Node::scalar(self.span(node), value.to_string()),
            Some(Err(fault)) => self.report(&fault, node),
            None => {}
        }
        node.clone()
    }

    fn each_text<'a>(&self, node: &Node<'a>, fill: fn(&str, &Assignment) -> String) -> Node<'a> {
        match &node.value {
            Value::Text(text) => Node::scalar(node.span, fill(text, &self.scope)),
            Value::List(items) => Node::list(
                node.span,
                items
                    .iter()
                    .map(|item| self.each_text(item, fill))
                    .collect(),
            ),
            Value::Missing | Value::Map(_) => node.clone(),
        }
    }

    fn span(&self, node: &Node) -> Span {
        Span {
            instance: self.instance,
            ..node.span
        }
    }

    fn report(&mut self, fault: &Fault, node: &Node) {
        let problem = fault.problem(node.text().unwrap_or_default(), &self.scope);
        self.problems.add(problem.at(self.span(node)));
    }
}
