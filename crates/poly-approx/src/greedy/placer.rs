//! First fit, shortest gaps first, on cycles of the week times a power of two.
//!
//! A member has one diary for each day of the week, whose slots count weeks. A meeting with a gap
//! of a week or more takes one slot. One with a shorter gap takes several days of every week.

use std::cmp::Reverse;

use foldhash::HashMap;
use poly_core::{Day, Layout, MAX_WEEK, Recurrence, Schedule, Weekdays};

use super::diaries::{Diaries, Slot};
use crate::approximation::once_a_cycle;

/// The diaries of this many meetings are fetched together.
const AHEAD: usize = 128;

/// A gap, rounded down. A gap below the week is one more than its class. From there on, each class
/// doubles the gap.
pub(super) type Class = u8;

/// When each meeting is held.
pub(super) struct Placement {
    week: usize,
    slots: Vec<Slot>,
    /// Empty with a week of one day.
    weekdays: Vec<Weekdays>,
}

impl Placement {
    /// Offsets below 2^k that differ also differ modulo 2^k, so no cycle needs to be longer.
    pub(super) fn cut_cycles(&mut self, least_level: u8) {
        let last = self.slots.iter().map(|slot| slot.offset).max().unwrap_or(0);
        let top = least_level.max((u64::BITS - last.leading_zeros()) as u8);
        for slot in &mut self.slots {
            slot.level = slot.level.min(top);
        }
    }

    pub(super) fn first_day(&self, meeting: usize) -> u64 {
        let weekday = self.weekdays.get(meeting).and_then(|days| days.iter().next());
        self.slots[meeting].offset * self.week as u64 + weekday.unwrap_or(0) as u64
    }

    /// A meeting's longest wait.
    pub(super) fn wait(&self, meeting: usize) -> u64 {
        let days = self.weekdays.get(meeting).and_then(|days| days.shortest_gap(self.week));
        self.slots[meeting].cycle() * days.unwrap_or(1) as u64
    }

    pub(super) fn to_schedule(&self) -> Schedule {
        if self.week == 1 {
            return once_a_cycle(self.slots.iter().map(|slot| (slot.cycle(), slot.offset)));
        }
        let week = self.week as u64;
        let recurrences = self.slots.iter().zip(&self.weekdays).map(|(slot, weekdays)| {
            let days = weekdays.iter().map(|day| Day::new(slot.offset * week + day as u64));
            Recurrence::new(slot.cycle() * week, days).expect("the days lie within the cycle")
        });
        Schedule::new(recurrences.collect()).expect("the cycles divide each other")
    }
}

pub(super) struct Placer<'a> {
    layout: &'a Layout,
    diaries: Diaries,
    /// The meetings, those that are hardest to place first.
    order: Vec<u32>,
    /// The meetings in each slot of the diaries with several places, by diary, level and offset.
    held: HashMap<(u32, u8, u64), u32>,
    /// The levels in `held`, ascending.
    levels: Vec<u8>,
    owners: Vec<u32>,
}

impl<'a> Placer<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        let mut order: Vec<u32> = (0..layout.meeting_count() as u32).collect();
        if !layout.is_plain() {
            order.sort_by_key(|&one| {
                (layout.open(one as usize).len(), Reverse(layout.members(one as usize).len()))
            });
        }
        let sizes = (0..layout.member_count()).flat_map(|one| {
            std::iter::repeat_n(layout.meetings_of(one).len() as u32, layout.week())
        });
        let (held, levels, owners) = Default::default();
        Self { layout, diaries: Diaries::new(sizes), order, held, levels, owners }
    }

    pub(super) fn class(&self, gap: u64) -> Class {
        let (gap, week) = (gap.max(1), self.layout.week() as u64);
        match week {
            1 => gap.ilog2() as Class,
            _ if gap < week => (gap - 1) as Class,
            _ => (week - 1) as Class + (gap / week).ilog2() as Class,
        }
    }

    /// Gives each meeting the first free days that keep its class.
    /// `give_up` hears the work of each slow step, and is also asked now and then.
    pub(super) fn place(
        &mut self,
        classes: &[Class],
        give_up: &mut dyn FnMut(usize) -> bool,
    ) -> Option<Placement> {
        self.diaries.clear();
        self.held.clear();
        self.levels.clear();
        let (layout, week) = (self.layout, self.layout.week());
        let mut slots = vec![Slot::default(); classes.len()];
        let mut weekdays = vec![Weekdays::NONE; if week == 1 { 0 } else { classes.len() }];
        let mut by_class = vec![Vec::new(); MAX_WEEK + u64::BITS as usize];
        for &meeting in &self.order {
            by_class[usize::from(classes[meeting as usize])].push(meeting);
        }
        let (is_plain, mut placed) = (layout.is_plain(), 0);
        for (class, meetings) in by_class.iter().enumerate() {
            let level = class.saturating_sub(week - 1) as u8;
            for (index, meeting) in meetings.iter().map(|&meeting| meeting as usize).enumerate() {
                if is_plain && index.is_multiple_of(AHEAD) {
                    let next = meetings[index..].iter().take(AHEAD);
                    self.diaries.fetch(next.flat_map(|&one| layout.members(one as usize)).copied());
                }
                placed += 1;
                if placed % 4096 == 0 && give_up(0) {
                    return None;
                }
                let members = layout.members(meeting);
                if is_plain {
                    slots[meeting] =
                        Slot { offset: self.diaries.first_free(members, give_up)?, level };
                    for &member in members {
                        self.diaries.fill(member, slots[meeting]);
                    }
                    continue;
                }
                let (offset, days) = self.first_fit(meeting, class + 1, give_up)?;
                slots[meeting] = Slot { offset, level };
                for day in days.iter() {
                    for &member in members {
                        self.book(member as usize, day, slots[meeting]);
                    }
                }
                if let Some(own) = weekdays.get_mut(meeting) {
                    *own = days;
                }
            }
        }
        Some(Placement { week, slots, weekdays })
    }

    /// The first week, and its days, for a meeting. A `gap` above the week counts as the week.
    fn first_fit(
        &mut self,
        meeting: usize,
        gap: usize,
        give_up: &mut dyn FnMut(usize) -> bool,
    ) -> Option<(u64, Weekdays)> {
        let (layout, week) = (self.layout, self.layout.week());
        let mut first_free = |day: usize| {
            self.owners.clear();
            self.owners
                .extend(layout.members(meeting).iter().map(|one| one * week as u32 + day as u32));
            self.diaries.first_free(&self.owners, give_up)
        };
        if gap < week {
            let free = layout.open(meeting).filter(|day| first_free(day).is_some());
            return Some((0, fewest_days(free, week, gap)?));
        }
        let open = layout.open(meeting).iter();
        let (offset, day) = open.filter_map(|day| Some((first_free(day)?, day))).min()?;
        Some((offset, Weekdays::new([day])?))
    }

    /// A new slot lies wholly inside or outside each earlier one, so all its days fill together.
    fn book(&mut self, member: usize, day: usize, slot: Slot) {
        let owner = (member * self.layout.week() + day) as u32;
        let places = self.layout.places(member)[day];
        if places > 1 {
            if self.levels.last() != Some(&slot.level) {
                self.levels.push(slot.level);
            }
            *self.held.entry((owner, slot.level, slot.offset)).or_default() += 1;
            let around = |&level: &u8| self.held.get(&(owner, level, slot.offset % (1 << level)));
            if self.levels.iter().filter_map(around).sum::<u32>() < places {
                return;
            }
        }
        self.diaries.fill(owner, slot);
    }
}

/// The fewest of the `free` days that keep `gap`: from the best start, each as late as possible.
fn fewest_days(free: Weekdays, week: usize, gap: usize) -> Option<Weekdays> {
    if free.shortest_gap(week)? > gap {
        return None;
    }
    let from = |start: usize| {
        let (mut days, mut day) = (vec![start], start);
        while day + gap < start + week {
            day += gap - free.back_from((day + gap) % week, week)?;
            days.push(day % week);
        }
        Weekdays::new(days)
    };
    free.iter().filter_map(from).min_by_key(|days| days.len())
}
