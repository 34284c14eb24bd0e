//! Evaluation by carrying the probability of each configuration along the tape. It is the quicker
//! method while there are few configurations. Start with `sweep`.

pub mod circuits;
pub mod configuration_set;
pub mod sweep;
