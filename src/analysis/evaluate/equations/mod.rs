//! Least solutions of the equations that λ-loops give.
//!
//! `polynomial` splits a system into strongly connected components. A linear component goes to
//! `linear`, and from there to `elimination` if the arithmetic is exact. A component with products
//! of unknowns goes to `rational`, which looks for an exact solution, and to `newton`, which finds
//! bounds.
//!
//! A system x = f(x) is *critical* if the Jacobian f′ has spectral radius 1 at the least solution.
//! An example is x = 1/2 + x²/2, a fair random walk of the stack, which has a double root at 1.
//! Numerical methods converge slowly on such a system.

pub mod elimination;
pub mod linear;
pub mod newton;
pub mod polynomial;
pub mod rational;
