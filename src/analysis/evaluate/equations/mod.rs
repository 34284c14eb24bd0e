//! Least solutions of the equations that λ-loops give.
//!
//! `polynomial` splits a system into strongly connected components. A linear component goes to
//! `linear` and `elimination`. One with products of unknowns goes to `rational`, which looks for an
//! exact solution, and to `newton`, which finds bounds.

pub mod elimination;
pub mod linear;
pub mod newton;
pub mod polynomial;
pub mod rational;
