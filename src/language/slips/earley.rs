//! A plain grammar, with Earley's recogniser and a generator of random sentences.

use fastrand::Rng;
use rustc_hash::FxHashSet;

/// Symbols are indices into `names`. A terminal's name is in double quotes, and the first symbol is
/// the start symbol.
#[derive(Clone)]
pub struct Grammar {
    pub names: Vec<String>,
    pub productions: Vec<(usize, Vec<usize>)>,
}

impl Grammar {
    /// Reads one production from each line, with spaces between its symbols.
    pub fn read(text: &str) -> Self {
        let mut names = Vec::new();
        let mut productions = Vec::new();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let mut symbols = Vec::new();
            for name in line
                .split_whitespace()
                .filter(|name| !["->", "ε"].contains(name))
            {
                if !names.iter().any(|known| known == name) {
                    names.push(name.to_owned());
                }
                symbols.push(names.iter().position(|known| known == name).unwrap());
            }
            productions.push((symbols.remove(0), symbols));
        }
        Self { names, productions }
    }

    pub fn line(&self, (left, right): &(usize, Vec<usize>)) -> String {
        let right = Vec::from_iter(right.iter().map(|&symbol| self.names[symbol].as_str()));
        let right = if right.is_empty() {
            "ε".into()
        } else {
            right.join(" ")
        };
        format!("{} -> {right}", self.names[*left])
    }

    pub fn text(&self) -> String {
        let lines = self
            .productions
            .iter()
            .map(|production| self.line(production) + "\n");
        format!("%start {}\n{}", self.names[0], String::from_iter(lines))
    }

    pub fn is_terminal(&self, symbol: usize) -> bool {
        self.names[symbol].starts_with('"')
    }
}

pub struct Parser<'g> {
    grammar: &'g Grammar,
    /// For each symbol, the indices of its productions.
    alternatives: Vec<Vec<usize>>,
    /// For each production, the least height of a derivation tree that begins with it.
    heights: Vec<usize>,
    is_nullable: Vec<bool>,
}

const NO_TREE: usize = usize::MAX;

impl<'g> Parser<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let symbols = 0..grammar.names.len();
        let mut alternatives = vec![Vec::new(); symbols.len()];
        let mut is_nullable = vec![false; symbols.len()];
        let mut least =
            Vec::from_iter(symbols.map(|one| if grammar.is_terminal(one) { 0 } else { NO_TREE }));
        let mut heights = vec![NO_TREE; grammar.productions.len()];
        for _ in 0..=least.len() {
            for (index, (left, right)) in grammar.productions.iter().enumerate() {
                is_nullable[*left] |= right.iter().all(|&symbol| is_nullable[symbol]);
                let below = right.iter().map(|&symbol| least[symbol]).max();
                heights[index] = below.unwrap_or(0).saturating_add(1);
                least[*left] = least[*left].min(heights[index]);
            }
        }
        for (index, (left, _)) in grammar.productions.iter().enumerate() {
            if heights[index] != NO_TREE {
                alternatives[*left].push(index);
            }
        }
        Self {
            grammar,
            alternatives,
            heights,
            is_nullable,
        }
    }

    /// An item is a production, the place of its dot, and the position at which it began.
    pub fn derives(&self, word: &[usize]) -> bool {
        let productions = &self.grammar.productions;
        let next_symbol = |&(production, dot, _): &(usize, usize, usize)| {
            productions[production].1.get(dot).copied()
        };
        let mut columns = vec![Vec::from_iter(
            self.alternatives[0].iter().map(|&one| (one, 0, 0)),
        )];
        for position in 0..=word.len() {
            let mut seen = FxHashSet::from_iter(columns[position].clone());
            let mut is_predicted = vec![false; self.alternatives.len()];
            let mut scanned = Vec::new();
            let mut done = 0;
            while let Some(&item @ (production, dot, origin)) = columns[position].get(done) {
                done += 1;
                let mut new = Vec::new();
                match next_symbol(&item) {
                    None => {
                        let left = Some(productions[production].0);
                        let waiting = columns[origin]
                            .iter()
                            .filter(|item| next_symbol(item) == left);
                        new.extend(
                            waiting.map(|&(production, dot, origin)| (production, dot + 1, origin)),
                        );
                    }
                    Some(symbol) if word.get(position) == Some(&symbol) => {
                        scanned.push((production, dot + 1, origin))
                    }
                    Some(symbol) => {
                        if !std::mem::replace(&mut is_predicted[symbol], true) {
                            new.extend(
                                self.alternatives[symbol]
                                    .iter()
                                    .map(|&one| (one, 0, position)),
                            );
                        }
                        new.extend(self.is_nullable[symbol].then_some((
                            production,
                            dot + 1,
                            origin,
                        )));
                    }
                }
                columns[position].extend(new.into_iter().filter(|&item| seen.insert(item)));
            }
            columns.push(scanned);
        }
        let is_whole = |item: &(usize, usize, usize)| {
            item.2 == 0 && productions[item.0].0 == 0 && next_symbol(item).is_none()
        };
        columns[word.len()].iter().any(is_whole)
    }

    /// Returns a random sentence of the symbol. `freedom` choices are random, and the others take the
    /// lowest tree.
    pub fn sentence(&self, symbol: usize, freedom: usize, rng: &mut Rng, word: &mut Vec<usize>) {
        if self.grammar.is_terminal(symbol) {
            return word.push(symbol);
        }
        let all = &self.alternatives[symbol];
        let lowest = all.iter().min_by_key(|&&one| self.heights[one]);
        if let Some(&chosen) = if freedom > 0 { rng.choice(all) } else { lowest } {
            self.expand(chosen, freedom.saturating_sub(1), rng, word);
        }
    }

    fn expand(&self, production: usize, freedom: usize, rng: &mut Rng, word: &mut Vec<usize>) {
        let right = &self.grammar.productions[production].1;
        let open = right
            .iter()
            .filter(|&&symbol| !self.grammar.is_terminal(symbol))
            .count();
        for &symbol in right {
            let share = if open > 1 {
                rng.usize(..=2 * freedom / open)
            } else {
                freedom
            };
            self.sentence(symbol, share, rng, word);
        }
    }

    /// Returns a random sentence that uses a production of `target`, which is `chosen` if that is
    /// given. It is built from the inside out, along random places where the last symbol is used.
    pub fn sentence_through(
        &self,
        target: usize,
        chosen: Option<usize>,
        rng: &mut Rng,
    ) -> Option<Vec<usize>> {
        let mut word = Vec::new();
        let freedom = rng.choice([0, 2, 5, 12, 25]).unwrap();
        match chosen {
            Some(production) if self.heights[production] == NO_TREE => return None,
            Some(production) => self.expand(production, freedom, rng, &mut word),
            None if self.alternatives[target].is_empty() => return None,
            None => self.sentence(target, freedom, rng, &mut word),
        }
        let mut symbol = target;
        while symbol != 0 || rng.usize(..3) == 0 {
            let mut places = Vec::new();
            for &production in self.alternatives.iter().flatten() {
                let right = &self.grammar.productions[production].1;
                places.extend(
                    (0..right.len())
                        .filter(|&at| right[at] == symbol)
                        .map(|at| (production, at)),
                );
            }
            let Some((production, at)) = rng.choice(places) else {
                break;
            };
            let (left, right) = &self.grammar.productions[production];
            let mut outer = Vec::new();
            for (place, &own) in right.iter().enumerate() {
                match place == at {
                    true => outer.append(&mut word),
                    false => self.sentence(own, rng.usize(..3), rng, &mut outer),
                }
            }
            (word, symbol) = (outer, *left);
            // A cycle of unit productions adds no letter, so the walk is also given up at random.
            if word.len() > 40 || rng.usize(..200) == 0 {
                return None;
            }
        }
        (symbol == 0).then_some(word)
    }
}
