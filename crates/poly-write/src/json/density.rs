//! `polysched-density/1`.

use poly_core::groups::Round;
use poly_core::{Growth, Meeting, Rational, Team};

use super::parts::{Reason, Row, Text, Version};

schema! {
    /// The poly density, and what shows it.
    #[serde(tag = "format", rename = "polysched-density/1")]
    pub struct Density<'a> {} optional {
        /// `ops` or `dps`.
        pub problem: String,
        /// G\*.
        pub g_star: Rational,
        /// The person who has it.
        pub busiest: String,
        /// 3/2 G\*.
        pub shannon_bound: Rational,
        /// The exact density.
        pub density: Rational,
        /// The lower end of its proven interval.
        pub lower: Rational,
        /// The upper end.
        pub upper: Rational,
        /// What gave them: `odd-sets`, or a stage of column generation.
        pub stage: String,
        /// The bottleneck that reaches it.
        #[serde(borrow)]
        pub witness: Reason<'a>,
        /// For maximum gaps: `infeasible`, `schedulable` or `nothing`.
        pub settles: String,
        /// Column generation's fractional schedule.
        pub matchings: Vec<Matching<'a>>,
        /// Its dual weights that are not zero.
        pub dual_weights: Vec<DualWeight<'a>>,
        /// The fractional schedule of the Shannon bound.
        pub shannon_matchings: Vec<Matching<'a>>,
    }
}

schema! {
    /// One day of a fractional schedule.
    pub struct Matching<'a> {
        /// Its share.
        pub weight: Rational,
    } optional {
        /// Its day of the week, where days differ.
        pub weekday: usize,
        #[serde(borrow)]
        pub(crate) pairs: Vec<Vec<Text<'a>>>,
        pub(crate) meetings: Vec<Named<'a>>,
        pub(crate) groups: Vec<Vec<Text<'a>>>,
    }
}

schema! {
    /// A meeting of a team, without its weight.
    pub(crate) struct Named<'a> {
        #[serde(borrow)]
        people: Vec<Text<'a>>,
    } optional {
        name: Text<'a>,
    }
}

schema! {
    /// What the dual says of one meeting.
    pub struct DualWeight<'a> {} optional {
        #[serde(borrow)]
        pub(crate) a: Text<'a>,
        pub(crate) b: Text<'a>,
        pub(crate) people: Vec<Text<'a>>,
        pub(crate) name: Text<'a>,
        /// Its weight, unless that would be very long.
        pub z: Rational,
        /// Its whole price w. The weights are in proportion to g w.
        pub price: Rational,
    }
}

impl<'a> Matching<'a> {
    /// These meetings, with this share. They are written as `pairs` if `is_polycule`.
    pub fn new<W: 'a>(
        weight: Rational,
        meetings: impl Iterator<Item = Meeting<'a, W>>,
        is_polycule: bool,
    ) -> Self {
        let people = |one: Meeting<'a, W>| one.names().map(Text::new).collect();
        let named = |one| Named { people: people(one), name: Meeting::title(one).map(Text::new) };
        let mut matching = Self { weight, ..Self::default() };
        if is_polycule {
            matching.pairs = Some(meetings.map(people).collect());
        } else {
            matching.meetings = Some(meetings.map(named).collect());
        }
        matching
    }

    /// These chosen groups, with this share.
    pub fn of_groups(weight: Rational, team: &'a Team<Growth>, round: &Round) -> Self {
        let names = round.iter().map(|group| group.iter().map(|&one| Text::new(team.name(one))));
        Self { weight, groups: Some(names.map(Iterator::collect).collect()), ..Self::default() }
    }
}

impl<'a> DualWeight<'a> {
    /// The price of a meeting, whose people are written as `a` and `b` if `is_polycule`.
    pub fn new<W>(meeting: Meeting<'a, W>, price: u64, is_polycule: bool) -> Self {
        let version = if is_polycule { Version::Pairs } else { Version::Meetings };
        let Row { a, b, people, name, .. } = Row::named(version, meeting.names(), meeting.title());
        Self { a, b, people, name, z: None, price: Some(price.into()) }
    }
}
