//! Typed positions of people and relationships.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        ///
        /// Ids count from 0 in the order of insertion and equal petgraph's indices. Like a slice
        /// index, one that is out of range makes a look-up panic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
        pub struct $name(u32);

        impl $name {
            /// The id at this position.
            pub const fn new(index: usize) -> Self {
                // Saturating keeps an absurd index out of range, where wrapping would alias it.
                Self(if index > u32::MAX as usize { u32::MAX } else { index as u32 })
            }

            /// The position.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id!(
    /// A person of one polycule or team.
    PersonId
);
id!(
    /// A relationship of one polycule.
    RelationshipId
);

/// A meeting of one team. The meetings of a polycule are its relationships.
pub type MeetingId = RelationshipId;
