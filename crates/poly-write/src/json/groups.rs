//! `polysched-groups/1`.

use poly_core::groups::Obstacle;
use poly_core::{Growth, PersonId, Status, Team};

use super::parts::{Exact, Reason, Text, Version};

pub const FORMAT: &str = "polysched-groups/1";

/// The groups of one round, by name.
pub type Names<'a> = Vec<Vec<Text<'a>>>;

schema! {
    /// The groups of each round are an `R`, which is [`Names`] when the file is read.
    pub struct File<'a, R> {
        #[serde(borrow)]
        pub format: Text<'a>,
    } optional {
        pub status: Status,
        pub group_size: Text<'a>,
        pub strangers: bool,
        pub heat: Exact,
        pub lower_bound: Exact,
        pub certificate: Certificate<'a>,
        pub period: usize,
        pub rounds: usize,
        pub pairs: usize,
        pub met: usize,
        pub upper_bound: usize,
        pub start: Text<'a>,
        pub slot: Text<'a>,
        pub dates: Vec<Text<'a>>,
        pub groups: Vec<R>,
        pub stretch: Stretch<R>,
        pub earlier: Vec<R>,
    }
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Stretch<R> {
    pub factor: Exact,
    pub period: Option<usize>,
    pub groups: Vec<R>,
}

schema! {
    /// An [`Obstacle`], with names in place of ids.
    pub struct Certificate<'a> {
        #[serde(borrow)]
        pub kind: Text<'a>,
    } optional {
        pub person: Text<'a>,
        pub people: Vec<Text<'a>>,
        pub prices: Vec<Price<'a>>,
        pub ordinary: Reason<'a>,
    }
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Price<'a> {
    #[serde(borrow)]
    pub people: Vec<Text<'a>>,
    pub price: Exact,
}

impl<'a> Certificate<'a> {
    /// The pairs of an ordinary certificate are listed without weights, since `team` has rates even
    /// where the instance has gaps.
    pub fn new(team: &'a Team<Growth>, obstacle: &Obstacle) -> Self {
        let name = |&person: &PersonId| Text::new(team.name(person));
        let of = |kind: &'static str| Self { kind: Text::new(kind), ..Self::default() };
        let names = |people: &[PersonId]| Some(people.iter().map(name).collect());
        match obstacle {
            Obstacle::Person(person) => Self { person: Some(name(person)), ..of("person") },
            Obstacle::Crowd(people) => Self { people: names(people), ..of("crowd") },
            Obstacle::Clique(people) => Self { people: names(people), ..of("clique") },
            Obstacle::Prices(prices) => {
                let priced = prices.iter().map(|&(pair, price)| Price {
                    people: team.meeting(pair).names().map(Text::new).collect(),
                    price: Exact(price.into()),
                });
                Self { prices: Some(priced.collect()), ..of("prices") }
            }
            Obstacle::Ordinary(certificate) => {
                let mut reason = Reason::new(Version::Meetings, team, certificate);
                reason.meetings.iter_mut().flatten().for_each(|row| row.growth = None);
                Self { ordinary: Some(reason), ..of("ordinary") }
            }
            _ => unreachable!("poly-core and poly-write are released together"),
        }
    }
}
