//! Probabilities as bars. These are the only floats on a screen, and no figure is read from them.

use crate::machine::Prob;

/// In eighths of a cell. Only 0 is empty, and only 1 is full.
pub fn eighths(p: &Prob, cells: usize) -> usize {
    let full = cells * 8;
    if p.is_zero() || cells == 0 {
        0
    } else if *p >= Prob::ONE {
        full
    } else {
        ((p.to_f64() * full as f64).round() as usize).clamp(1, full - 1)
    }
}

/// Always `cells` wide.
pub fn bar(p: &Prob, cells: usize) -> String {
    let length = eighths(p, cells);
    (0..cells)
        .map(|cell| {
            [' ', '▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'][length.saturating_sub(cell * 8).min(8)]
        })
        .collect()
}

/// The cell in `row`, counted from the bottom, of an upright bar.
pub fn upright(length: usize, row: usize) -> &'static str {
    [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"][length.saturating_sub(row * 8).min(8)]
}
