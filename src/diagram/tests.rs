//! Layouts of random graphs, checked cell by cell.

use std::collections::HashMap;

use proptest::prelude::any;

use super::graph::{Arrow, Node, Plan};
use super::layout::{self, LabelSize, Layout, Measures, Spacing};
use super::strokes::trace;
use super::{Graph, Model, Naming, Point, Size};
use crate::format::authored::Position;
use crate::machine::State;
use crate::testing::{load, seeded};

/// A linear congruential generator of pseudo-random numbers.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn size(&mut self, least: Size) -> Size {
        let width = least.width + self.below(8) as i32;
        Size::new(width, least.height + self.below(3) as i32)
    }
}

fn random_graph(dice: &mut Dice) -> Graph {
    let states = 1 + dice.below(9);
    let mut nodes = Vec::new();
    let mut positions = Vec::new();
    for index in 0..states {
        nodes.push(Node {
            state: State::at(index),
            name: String::new(),
            is_start: index == 0,
            answer: None,
            halts: false,
        });
        let [x, y] = [dice.below(300), dice.below(200)].map(|pixels| pixels as f64);
        positions.push(Position { x, y });
    }
    // Start with a chain, because only graphs that are close to a chain get folded.
    let mut pairs = Vec::from_iter((1..states).map(|to| (to - 1, to)));
    pairs.truncate(dice.below(2 * states));
    for _ in 0..dice.below(3 * states) {
        pairs.push((dice.below(states), dice.below(states)));
    }
    pairs.sort_unstable();
    pairs.dedup();
    let arrow = |(from, to)| Arrow {
        from,
        to,
        label: Default::default(),
    };
    Graph {
        nodes,
        arrows: pairs.into_iter().map(arrow).collect(),
        plan: [Plan::Free, Plan::Drawn(positions)][dice.below(2)].clone(),
        omitted: 0,
    }
}

fn random_layout(graph: &Graph, dice: &mut Dice) -> Layout {
    let mut measures = Measures {
        states: vec![Size::new(12, 3); graph.nodes.len()],
        labels: Vec::new(),
        spacing: Spacing {
            by_state: 1,
            by_label: dice.below(2) as i32,
            between: dice.below(2) as i32,
        },
    };
    for _ in &graph.arrows {
        let size = dice.size(Size::new(2, 1));
        let arrow_row = dice.below(size.height as usize) as i32;
        measures.labels.push(LabelSize { size, arrow_row });
    }
    let room = Size::new(40 + dice.below(100) as i32, dice.below(40) as i32);
    layout::arrange(graph, &measures, room)
}

fn cells(layout: &Layout, arrow: usize) -> Vec<Point> {
    let strokes = trace(&layout.routes[arrow].corners());
    strokes.iter().map(|stroke| stroke.at).collect()
}

#[test]
fn arrows_join_their_states_and_cross_nothing_but_arrows() {
    seeded(600, any::<u64>(), |seed| {
        let mut dice = Dice(seed);
        let graph = random_graph(&mut dice);
        let layout = random_layout(&graph, &mut dice);
        let mut areas = layout.states.clone();
        areas.extend(layout.routes.iter().map(|route| route.label));
        for (index, a) in areas.iter().enumerate() {
            for b in &areas[..index] {
                let is_beside = a.right() <= b.x || b.right() <= a.x;
                assert!(is_beside || a.bottom() <= b.y || b.bottom() <= a.y);
            }
        }
        for (index, arrow) in graph.arrows.iter().enumerate() {
            let cells = cells(&layout, index);
            assert!(layout.states[arrow.from].contains(cells[0]));
            assert!(layout.states[arrow.to].contains(cells[cells.len() - 1]));
            let own = layout.routes[index].label;
            for &cell in &cells[1..cells.len() - 1] {
                assert!(cell.x >= 0 && cell.y >= 0);
                assert!(
                    areas
                        .iter()
                        .all(|area| *area == own || !area.contains(cell))
                );
            }
        }
    });
}

#[test]
fn arrows_share_a_line_only_the_same_way_and_with_a_common_end() {
    seeded(600, any::<u64>(), |seed| {
        let mut dice = Dice(seed);
        let graph = random_graph(&mut dice);
        let layout = random_layout(&graph, &mut dice);
        let mut users: HashMap<[Point; 2], &Arrow> = HashMap::new();
        for (index, arrow) in graph.arrows.iter().enumerate() {
            for step in cells(&layout, index).windows(2) {
                assert!(!users.contains_key(&[step[1], step[0]]));
                if let Some(other) = users.insert([step[0], step[1]], arrow) {
                    assert!(other.from == arrow.from || other.to == arrow.to);
                }
            }
        }
    });
}

/// Returns the top left corner of each state's box, by the state's name.
fn places(machine: &str) -> HashMap<String, Point> {
    let loaded = load(machine);
    let graph = Graph::whole(Model {
        machine: &loaded.machine,
        given: Some(&loaded),
        naming: Naming::Screen,
    });
    let layout = random_layout(&graph, &mut Dice(0));
    let corners = layout.states.iter().map(|area| Point::new(area.x, area.y));
    graph
        .nodes
        .into_iter()
        .map(|node| node.name)
        .zip(corners)
        .collect()
}

#[test]
fn a_halting_state_goes_last() {
    // `yes` is only two arrows from the start, while some other states are five arrows from it.
    let places = places("anbncn");
    assert!(places.values().all(|place| place.x <= places["yes"].x));
}

#[test]
fn the_authors_columns_and_rows_are_kept() {
    let places = places(
        "<structure><type>pda</type>
        <state id='0' name='ne'><x>300</x><y>52</y><initial/></state>
        <state id='1' name='sw'><x>58</x><y>200</y><final/></state>
        <state id='2' name='nw'><x>50</x><y>60</y></state>
        <transition><from>0</from><to>1</to><read>abc</read></transition>
        <transition><from>2</from><to>2</to><read>a</read></transition></structure>",
    );
    assert_eq!(places.len(), 3);
    assert_eq!(places["nw"].y, places["ne"].y);
    assert_eq!(places["nw"].x, places["sw"].x);
    assert!(places["nw"].x < places["ne"].x && places["nw"].y < places["sw"].y);
}
