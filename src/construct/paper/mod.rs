//! The paper's constructions, each under its number.
//!
//! Proposition 1.4 is the theorem's hard direction. It runs Lemmas 5.1, 4.1, 4.2, 5.2 and 5.4, in
//! that order, and Lemma 5.2 uses the automaton of Lemma 5.3. `errata` lists where these files
//! differ from the printed paper, and shows each fault on an example.

pub mod errata;
pub mod lemma_4_1_postpone_halting;
pub mod lemma_4_2_ideal_shape;
pub mod lemma_5_1_remove_left;
pub mod lemma_5_2_remove_final_moves;
pub mod lemma_5_3_layers;
pub mod lemma_5_3_reversed_automaton;
pub mod lemma_5_4_remove_right;
pub mod proposition_1_3_add_endmarkers;
pub mod proposition_1_4_remove_endmarkers;
pub mod proposition_4_4_reverse;
