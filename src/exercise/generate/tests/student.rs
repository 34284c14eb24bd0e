//! Solves a generated question from its displayed text, with no help from the constructions.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational as Ratio;
use num_traits::{One, Zero};

use crate::exercise::generate::{Fact, Question};

type Set<'a> = BTreeSet<&'a str>;

struct Rule<'a> {
    from: &'a str,
    read: &'a str,
    top: &'a str,
    to: &'a str,
    write: Vec<&'a str>,
    p: Ratio,
}

struct Text<'a> {
    told: &'a str,
    ask: &'a str,
    table: &'a [Vec<String>],
    rules: Vec<Rule<'a>>,
}

/// The row that a question is about, and the state and the word of the rule that it asks for.
struct Wanted<'a> {
    from: &'a str,
    read: &'a str,
    top: &'a str,
    to: &'a str,
    write: Vec<&'a str>,
}

fn number(text: &str) -> Ratio {
    text.parse().expect(text)
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let rest = text.split_once(before).expect(text).1;
    rest.split_once(after).expect(text).0
}

fn members(set: &str) -> Set<'_> {
    let names = set.split(['{', '}', '∅', ',', ' ']);
    names.filter(|name| !name.is_empty()).collect()
}

/// Returns the word that stands in place of `top` after an effect such as "push A B".
fn written<'a>(effect: &'a str, top: &'a str) -> Vec<&'a str> {
    let mut words = effect.split(' ');
    let keeps_top = matches!(words.next(), Some("stay" | "push"));
    words.chain(keeps_top.then_some(top)).collect()
}

/// Returns the probability that one point picks exactly `set` from the bars `beta`.
fn layer(beta: &BTreeMap<&str, Ratio>, set: &Set) -> Ratio {
    let inside = set
        .iter()
        .map(|state| beta.get(state).cloned().unwrap_or_default());
    let outside = beta.iter().filter(|(state, _)| !set.contains(**state));
    let low = outside.map(|(_, p)| p.clone()).max().unwrap_or_default();
    (inside.min().unwrap_or(Ratio::one()) - low).max(Ratio::zero())
}

/// Returns the kind of the question, and the answer to type.
pub fn solve(question: &Question) -> (&'static str, String) {
    let [Fact::Sentence(told), Fact::Table(table)] = &question.facts[..] else {
        panic!("{question:?}")
    };
    let rules = table[1..]
        .iter()
        .filter(|_| table[0][0] == "rule")
        .map(|row| Rule {
            from: &row[1],
            read: &row[2],
            top: &row[3],
            to: &row[4],
            write: written(&row[5], &row[3]),
            p: number(&row[6]),
        });
    let text = Text {
        told,
        ask: &question.ask,
        table,
        rules: rules.collect(),
    };
    let says = |phrase| told.contains(phrase) || question.ask.contains(phrase);
    let (kind, value) = match () {
        _ if says("in place of the top ") && says("afterwards") => {
            return ("written", text.written());
        }
        _ if says("Which is the last") => {
            let set = text.run().into_keys().next().unwrap();
            return ("only set", Vec::from_iter(set).join(" "));
        }
        _ if says("K is in") => (
            "run",
            text.run()[&members(between(text.ask, "exactly ", "?"))].clone(),
        ),
        _ if says("any series") => ("merge", text.merge()),
        _ if says("tosses again") => ("fold", text.fold()),
        _ if says("leave the stack alone") => ("unwind", text.unwind()),
        _ if says("lowest first") => ("sets", text.sets()),
        _ if says("p:yes with d") => ("answer", text.answer()),
        _ if says("the printed d") => {
            let Rule { from, top, .. } = text.rules[0];
            (
                "undivided",
                text.accepts_on_end(from, top) * text.stops(from, top),
            )
        }
        _ if says("β both ways") => ("rows", text.largest_of_rows()),
        _ if says("Find β") => ("layer", text.layer()),
        _ if says("the greatest") => ("after", text.paths().into_iter().max().unwrap()),
        _ if says("the least") => ("after", text.paths().into_iter().min().unwrap()),
        _ => ("before", text.paths().into_iter().sum()),
    };
    (kind, value.to_string())
}

impl<'a> Text<'a> {
    fn moves(&self, from: &str, read: &str, top: &str) -> Vec<&Rule<'a>> {
        let rules = self.rules.iter();
        rules
            .filter(|rule| (rule.from, rule.read, rule.top) == (from, read, top))
            .collect()
    }

    fn stops(&self, state: &str, top: &str) -> Ratio {
        Ratio::one()
            - self
                .moves(state, "λ", top)
                .iter()
                .map(|rule| &rule.p)
                .sum::<Ratio>()
    }

    fn is(&self, heading: &str, state: &str) -> bool {
        self.told.contains(heading)
            && between(self.told, heading, ".")
                .split(", ")
                .any(|own| own == state)
    }

    fn accepts(&self, state: &str) -> bool {
        self.is("Accepting: ", state)
    }

    fn accepts_on_end(&self, state: &str, top: &str) -> Ratio {
        let moves = self.moves(state, "$", top).into_iter();
        moves
            .filter(|rule| self.accepts(rule.to))
            .map(|rule| &rule.p)
            .sum()
    }

    fn wanted(&self) -> Wanted<'a> {
        let row = Vec::from_iter(between(self.ask, "for (", "). How").split(", "));
        let top = &row[2]["top ".len()..];
        let (to, effect) = between(self.ask, "the one to ", "?")
            .split_once(", ")
            .unwrap();
        Wanted {
            from: row[0],
            read: row[1],
            top,
            to,
            write: written(effect, top),
        }
    }

    /// Removes the configurations of the series one by one, as one removes states from an automaton.
    fn merge(&self) -> Ratio {
        let wanted = self.wanted();
        let mut nodes = vec![(wanted.from, vec![wanted.top])];
        // For each node, its value as a constant (under `None`) plus multiples of other nodes.
        let mut sums: Vec<BTreeMap<Option<usize>, Ratio>> = Vec::new();
        while let Some((state, word)) = nodes.get(sums.len()).cloned() {
            let mut sum = BTreeMap::<_, Ratio>::new();
            for rule in self
                .rules
                .iter()
                .filter(|rule| (rule.from, rule.top) == (state, word[0]))
            {
                let next = (rule.to, [&rule.write[..], &word[1..]].concat());
                if rule.read == "λ" && !next.1.is_empty() {
                    if !nodes.contains(&next) {
                        nodes.push(next.clone());
                    }
                    *sum.entry(nodes.iter().position(|own| *own == next))
                        .or_default() += &rule.p;
                } else if (rule.read, next.0, &next.1) == (wanted.read, wanted.to, &wanted.write) {
                    *sum.entry(None).or_default() += &rule.p;
                }
            }
            sums.push(sum);
        }
        for node in (0..sums.len()).rev() {
            let leaves = Ratio::one() - sums[node].remove(&Some(node)).unwrap_or_default();
            sums[node].values_mut().for_each(|p| *p /= &leaves);
            let own = sums[node].clone();
            for other in &mut sums[..node] {
                if let Some(weight) = other.remove(&Some(node)) {
                    own.iter()
                        .for_each(|(key, p)| *other.entry(*key).or_default() += &weight * p);
                }
            }
        }
        sums[0][&None].clone()
    }

    fn fold(&self) -> Ratio {
        let wanted = self.wanted();
        let first = self.moves(wanted.from, wanted.read, wanted.top).into_iter();
        let mut open =
            Vec::from_iter(first.map(|rule| (rule.to, rule.write.clone(), rule.p.clone())));
        let mut total = Ratio::zero();
        while let Some((state, word, p)) = open.pop() {
            let stops = word
                .first()
                .map_or(Ratio::one(), |top| self.stops(state, top));
            let is_bound = wanted.to.contains('°');
            if wanted.to.replace('°', "") == state
                && word == wanted.write
                && is_bound != stops.is_one()
            {
                total += &p * stops;
            }
            for rule in word
                .first()
                .map_or(Vec::new(), |top| self.moves(state, "λ", top))
            {
                open.push((
                    rule.to,
                    [&rule.write[..], &word[1..]].concat(),
                    &p * &rule.p,
                ));
            }
        }
        total
    }

    fn unwind(&self) -> Ratio {
        let wanted = self.wanted();
        let first = self.moves(wanted.from, "$", wanted.top).into_iter();
        let mut open = Vec::from_iter(first.map(|rule| (rule.to, &rule.write[..], rule.p.clone())));
        let mut total = Ratio::zero();
        while let Some((state, word, p)) = open.pop() {
            if word.is_empty() || self.accepts(state) || self.is("Rejecting: ", state) {
                total += if wanted.to.replace('↓', "") == state {
                    p
                } else {
                    Ratio::zero()
                };
            } else {
                let moves = self.moves(state, "λ", word[0]).into_iter();
                open.extend(moves.map(|rule| (rule.to, &word[1..], &p * &rule.p)));
            }
        }
        total
    }

    fn beta(&self, symbol: &str, beneath: &Set) -> BTreeMap<&'a str, Ratio> {
        let mut beta = BTreeMap::<_, Ratio>::new();
        for rule in self
            .rules
            .iter()
            .filter(|rule| (rule.read, rule.top) == ("λ", symbol))
        {
            if beneath.contains(rule.to) || self.accepts(rule.to) {
                *beta.entry(rule.from).or_default() += &rule.p;
            }
        }
        beta
    }

    fn sets(&self) -> Ratio {
        let wanted = self.wanted();
        let symbol = |cell: &'a str| cell.split('{').next().unwrap();
        let set = |cell: &'a str| members(between(cell, "{", "}"));
        let word = Vec::from_iter(wanted.write.iter().map(|cell| symbol(cell)));
        let moves = self
            .moves(wanted.from, wanted.read, symbol(wanted.top))
            .into_iter();
        let mut p: Ratio = moves
            .filter(|rule| rule.to == wanted.to && rule.write == word)
            .map(|rule| &rule.p)
            .sum();
        let (mut beneath, new) = match wanted.write.split_last() {
            Some((&lowest, above)) if lowest == wanted.top => (set(lowest), above),
            Some(_) => (
                set(wanted.top.split_once('/').unwrap().1),
                &wanted.write[..],
            ),
            None => return p,
        };
        for cell in new.iter().rev() {
            p *= layer(&self.beta(symbol(cell), &beneath), &set(cell));
            beneath = set(cell);
        }
        p
    }

    fn answer(&self) -> Ratio {
        let wanted = self.wanted();
        let (from, _) = wanted.from.rsplit_once(':').unwrap();
        let (to, says) = wanted.to.rsplit_once(':').unwrap();
        let moves = self.moves(from, wanted.read, wanted.top).into_iter();
        let p: Ratio = moves
            .filter(|rule| rule.to == to && rule.write == wanted.write)
            .map(|rule| &rule.p)
            .sum();
        let accepts = self.accepts_on_end(to, wanted.write[0]);
        let d = if accepts.is_zero() {
            accepts
        } else {
            accepts / self.stops(to, wanted.write[0])
        };
        p * if says == "yes" { d } else { Ratio::one() - d }
    }

    fn run(&self) -> BTreeMap<Set<'a>, Ratio> {
        let mut sets = BTreeMap::from([(
            members(between(self.ask, "K is in ", " and reads")),
            Ratio::one(),
        )]);
        for symbol in between(self.ask, "and reads ", ", in that").split(' ') {
            let mut next = BTreeMap::<Set, Ratio>::new();
            for (beneath, p) in &sets {
                let beta = self.beta(symbol, beneath);
                let reaching = |point: &Ratio| {
                    Set::from_iter(beta.keys().copied().filter(|q| beta[q] >= *point))
                };
                for set in BTreeSet::from_iter(beta.values().chain([&Ratio::one()]).map(reaching)) {
                    *next.entry(set.clone()).or_default() += p * layer(&beta, &set);
                }
            }
            sets = next;
        }
        sets
    }

    /// Returns the entries of the matrix, each with its row and its column.
    fn entries(&self) -> Vec<(&'a str, &'a str, Ratio)> {
        let (heading, rows) = self.table.split_first().unwrap();
        let cells = |row: &'a Vec<String>| {
            (1..row.len()).map(move |at| (&*row[0], &*heading[at], number(&row[at])))
        };
        rows.iter().flat_map(cells).collect()
    }

    fn counts(&self, name: &str) -> bool {
        name == "accepts" || members(between(self.told, "S = ", ". β")).contains(name)
    }

    fn layer(&self) -> Ratio {
        let mut beta = BTreeMap::<_, Ratio>::new();
        for (row, _, p) in self
            .entries()
            .into_iter()
            .filter(|entry| self.counts(entry.1))
        {
            *beta.entry(row).or_default() += p;
        }
        layer(&beta, &members(between(self.ask, "exactly ", "?")))
    }

    fn largest_of_rows(&self) -> Ratio {
        let mut beta = BTreeMap::from([("accepts", Ratio::one())]);
        for (_, column, p) in self
            .entries()
            .into_iter()
            .filter(|entry| self.counts(entry.0))
        {
            *beta.entry(column).or_default() += p;
        }
        beta.into_values().max().unwrap()
    }

    fn paths(&self) -> Vec<Ratio> {
        let (start, bottom) = between(self.told, "starts in ", ", and reads")
            .split_once(" on ")
            .unwrap();
        let tape = Vec::from_iter(between(self.told, "and reads ", ". ").split(' '));
        let can_stop = self.told.contains("stops in");
        let ends = between(
            self.told,
            if can_stop { "stops in " } else { "entering " },
            ". No other",
        );
        let mut open = vec![(start, &tape[..], vec![bottom], Ratio::one())];
        let mut paths = Vec::new();
        while let Some((state, rest, stack, p)) = open.pop() {
            if ends.split(" or ").any(|own| own == state) && (rest.is_empty() || !can_stop) {
                paths.push(&p * self.stops(state, stack[0]));
            }
            let reads = [("λ", rest)]
                .into_iter()
                .chain(rest.split_first().map(|(read, rest)| (*read, rest)));
            for (read, rest) in reads {
                for rule in self.moves(state, read, stack[0]) {
                    open.push((
                        rule.to,
                        rest,
                        [&rule.write[..], &stack[1..]].concat(),
                        &p * &rule.p,
                    ));
                }
            }
        }
        paths
    }

    fn written(&self) -> String {
        let mut stack = vec![between(self.ask, "the top ", " afterwards")];
        for row in &self.table[1..] {
            let word = written(row[1].rsplit_once(", ").unwrap().1, stack[0]);
            stack.splice(..1, word);
        }
        if stack.is_empty() {
            "lambda".into()
        } else {
            stack.join(" ")
        }
    }
}
