//! Reads *δ lines*: rules written in the δ notation of textbooks and the paper. Each is rewritten
//! to YAML mappings before the machine is read, so that later code sees only one notation.
//!
//! ```text
//! δ(q, a, A | p, B A) = 1/2       {from: q, read: a, top: A, to: p, replace: [B, A], p: 1/2}
//! δ(q, a, A) = (p, λ)             {from: q, read: a, top: A, to: p, replace: [λ]}
//! δ(q, a, λ) = {(p, B), (r, λ)}   {from: q, read: a, to: p, push: [B]} and {from: q, read: a, to: r, push: [λ]}
//! ```

mod parse;
mod rewrite;

pub use parse::is_one;
pub use rewrite::rewrite;
