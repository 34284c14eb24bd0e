//! The terminal interface. `app` routes keys to components, and this file runs the loop.

mod action;
mod app;
mod breakpoints;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
mod browser;
mod canvas;
mod component;
mod dialogs;
mod event;
mod field;
mod jobs;
mod keys;
mod language_check;
mod look;
mod mentions;
mod named;
mod opening_word;
mod pane;
mod scene;
mod selection;
mod session;
mod start;
#[cfg(feature = "cli")]
mod terminal;
#[cfg(test)]
mod tester;
mod theme;
mod user_files;

mod views;
mod watch;
mod widgets;

pub use look::Look;
pub use start::Start;
#[cfg(feature = "cli")]
pub use terminal::run;

pub use views::lesson::LessonChoice;
#[cfg(test)]
pub use {app::tables_of_actions, keys::KEYS, keys::name as key_name};
