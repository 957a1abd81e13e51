//! Where a walk stands.

pub(super) enum Step {
    Running,
    /// The meetings of each day of a schedule, from day 0 of the week.
    Cycle(Vec<Vec<usize>>),
    /// The first state is a dead end.
    Dead,
    GaveUp,
}
