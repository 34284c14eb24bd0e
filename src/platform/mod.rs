//! Access to the clock, files and threads, for the library and the terminal interface.
//!
//! A browser has none of these in the usual form, so `browser` has a replacement for each module.
//! `random` makes a seed give the same random choices in a browser as elsewhere.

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

/// Whether this is the web page, which has no command line, no other programs and no folders.
pub const IS_PAGE: bool = cfg!(all(feature = "web", target_arch = "wasm32"));
