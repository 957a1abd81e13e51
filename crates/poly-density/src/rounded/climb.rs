//! A heat that rises until each bottleneck that is offered has room.

use poly_core::{Bottleneck, Growth, Layout, MeetingId, Rational, Team, Weekdays};

use super::demand::Pace;
use super::threshold::{Gaps, Level, MARGIN};
use crate::numbers::largest;

pub(super) struct Climb<'a> {
    team: &'a Team<Growth>,
    pub(super) gaps: Gaps<'a>,
    pub(super) level: Level,
    /// What raised the heat last.
    pub(super) witness: Option<Bottleneck>,
}

impl<'a> Climb<'a> {
    /// Every meeting must have an open day.
    pub(super) fn new(team: &'a Team<Growth>, heat: Rational) -> Self {
        let gaps = Gaps::new(team);
        Self { team, level: gaps.level(heat), gaps, witness: None }
    }

    pub(super) fn layout(&self) -> &'a Layout {
        self.team.layout()
    }

    /// The days of the team's own week, which is longer than the layout's if they are all alike.
    pub(super) fn every_day(&self) -> Weekdays {
        Weekdays::all(self.team.week())
    }

    /// How often each meeting must be held at the present heat.
    pub(super) fn paces(&self) -> Vec<Pace> {
        self.gaps.paces(&self.level, 0..self.team.meeting_count())
    }

    /// The same, as meetings a day.
    pub(super) fn shares(&self) -> Vec<f64> {
        self.paces().into_iter().map(Pace::share).collect()
    }

    /// Rises until the open days of each meeting can keep its gap.
    pub(super) fn over_meetings(&mut self) {
        let rates = self.gaps.rough.rates.iter().enumerate();
        let rough: Vec<f64> =
            rates.map(|(one, rate)| rate * self.gaps.shortest(one) as f64).collect();
        let floor = largest(rough.iter().copied()) * (1.0 - MARGIN);
        for meeting in (0..rough.len()).filter(|&meeting| rough[meeting] >= floor) {
            let heat =
                self.gaps.growth(meeting).value() * Rational::from(self.gaps.shortest(meeting));
            if heat > *self.level.heat.value() {
                self.level = self.gaps.level(heat);
                self.witness = Some(Bottleneck::Meeting(MeetingId::new(meeting)));
            }
        }
    }

    /// Rises until `meetings` fit `room`, which are those of `witness`. False if they do already.
    pub(super) fn raise(
        &mut self,
        witness: Bottleneck,
        meetings: &[usize],
        room: &Rational,
    ) -> bool {
        let Some(higher) = self.gaps.threshold(&self.level, meetings, room) else { return false };
        (self.level, self.witness) = (higher, Some(witness));
        true
    }

    /// As [`raise`](Self::raise), with the meetings and the room that the checker counts.
    pub(super) fn offer(&mut self, witness: Bottleneck) -> bool {
        let (Ok(ids), Ok(room)) = (witness.meetings(self.team), witness.room(self.team)) else {
            return false;
        };
        self.raise(witness, &ids.iter().map(|id| id.index()).collect::<Vec<_>>(), &room)
    }
}
