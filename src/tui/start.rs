//! The settings with which the interface starts: the machine, the lesson, and the place in them.

use super::look::Look;
use super::session::FileVersion;
use super::views::lesson::LessonChoice;
use crate::format::Origin;
use crate::place::Place;

pub struct Start {
    pub origin: Origin,
    /// The machine, if it has been read already. Otherwise it is read in the background.
    pub loaded: Option<FileVersion>,
    pub place: Place,
    pub lesson: Option<LessonChoice>,
    pub show_gallery: bool,
    pub look: Look,
}
