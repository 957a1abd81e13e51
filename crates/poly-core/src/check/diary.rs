//! One member's meetings against their places.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::violation::Violation;
use crate::{Day, MeetingId, PersonId};

/// Beyond the days listed, at most this many are looked at for one member.
const MAX_UNROLLED: u128 = 100_000_000;
/// At most this many overbooked days are named for one member.
const MAX_NAMED: usize = 1_000;

/// One listed day in a diary. A diary is sorted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Booking {
    pub(super) cycle: u64,
    pub(super) day: u64,
    pub(super) meeting: MeetingId,
}

/// A quick way to tell that no day has two of these meetings, each given by its cycle and its days.
/// False says nothing. It tries only cycles that all divide the longest, where that is short.
pub(super) fn never_meet<'a>(
    meetings: impl Iterator<Item = (u64, &'a [Day])> + Clone,
    bitmap: &mut Vec<u64>,
) -> bool {
    let longest = meetings.clone().map(|(cycle, _)| cycle).max().unwrap_or(0);
    let listed: u64 = meetings.clone().map(|(_, days)| days.len() as u64).sum();
    if longest > 64 * listed {
        return false;
    }
    bitmap.clear();
    bitmap.resize(longest.div_ceil(64) as usize, 0);
    for (cycle, days) in meetings {
        let mut lap = 0;
        while lap + cycle <= longest {
            for day in days.iter().map(|day| lap + day.get()) {
                let (word, bit) = (&mut bitmap[(day / 64) as usize], 1 << (day % 64));
                if *word & bit != 0 {
                    return false;
                }
                *word |= bit;
            }
            lap += cycle;
        }
        if lap != longest {
            return false;
        }
    }
    true
}

/// For one place a day. Names every meeting that collides with another, without listing all pairs
/// of a pile-up.
///
/// Cycles p and q collide exactly when two of their days agree modulo gcd(p, q), so no period is
/// unrolled. With k listed days and c distinct cycles this takes O(c k log k) time.
pub(super) fn double_bookings(person: PersonId, diary: &[Booking], found: &mut Vec<Violation>) {
    let mut clashes = Vec::new();
    collisions(diary, |a, b| {
        clashes
            .push((first_common_day(a, b), [a.meeting.min(b.meeting), a.meeting.max(b.meeting)]));
    });
    clashes.sort_unstable();
    clashes.dedup();
    for (day, relationships) in clashes {
        found.push(Violation::DoubleBooking { person, day, relationships });
    }
}

fn by_cycle(diary: &[Booking]) -> Vec<&[Booking]> {
    diary.chunk_by(|a, b| a.cycle == b.cycle).collect()
}

fn collisions(diary: &[Booking], mut report: impl FnMut(Booking, Booking)) {
    let groups = by_cycle(diary);
    let mut residues: Vec<(u64, Booking)> = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        for pair in group.windows(2).filter(|pair| pair[0].day == pair[1].day) {
            report(pair[0], pair[1]);
        }
        for other in &groups[index + 1..] {
            let step = group[0].cycle.gcd(&other[0].cycle);
            residues.clear();
            residues.extend(group.iter().map(|&booking| (booking.day % step, booking)));
            residues.sort_unstable_by_key(|&(residue, booking)| (residue, booking.day));
            // `other[i]` is reported against the first match, and every further match once.
            let mut named: Vec<usize> = Vec::new();
            for &booking in *other {
                let residue = booking.day % step;
                let start = residues.partition_point(|entry| entry.0 < residue);
                let matches = residues[start..].iter().take_while(|entry| entry.0 == residue);
                let limit = match named.binary_search(&start) {
                    Ok(_) => 1,
                    Err(_) if matches.clone().next().is_none() => continue,
                    Err(place) => {
                        named.insert(place, start);
                        usize::MAX
                    }
                };
                for entry in matches.take(limit) {
                    report(entry.1, booking);
                }
            }
        }
    }
}

/// The Chinese remainder theorem, for two bookings that agree modulo the gcd of their cycles.
fn first_common_day(a: Booking, b: Booking) -> Day {
    let euclid = i128::from(a.cycle).extended_gcd(&i128::from(b.cycle));
    let modulus = i128::from(b.cycle) / euclid.gcd;
    let distance = (i128::from(b.day) - i128::from(a.day)) / euclid.gcd;
    let turns = distance.rem_euclid(modulus) as u128 * euclid.x.rem_euclid(modulus) as u128
        % modulus as u128;
    // The day lies within the schedule's period, which fits in 64 bits.
    Day::new(a.day + a.cycle * turns as u64)
}

/// For any places. A day off is left to the check of open days.
///
/// Among the meetings of an overbooked day, one has the longest cycle. So it is enough to look at
/// the days of each cycle until it, the shorter cycles and the week all repeat. Where cycles
/// divide each other, those are just the days listed.
pub(super) fn overbookings(
    person: Option<PersonId>,
    places: &[u32],
    diary: &[Booking],
    found: &mut Vec<Violation>,
) {
    let groups = by_cycle(diary);
    let same_day = |a: &Booking, b: &Booking| a.day == b.day;
    let held = |groups: &[&[Booking]], day: u64| {
        let on_day = groups.iter().map(|group| {
            let day = day % group[0].cycle;
            group.partition_point(|one| one.day <= day) - group.partition_point(|one| one.day < day)
        });
        on_day.sum::<usize>()
    };
    let fewest = places.iter().copied().filter(|&count| count > 0).min().unwrap_or(u32::MAX);
    let is_even = places.iter().all(|&count| count == fewest || count == 0);
    let week = if is_even { 1 } else { places.len() as u64 };

    let (mut span, mut most, mut unrolled) = (u128::from(week), 0, 0);
    let mut overbooked: BTreeMap<u64, u32> = BTreeMap::new();
    for (index, group) in groups.iter().enumerate() {
        let cycle = group[0].cycle;
        span = span.lcm(&cycle.into());
        most += group.chunk_by(same_day).map(<[Booking]>::len).max().unwrap_or(0);
        if most <= fewest as usize {
            continue;
        }
        unrolled += (span / u128::from(cycle) - 1) * group.chunk_by(same_day).count() as u128;
        let Some(span) = u64::try_from(span).ok().filter(|_| unrolled <= MAX_UNROLLED) else {
            found.push(Violation::TooIntricate { person });
            break;
        };
        for lap in 0..span / cycle {
            for day in group.chunk_by(same_day).map(|run| lap * cycle + run[0].day) {
                let room = if is_even { fewest } else { places[(day % week) as usize] };
                if room > 0
                    && overbooked.len() < MAX_NAMED
                    && held(&groups[..=index], day) > room as usize
                {
                    overbooked.insert(day, room);
                }
            }
        }
    }
    for (day, places) in overbooked {
        let meetings = held(&groups, day);
        found.push(Violation::Overbooked { person, day: Day::new(day), meetings, places });
    }
}
