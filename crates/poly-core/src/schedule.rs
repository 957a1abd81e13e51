//! Periodic schedules, and their views by day and by person.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use crate::{Day, PersonId, Polycule, Recurrence, RelationshipId, ScheduleError, Weight};

/// One [`Recurrence`] for each relationship, in id order.
///
/// Space follows the days listed, not the period. Nothing here rules out a double booking:
/// that is the job of [`check`](crate::check).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Schedule {
    #[serde(skip_serializing)]
    period: u64,
    recurrences: Vec<Recurrence>,
}

#[derive(Deserialize)]
struct Unchecked {
    recurrences: Vec<Recurrence>,
}

impl TryFrom<Unchecked> for Schedule {
    type Error = ScheduleError;

    fn try_from(raw: Unchecked) -> Result<Self, ScheduleError> {
        Self::new(raw.recurrences)
    }
}

impl Schedule {
    /// The schedule in which relationship `i` follows `recurrences[i]`.
    pub fn new(recurrences: Vec<Recurrence>) -> Result<Self, ScheduleError> {
        let period = recurrences
            .iter()
            .map(Recurrence::cycle)
            .try_fold(1, |period: u64, cycle| match period.is_multiple_of(cycle) {
                true => Some(period),
                false => period.checked_mul(cycle / num_integer::gcd(period, cycle)),
            })
            .ok_or(ScheduleError::PeriodTooLong)?;
        Ok(Self { period, recurrences })
    }

    /// The schedule in which relationship `i` meets on the `i`th list of days of each `period`.
    /// Each pair gets its shortest cycle.
    pub fn from_days<D: IntoIterator<Item = Day>>(
        period: u64,
        days: impl IntoIterator<Item = D>,
    ) -> Result<Self, ScheduleError> {
        let recurrences: Result<Vec<Recurrence>, ScheduleError> = days
            .into_iter()
            .map(|days| Recurrence::new(period, days).map(Recurrence::reduced))
            .collect();
        Self::new(recurrences?)
    }

    /// The least common multiple of the cycles; 1 without relationships.
    pub fn period(&self) -> u64 {
        self.period
    }

    /// When one relationship meets.
    pub fn recurrence(&self, id: RelationshipId) -> &Recurrence {
        &self.recurrences[id.index()]
    }

    /// When each relationship meets, in id order.
    pub fn recurrences(&self) -> &[Recurrence] {
        &self.recurrences
    }

    /// The number of meetings in one period.
    pub fn meeting_count(&self) -> u128 {
        self.recurrences
            .iter()
            .map(|one| u128::from(self.period / one.cycle()) * one.days().len() as u128)
            .sum()
    }

    /// The relationships that meet on one day, in id order.
    pub fn meetings_on(&self, day: Day) -> impl Iterator<Item = RelationshipId> + '_ {
        self.ids().filter(move |&id| self.recurrence(id).meets_on(day))
    }

    /// Every meeting by day, then by id. Runs on past the period, so end it with `take_while`.
    /// Idle days cost nothing, and a meeting O(log m).
    pub fn by_day(&self) -> impl Iterator<Item = (Day, RelationshipId)> + '_ {
        self.by_day_of(self.ids().collect())
    }

    /// As [`by_day`](Self::by_day), for the meetings of one person.
    pub fn by_person<'a, W: Weight>(
        &'a self,
        polycule: &Polycule<W>,
        person: PersonId,
    ) -> impl Iterator<Item = (Day, RelationshipId)> + use<'a, W> {
        self.by_day_of(
            polycule.relationships_of(person).map(|relationship| relationship.id()).collect(),
        )
    }

    fn ids(&self) -> impl Iterator<Item = RelationshipId> + use<> {
        (0..self.recurrences.len()).map(RelationshipId::new)
    }

    /// As [`by_day`](Self::by_day), for just these meetings.
    pub fn by_day_of(
        &self,
        ids: Vec<RelationshipId>,
    ) -> impl Iterator<Item = (Day, RelationshipId)> + '_ {
        // Each entry is a pair's next meeting, with its position among the pair's days.
        let mut next: BinaryHeap<Reverse<(Day, RelationshipId, usize)>> =
            ids.into_iter().map(|id| Reverse((self.recurrence(id).days()[0], id, 0))).collect();
        std::iter::from_fn(move || {
            let Reverse((day, id, position)) = next.pop()?;
            let recurrence = self.recurrence(id);
            let days = recurrence.days();
            let (following, wait) = match days.get(position + 1) {
                Some(later) => (position + 1, later.get() - days[position].get()),
                None => (0, recurrence.cycle() - (days[position].get() - days[0].get())),
            };
            if let Some(later) = day.get().checked_add(wait) {
                next.push(Reverse((Day::new(later), id, following)));
            }
            Some((day, id))
        })
    }
}
