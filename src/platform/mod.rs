//! All that the library and the interface ask of the computer: the time, files and threads.
//!
//! A browser has none of these in the usual form, so `browser` has a replacement for each module.
//! `random` keeps seeded choices the same on both.

#[cfg_attr(
    all(feature = "web", target_arch = "wasm32"),
    path = "browser/clock.rs"
)]
pub mod clock;
#[cfg_attr(
    all(feature = "web", target_arch = "wasm32"),
    path = "browser/files.rs"
)]
pub mod files;
pub mod random;
#[cfg_attr(
    all(feature = "web", target_arch = "wasm32"),
    path = "browser/threads.rs"
)]
pub mod threads;
