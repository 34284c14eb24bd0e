//! Maps each erratum to the function that computes its example.

use super::example::Example;
use super::list::Erratum;
use crate::construct::paper::errata::{
    ideal_shape, remove_final_moves, remove_left, remove_right, reverse, whole_proof,
};

impl Erratum {
    /// Computes the erratum's example. The result is not cached.
    pub fn example(&self) -> Option<Example> {
        match self.key {
            "end-row" => whole_proof::end_row(),
            "order" => whole_proof::order(),
            "end-twice" => whole_proof::end_twice(),
            "block-pop" => ideal_shape::block_pop(),
            "held-pop" => ideal_shape::held_pop(),
            "wrong-block" => ideal_shape::wrong_block(),
            "merged-twice" => ideal_shape::merged_twice(),
            "plain-moves" => ideal_shape::plain_moves(),
            "one-fold" => ideal_shape::one_fold(),
            "dropped-push" => ideal_shape::dropped_push(),
            "end-read-twice" => reverse::end_read_twice(),
            "uneven-scale" => reverse::uneven_scale(),
            "replay-replace" => remove_left::replay_replace(),
            "second-bottom" => remove_left::second_bottom(),
            "first-end" => remove_left::first_end(),
            "never-end" => remove_left::never_end(),
            "left-sizes" => remove_left::left_sizes(),
            "two-starts" => remove_final_moves::two_starts(),
            "wrong-test" => remove_final_moves::wrong_test(),
            "cell-count" => remove_final_moves::cell_count(),
            "bottom-matrix" => remove_final_moves::bottom_matrix(),
            "rows-for-columns" => remove_final_moves::rows_for_columns(),
            "guess-on-stack" => remove_right::guess_on_stack(),
            "stale-guess" => remove_right::stale_guess(),
            "paid-twice" => remove_right::paid_twice(),
            "empty-input" => remove_right::empty_input(),
            _ => None,
        }
    }
}
