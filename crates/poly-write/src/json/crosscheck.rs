//! `polysched-crosscheck/1`.

schema! {
    /// The verdicts on a formula and on its polycule.
    #[serde(tag = "format", rename = "polysched-crosscheck/1")]
    pub struct Crosscheck {} optional {
        /// Whether the formula is satisfiable.
        pub satisfiable: bool,
        /// Whether its polycule has a schedule.
        pub schedulable: bool,
        /// Whether the two agree.
        pub agree: bool,
        /// The literals decoded from the schedule.
        pub assignment: Vec<i32>,
        /// The polycule's number of people.
        pub people: usize,
        /// Its number of relationships.
        pub relationships: usize,
    }
}
