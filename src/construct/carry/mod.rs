//! Carries one path through the stages of a chain, so that the same computation can be seen on every
//! machine.
//!
//! Towards the given machine a path is *decoded* (`backwards`). Towards the result it becomes the
//! likeliest path that decodes to it (`forwards`). Both go by the origins of the rules, which say
//! for which moves of the previous machine a new move stands. A stage without a decoder ends the
//! carrying.

mod backwards;
mod forwards;
mod path;

use crate::construct::engine::chain::Chain;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Letter, Move, Tape};
use path::{Carried, StagePath};

/// Why a computation does not reach a stage.
#[derive(Clone, Debug)]
pub enum Gap {
    /// The stage with this name lies on the way, and has no decoder.
    NoDecoder(String),
    Limit(String),
}

impl std::fmt::Display for Gap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::NoDecoder(stage) => write!(f, "no path can be carried across {stage}"),
            Self::Limit(limit) => f.write_str(limit),
        }
    }
}

/// One stage's share of a computation.
#[derive(Debug)]
struct Link {
    stage: usize,
    path: StagePath,
    /// As in `Carried`, for the link before this one. It is empty in the first link.
    stands_for: Vec<usize>,
}

/// One computation, as a path of each stage that it could be carried to. As everywhere in a chain,
/// stage 0 has `otherwise: reject` spelled out (see `Chain::source`).
#[derive(Debug)]
pub struct Computation {
    /// The paths of consecutive whole stages, in their order.
    links: Vec<Link>,
    /// Why there is no path at the stages before `links`, and at those after them.
    gap_before: Option<Gap>,
    gap_after: Option<Gap>,
    /// The moves at stage 0, without the rules that spell out `otherwise: reject`.
    given_moves: Vec<Move>,
}

impl Computation {
    /// Carries the path that makes `moves` at the whole stage `stage` to all other whole stages.
    /// `word` is the input of the given machine.
    pub fn of(
        chain: &Chain,
        stage: usize,
        word: &[Letter],
        moves: &[Move],
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let word = chain.stages[stage].input(word);
        let path = match stage {
            0 => spelled_out(chain, &word, moves),
            _ => StagePath::following(chain.stages[stage].machine(), moves),
        };
        let mut computation = Self {
            links: vec![Link {
                stage,
                path,
                stands_for: Vec::new(),
            }],
            gap_before: None,
            gap_after: None,
            given_moves: Vec::new(),
        };
        while computation.links[0].stage > 0 {
            let first = &mut computation.links[0];
            let decode = || backwards::decode(chain, first.stage, &word, &first.path, budget);
            match cross(chain, first.stage, decode)? {
                Ok(Carried { path, stands_for }) => {
                    first.stands_for = stands_for;
                    let link = Link {
                        stage: chain.stages[first.stage].previous,
                        path,
                        stands_for: Vec::new(),
                    };
                    computation.links.insert(0, link);
                }
                Err(gap) => {
                    computation.gap_before = Some(gap);
                    break;
                }
            }
        }
        for (later, _) in chain.whole_stages().filter(|&(later, _)| later > stage) {
            let old = &computation.links[computation.links.len() - 1].path;
            let search = || forwards::likeliest(chain, later, &word, old, budget);
            match cross(chain, later, search)? {
                Ok(Carried { path, stands_for }) => computation.links.push(Link {
                    stage: later,
                    path,
                    stands_for,
                }),
                Err(gap) => {
                    computation.gap_after = Some(gap);
                    break;
                }
            }
        }
        if let Ok(path) = computation.path(0) {
            computation.given_moves = as_given(chain, &path.moves);
        }
        Ok(computation)
    }

    /// Returns the path at a whole stage.
    pub fn path(&self, stage: usize) -> Result<&StagePath, &Gap> {
        let gap = match self.place_of(stage) {
            Some(place) => return Ok(&self.links[place].path),
            None if stage < self.links[0].stage => &self.gap_before,
            None => &self.gap_after,
        };
        Err(gap.as_ref().expect("a whole stage has a path or a gap"))
    }

    /// Returns the moves that the machine of `Chain::stages` makes at a whole stage.
    pub fn moves(&self, stage: usize) -> Result<&[Move], &Gap> {
        let path = self.path(stage)?;
        Ok(if stage == 0 {
            &self.given_moves
        } else {
            &path.moves
        })
    }

    /// Returns the position at the stage `to` that corresponds to `position` at the stage `from`.
    /// Returns `None` unless the computation reaches both.
    pub fn position(&self, from: usize, mut position: usize, to: usize) -> Option<usize> {
        let (first, last) = (self.place_of(from)?, self.place_of(to)?);
        if position >= self.moves(from).ok()?.len() {
            position = self.links[first].path.moves.len();
        }
        for link in self
            .links
            .get(last + 1..=first)
            .unwrap_or_default()
            .iter()
            .rev()
        {
            position = link.stands_for[position];
        }
        for pair in self.links.get(first..=last).unwrap_or_default().windows(2) {
            position = later_position(&pair[0].path, &pair[1], position);
        }
        Some(position)
    }

    /// Returns whether the path at the stage `to` stops short of the place on the tape that the stage
    /// `from` has reached at `position`. That happens if the computation is unfinished, and the next
    /// move at `to` also stands for moves that are still open.
    pub fn is_behind(&self, from: usize, position: usize, to: usize) -> bool {
        let (Ok(own), Ok(other)) = (self.path(from), self.path(to)) else {
            return false;
        };
        let head = own.points[position.min(own.moves.len())].at.head;
        to > from
            && !own.last().has_ended()
            && !other.last().has_ended()
            && other.last().at.head < head
    }

    /// Returns whether the stage `to` has made a move that also stands for moves which the earlier
    /// stage `from` has yet to make at `position`.
    pub fn is_ahead(&self, from: usize, position: usize, to: usize) -> bool {
        let there = self
            .position(from, position, to)
            .filter(|_| to > from && position > 0);
        let back = there.and_then(|there| self.position(to, there, from));
        back > self.position(from, position, from)
    }

    fn place_of(&self, stage: usize) -> Option<usize> {
        self.links.iter().position(|link| link.stage == stage)
    }
}

/// Returns how far the path of `new` has come when the path before it, `old`, is at `position`. It
/// has made every move that stands for moves made so far, and has read as far on the tape.
fn later_position(old: &StagePath, new: &Link, position: usize) -> usize {
    if position == 0 {
        return 0;
    }
    let made = new.stands_for.partition_point(|&own| own <= position);
    let head = old.points[position].at.head;
    let reading = new
        .path
        .points
        .partition_point(|point| point.at.head < head);
    made.saturating_sub(1)
        .max(reading)
        .min(new.path.moves.len())
}

/// Carries a path across `stage` by `carry`, or says why that cannot be done. Only a cancellation
/// is an error, since a limit leaves the paths of the other stages worth showing.
fn cross(
    chain: &Chain,
    stage: usize,
    carry: impl FnOnce() -> Result<Carried, Interrupt>,
) -> Result<Result<Carried, Gap>, Interrupt> {
    let stage = &chain.stages[stage];
    if stage.built.decoder.is_none() {
        return Ok(Err(Gap::NoDecoder(stage.lemma.shortest_name().into())));
    }
    match carry() {
        Err(Interrupt::Limit(limit)) => Ok(Err(Gap::Limit(limit))),
        other => other.map(Ok),
    }
}

/// Returns the move of the given machine for which a move of `Chain::source(0)` stands.
fn given_move(chain: &Chain, taken: Move) -> Move {
    let completion = chain.completed.as_ref().and(chain.loaded.completion());
    match (taken, completion) {
        (Move::Rule(id), Some(completion)) => {
            completion.original(id).map_or(Move::Reject, Move::Rule)
        }
        _ => taken,
    }
}

fn as_given(chain: &Chain, moves: &[Move]) -> Vec<Move> {
    let mut given: Vec<Move> = moves.iter().map(|&own| given_move(chain, own)).collect();
    if let Some(last) = given.iter().position(|&taken| taken == Move::Reject) {
        given.truncate(last + 1);
    }
    given
}

/// Turns moves of the given machine into a path of `Chain::source(0)`.
fn spelled_out(chain: &Chain, word: &[Letter], moves: &[Move]) -> StagePath {
    let machine = chain.source(0).machine();
    let tape = Tape::new(machine, word);
    let options = |path: &StagePath| path.last().moves(machine, tape).into_iter();
    let mut path = StagePath::new(machine);
    for &given in moves {
        match options(&path).find(|&(own, _)| given_move(chain, own) == given) {
            Some((own, _)) => path.push(machine, own),
            None => return path,
        }
    }
    // Without endmarkers nothing halts, so the state that rejects has to read the rest of the word.
    while moves.last() == Some(&Move::Reject)
        && let Some((only, _)) = options(&path).next()
    {
        path.push(machine, only);
    }
    path
}
