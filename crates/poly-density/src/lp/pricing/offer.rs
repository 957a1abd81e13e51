//! What the pricing of one day is asked, and what it answers.

/// A meeting that is open on the day, with a price above zero.
pub(super) struct Offer {
    pub(super) meeting: usize,
    pub(super) price: i64,
    /// Its members who have fewer places than offers.
    pub(super) scarce: Vec<usize>,
}

/// The dearest meetings that were found to fit on the day.
pub(super) struct Dearest {
    pub(super) meetings: Vec<usize>,
    /// A price that no day exceeds, if that was asked for.
    pub(super) bound: Option<i128>,
    pub(super) is_optimal: bool,
}
