//! Lemma 4.2: the ideal shape, in four stages.
//!
//! Claim: there is an error-equivalent machine in which a reading move stays, pushes one symbol or
//! pops; a λ-move pops, or halts on the bottom marker; and a λ-move only follows a pop.
//! Hypothesis: Lemma 4.1 has been applied, and no reached λ-loop grows the stack or cannot be left.
//! Growth: at most 48en²m²(2m)^(2enm) states and 4enm(2m)^(2enm) symbols.
//!
//! Without endmarkers: add $ by Proposition 1.3, run the four stages, and remove $ by Lemma 5.4.

pub mod fold_pops;
pub mod never_replace;
pub mod only_pop;
pub mod push_blocks;
