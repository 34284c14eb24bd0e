//! A screen's text, with its figures computed.

use ratatui::style::Style;
use ratatui::text::Line;

use super::Talk;
use crate::construct::Scale;
use crate::lesson::{Measure, Piece, Prose, Subject};
use crate::tui::canvas::span;
use crate::tui::jobs::Jobs;
use crate::tui::theme::{KEY, MARK};

/// In text, these stand around a figure. A lesson's own text cannot hold them, and they have no width.
const FIGURE: char = '\u{1}';

impl Talk {
    fn figure(&self, subject: Subject, measure: Measure, jobs: &Jobs) -> Option<String> {
        let own = self.scene.as_ref()?;
        let scene = match subject {
            Subject::Stage | Subject::Bound => own.whole(),
            Subject::Before => own.before(),
            Subject::Given => own.at(0),
        };
        let sizes = if subject == Subject::Bound {
            own.stage().bound?
        } else {
            scene.machine().sizes().into()
        };
        Some(match measure {
            Measure::Accept => scene
                .outcome(jobs)
                .ok()
                .map(|outcome| outcome.accepted().brief(20))?,
            Measure::Reject => scene
                .outcome(jobs)
                .ok()
                .map(|outcome| outcome.rejected().brief(20))?,
            Measure::Verdict => scene.outcome(jobs).ok()?.verdict.phrase().to_owned(),
            Measure::States => sizes.states.to_string(),
            Measure::Stack => sizes.stack.to_string(),
            Measure::Push => sizes.push.to_string(),
            Measure::Rules => scene.machine().rules.len().to_string(),
            Measure::Input => scene.input_text(),
            Measure::C => scene.stage().exhibit::<Scale>()?.c.brief(20),
            Measure::D => scene.stage().exhibit::<Scale>()?.d.brief(20),
        })
    }

    /// Lines run together into paragraphs, except that an indented one stands alone, as a formula does.
    pub(super) fn prose(
        &self,
        prose: &Prose,
        width: usize,
        style: Style,
        jobs: &Jobs,
    ) -> Vec<Line<'static>> {
        let piece = |piece: &Piece| match *piece {
            Piece::Words(ref words) => words.clone(),
            Piece::Figure(subject, measure) => {
                format!(
                    "{FIGURE}{}{FIGURE}",
                    self.figure(subject, measure, jobs).unwrap_or("…".into())
                )
            }
        };
        let text: String = prose.iter().map(piece).collect();
        let (flows, mut in_figure) = (
            |line: &str| !line.is_empty() && !line.starts_with(' '),
            false,
        );
        let mut lines = Vec::new();
        for paragraph in text
            .lines()
            .collect::<Vec<_>>()
            .chunk_by(|a, b| flows(a) && flows(b))
        {
            let style = if flows(paragraph[0]) { style } else { KEY };
            for line in textwrap::wrap(&paragraph.join(" "), width.max(2)) {
                let parts = line.split(FIGURE).enumerate().map(|(index, part)| {
                    in_figure ^= index > 0;
                    span(part, if in_figure { MARK } else { style })
                });
                lines.push(parts.collect());
            }
        }
        lines
    }
}
