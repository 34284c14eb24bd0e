//! Finds the name that a typo was probably meant to be, by edit distance.

/// These three limits keep the search fast in a huge file.
const MOST_CANDIDATES: usize = 5000;
const LONGEST_CANDIDATE: usize = 80;
const WIDEST_GAP_IN_LENGTH: usize = 3;

/// Returns the candidate closest to `typed` other than `typed` itself, if any is close enough. The
/// measure is the optimal string alignment distance, in which swapping two neighbours is one edit.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = typed.chars().count();
    let folded = fold(typed);
    let others = candidates
        .into_iter()
        .filter(|&candidate| candidate != typed);
    let mut best = None;
    // A candidate counts only if its distance is below `to_beat`. The initial value allows about
    // one edit for every three characters.
    let mut to_beat = (length + 1) / 3 + 1;
    for candidate in others.take(MOST_CANDIDATES) {
        let own_length = candidate.chars().count();
        if own_length.abs_diff(length) > WIDEST_GAP_IN_LENGTH || own_length > LONGEST_CANDIDATE {
            continue;
        }
        let distance = strsim::osa_distance(&folded, &fold(candidate));
        if distance < to_beat {
            to_beat = distance;
            best = Some(candidate);
        }
    }
    best
}

/// Normalizes a name, so that differences in letter case, or between O and zero, count as no edit.
fn fold(name: &str) -> String {
    name.to_lowercase().replace('o', "0")
}
