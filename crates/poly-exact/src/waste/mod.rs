//! Refutation by the days that short gaps must waste on each other.
//!
//! Meetings with different gaps keep falling due on the same day, and then one is held early. So a
//! group needs more days than the sum of its shares 1 / f. If a member has one place a day, and
//! the needs of some groups of their meetings and the shares of the rest exceed it, the instance is
//! infeasible. This counts for any number of meetings, and follows more than a state graph can.

mod mean;
mod shadow;

use foldhash::HashMap;
use poly_core::{Gap, Layout, Team};

use crate::argument::{Argument, Refutation};
use mean::{Mean, UNIT};
use shadow::{MAX_GAP, MAX_MEETINGS, Shadow};

/// The most states of one shadow, and the bytes that each takes.
const MAX_STATES: usize = 1_500_000;
const BYTES_PER_STATE: usize = 160;
/// The most groups, and how many times smaller than the first the shadows of the others are.
const MAX_GROUPS: usize = 4;
const SMALLER: usize = 8;
/// A first group with more states than this grows only if it wastes half of what is needed.
const FEW_STATES: usize = 2_000;

/// What a group with some gaps needs.
struct Need {
    /// At least this many meetings a day, in units of [`UNIT`].
    share: i64,
    states: usize,
    /// The lines that prove it, if they are recorded.
    table: Argument,
}

/// A shadow that is being explored, and then solved.
struct Pending {
    shadow: Shadow,
    mean: Option<Mean>,
}

/// Works out the needs of groups, and remembers them by their gaps.
pub(crate) struct Waste {
    /// `None` for a group that is too large.
    needs: HashMap<Vec<u8>, Option<Need>>,
    pending: Option<Pending>,
    max_states: usize,
    is_recording: bool,
}

/// What the needs that are known say about one member's gaps.
pub(crate) enum Standing {
    /// Groups of these sizes, from the shortest gap up, leave too little for the rest.
    Refuted(Vec<usize>),
    /// The need of a group with these gaps is wanted next.
    Wants(Vec<u8>),
    /// No group that can be followed is likely to waste enough.
    Hopeless,
}

/// Whether the argument applies to a member of this density, and can succeed: up to 5/6, one place
/// a day is always enough (Kawamura, STOC 2024).
pub(crate) fn is_promising(layout: &Layout, member: usize, density: f64) -> bool {
    density > 0.83 && layout.places(member).iter().all(|&places| places <= 1)
}

/// A member's meetings by ascending gap, and those gaps.
pub(crate) fn diary(team: &Team<Gap>, member: usize) -> (Vec<usize>, Vec<u64>) {
    let own = team.layout().meetings_of(member).iter().map(|&meeting| meeting as usize);
    let mut both: Vec<(usize, u64)> = own.map(|one| (one, team.weights()[one].get())).collect();
    both.sort_by_key(|&(_, gap)| gap);
    both.into_iter().unzip()
}

/// Strictly below the true sum of 1 / f, unless there are no gaps.
fn shares(gaps: &[u64]) -> i64 {
    gaps.iter().map(|&gap| ((UNIT as u64 - 1) / gap) as i64).sum()
}

/// The gaps as a group, if a shadow can follow them.
fn group(gaps: &[u64]) -> Option<Vec<u8>> {
    let fits = gaps.len() <= MAX_MEETINGS && gaps.iter().all(|&gap| gap <= MAX_GAP);
    fits.then(|| gaps.iter().map(|&gap| gap as u8).collect())
}

impl Waste {
    pub(crate) fn new(memory: usize, is_recording: bool) -> Self {
        let max_states = MAX_STATES.min(memory / BYTES_PER_STATE);
        Self { needs: HashMap::default(), pending: None, max_states, is_recording }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.pending.as_ref().map_or(0, |pending| pending.shadow.states.len() * BYTES_PER_STATE)
    }

    /// Tries ever larger first groups of the ascending `gaps`. The answer depends on them alone,
    /// however much else is known, so that a refutation can be found again.
    pub(crate) fn standing(&self, gaps: &[u64]) -> Standing {
        let spare = UNIT - shares(gaps);
        for size in 2..=gaps.len() {
            let Some(first) = group(&gaps[..size]) else { break };
            let need = match self.needs.get(&first) {
                Some(Some(need)) => need,
                Some(None) => break,
                None => return Standing::Wants(first),
            };
            let (mut sizes, mut wasted) = (vec![size], need.share - shares(&gaps[..size]));
            let mut rest = &gaps[size..];
            let is_enough =
                |wasted: i64, rest: &[u64]| wasted + i64::from(!rest.is_empty()) > spare;
            while !is_enough(wasted, rest) && sizes.len() < MAX_GROUPS {
                match self.next_group(rest, need.states / SMALLER) {
                    Ok(Some((size, share))) => {
                        wasted += share - shares(&rest[..size]);
                        sizes.push(size);
                        rest = &rest[size..];
                    }
                    Ok(None) => break,
                    Err(wanted) => return Standing::Wants(wanted),
                }
            }
            if is_enough(wasted, rest) {
                return Standing::Refuted(sizes);
            }
            // One more meeting multiplies the states by a quarter of its gap, at the least.
            let next_states = need.states * gaps[size - 1] as usize / 4;
            if need.states > FEW_STATES && 2 * wasted < spare || next_states > self.max_states {
                break;
            }
        }
        Standing::Hopeless
    }

    /// The size and need of a group at the start of `gaps` with about this many states, or the
    /// group that must be known first.
    fn next_group(&self, gaps: &[u64], states: usize) -> Result<Option<(usize, i64)>, Vec<u8>> {
        let mut best = None;
        for size in 2..=gaps.len() {
            let Some(group) = group(&gaps[..size]) else { break };
            let Some(need) = self.needs.get(&group).ok_or(group)? else { break };
            best = Some((size, need.share));
            if need.states * gaps[size - 1] as usize > states {
                break;
            }
        }
        Ok(best)
    }

    /// Works on the need of a group for about `budget` units, which it adds to `work`.
    /// True if it is now known.
    pub(crate) fn advance(&mut self, gaps: Vec<u8>, budget: u64, work: &mut u64) -> bool {
        let end = work.saturating_add(budget);
        let resumed = self.pending.take().filter(|pending| pending.shadow.gaps == gaps);
        let Pending { mut shadow, mut mean } =
            resumed.unwrap_or_else(|| Pending { shadow: Shadow::new(&gaps), mean: None });
        *work += 2_000;
        while *work < end {
            if shadow.states.len() > self.max_states {
                self.needs.insert(gaps, None);
                return true;
            }
            if shadow.grow(work) {
                continue;
            }
            let mean = mean.get_or_insert_with(|| Mean::new(&shadow));
            if mean.improve(&shadow, work) {
                let mut table = Argument::default();
                if self.is_recording {
                    table.line("group").word(gaps.len()).word(mean.share);
                    for (state, value) in shadow.states.iter().zip(&mean.values) {
                        table.line("state").words(&state[..gaps.len()]).word(value);
                    }
                }
                let need = Need { share: mean.share, states: shadow.states.len(), table };
                self.needs.insert(gaps, Some(need));
                return true;
            }
        }
        self.pending = Some(Pending { shadow, mean });
        false
    }

    /// The refutation of a [`diary`] by groups of these sizes. A recorded one has no more meetings
    /// than it needs. Any other has all, so that it is sure to be found again.
    pub(crate) fn refutation(
        &self,
        meetings: &[usize],
        gaps: &[u64],
        sizes: &[usize],
        week: usize,
    ) -> Refutation {
        if !self.is_recording {
            return Refutation { meetings: meetings.to_vec(), argument: None };
        }
        let mut argument = Argument::new(week);
        argument.line("waste");
        let (mut used, mut total) = (0, 0);
        for &size in sizes {
            let need =
                group(&gaps[used..used + size]).and_then(|group| self.needs[&group].as_ref());
            let need = need.expect("the sizes are those of known groups");
            argument.append(&need.table);
            (used, total) = (used + size, total + need.share);
        }
        let followed = used;
        while total + i64::from(used > followed) <= UNIT {
            (used, total) = (used + 1, total + shares(&gaps[used..=used]));
        }
        Refutation { meetings: meetings[..used].to_vec(), argument: Some(argument) }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use poly_core::Dps;
    use poly_core::stop::Never;

    use super::*;
    use crate::team::search;
    use crate::{Limits, Verdict};

    fn refutes(gaps: &[u64]) -> bool {
        let mut waste = Waste::new(1 << 24, false);
        loop {
            match waste.standing(gaps) {
                Standing::Wants(group) => waste.advance(group, u64::MAX, &mut 0),
                standing => return matches!(standing, Standing::Refuted(_)),
            };
        }
    }

    #[test]
    fn waste_refutes_most_infeasible_pinwheels_and_no_feasible_one() {
        let (mut rng, mut infeasible, mut refuted) = (Rng::with_seed(1), 0, 0);
        while infeasible < 300 {
            let mut gaps: Vec<u64> = (0..rng.usize(3..=6)).map(|_| rng.u64(2..=14)).collect();
            gaps.sort_unstable();
            if !(UNIT / 6 * 5..UNIT).contains(&shares(&gaps)) {
                continue;
            }
            let dps = Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()));
            let is_infeasible = search(&dps, &Limits::default(), &Never) == Verdict::Infeasible;
            let is_refuted = refutes(&gaps);
            assert!(is_infeasible || !is_refuted, "{gaps:?}");
            infeasible += usize::from(is_infeasible);
            refuted += usize::from(is_refuted);
        }
        assert!(refuted > 200, "{refuted}");
    }
}
