//! What a run reports while it goes on.

use std::ops::ControlFlow;

use poly_core::Heat;

/// The state of a run after an improvement.
///
/// For maximum gaps the rates are 1 / f, so a heat of at most 1 keeps all gaps, and a higher one
/// is the factor by which they stretch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Progress {
    pub(crate) best: Option<(Heat, u64)>,
    pub(crate) lower_bound: Heat,
}

impl Progress {
    /// For the solver of chosen groups: the best heat with its period, and the bound.
    #[doc(hidden)]
    pub fn new(best: Option<(Heat, u64)>, lower_bound: Heat) -> Self {
        Self { best, lower_bound }
    }

    /// The heat of the best checked schedule, once there is one.
    pub fn heat(&self) -> Option<&Heat> {
        self.best.as_ref().map(|best| &best.0)
    }

    /// That schedule's period.
    pub fn period(&self) -> Option<u64> {
        self.best.as_ref().map(|best| best.1)
    }

    /// The best proven lower bound.
    pub fn lower_bound(&self) -> &Heat {
        &self.lower_bound
    }
}

/// The caller's callback.
pub(crate) type Report<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;
