//! Limits that count work and space, so that runs repeat.

/// How much a complete method may spend before it answers "unknown".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) work: u64,
    pub(crate) memory: usize,
}

/// Unlimited work, and 512 MiB.
impl Default for Limits {
    fn default() -> Self {
        Self { work: u64::MAX, memory: 512 << 20 }
    }
}

impl Limits {
    /// Stops after about this much work. A unit is of the order of a nanosecond.
    #[must_use]
    pub fn work(self, units: u64) -> Self {
        Self { work: units, ..self }
    }

    /// Keeps the remembered states to about this many bytes.
    #[must_use]
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }
}
