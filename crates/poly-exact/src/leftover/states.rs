//! The state graph of the followed meetings, and its cycles.

use foldhash::HashMap;
use poly_core::petgraph::algo::kosaraju_scc;
use poly_core::petgraph::graph::DiGraph;
use poly_core::{Gap, Layout, Stop, Team};

use super::agenda::Agenda;
use crate::argument::Argument;
use crate::crowding;

/// A state packs each meeting's days since it was last held into one byte, and the day of the week
/// into the last.
const WIDTH: usize = size_of::<u128>() - 1;
/// The most members of the followed meetings in all. An agenda looks through them one by one.
const MAX_SEATS: usize = 512;

/// Whether some cycle has a positive sum of gains.
pub(super) enum Cycles {
    Gaining,
    /// None has: these are the best sums from each state.
    Bounded(Vec<i64>),
    Unknown,
}

/// The states that can be reached once all followed meetings have just been held, with the day's
/// agenda on each arc.
pub(super) struct States {
    pub(super) agendas: Vec<Agenda>,
    gaps: Vec<u64>,
    /// Positions among the followed.
    twins: Vec<Vec<usize>>,
    states: Vec<u128>,
    first_arc: Vec<u32>,
    /// The next state, and the agenda.
    arcs: Vec<(u32, u32)>,
}

impl States {
    /// `None` if the graph is too large, or `stop` fires.
    pub(super) fn explore(
        team: &Team<Gap>,
        followed: &[usize],
        max_arcs: usize,
        stop: &dyn Stop,
        work: &mut u64,
    ) -> Option<Self> {
        let layout = team.layout();
        let gaps: Vec<u64> = followed.iter().map(|&one| team.weights()[one].get()).collect();
        let seats: usize = followed.iter().map(|&one| layout.members(one).len()).sum();
        if gaps.len() > WIDTH || seats > MAX_SEATS || gaps.iter().any(|&gap| gap > 256) {
            return None;
        }
        let (mut agendas, mut first_agenda) = (Vec::new(), vec![0]);
        for weekday in 0..layout.week() {
            agendas.extend(Agenda::all(layout, followed, weekday)?);
            first_agenda.push(agendas.len());
        }
        let place = |meeting: &usize| followed.iter().position(|other| other == meeting);
        let twins: Vec<Vec<usize>> = (crowding::twins(team).iter())
            .map(|group| group.iter().filter_map(place).collect::<Vec<usize>>())
            .filter(|group| group.len() > 1)
            .collect();
        let ones: u128 = (0..gaps.len()).map(|place| 1 << (8 * place)).sum();
        let waiting = |agenda: &Agenda| -> u128 {
            let places = (0..gaps.len()).filter(|bit| agenda.held >> bit & 1 == 0);
            places.map(|bit| 0xff << (8 * bit)).sum()
        };
        let kept: Vec<u128> = agendas.iter().map(waiting).collect();
        let mut states = vec![0u128];
        let mut numbers = HashMap::from_iter([(0, 0)]);
        let (mut first_arc, mut arcs) = (vec![0], Vec::new());
        while let Some(&state) = states.get(first_arc.len() - 1) {
            if arcs.len() > max_arcs || first_arc.len().is_multiple_of(1024) && stop.should_stop() {
                return None;
            }
            let waits = state.to_le_bytes();
            let is_due = |&bit: &usize| u64::from(waits[bit]) + 1 == gaps[bit];
            let due: u32 = (0..gaps.len()).filter(is_due).map(|bit| 1 << bit).sum();
            let weekday = usize::from(waits[WIDTH]);
            let tomorrow = (((weekday + 1) % layout.week()) as u128) << (8 * WIDTH);
            let today = first_agenda[weekday]..first_agenda[weekday + 1];
            *work += 20 + today.len() as u64;
            for index in today.filter(|&index| agendas[index].held & due == due) {
                let next = sorted((state & kept[index]) + (ones & kept[index]), &twins) | tomorrow;
                let number = *numbers.entry(next).or_insert_with(|| {
                    states.push(next);
                    states.len() as u32 - 1
                });
                arcs.push((number, index as u32));
                *work += 30;
            }
            first_arc.push(arcs.len() as u32);
        }
        Some(Self { agendas, gaps, twins, states, first_arc, arcs })
    }

    fn count(&self) -> usize {
        self.first_arc.len() - 1
    }

    pub(super) fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    fn arcs_from(&self, state: usize) -> &[(u32, u32)] {
        &self.arcs[self.first_arc[state] as usize..self.first_arc[state + 1] as usize]
    }

    /// Whether some cycle has a positive sum of its agendas' `gains`, by Bellman and Ford: the best
    /// sums from each state settle exactly when none has.
    pub(super) fn cycles(
        &self,
        gains: &[i64],
        stop: &dyn Stop,
        work: &mut u64,
        until: u64,
    ) -> Cycles {
        let mut best = vec![0i64; self.count()];
        let mut choice = vec![None; self.count()];
        for sweep in 1usize.. {
            let mut settled = true;
            for state in (0..self.count()).rev() {
                for &(next, agenda) in self.arcs_from(state) {
                    let sum = best[next as usize].saturating_add(gains[agenda as usize]);
                    if sum > best[state] {
                        (best[state], choice[state], settled) = (sum, Some(next), false);
                    }
                }
            }
            *work += 2 * self.arcs.len() as u64 + 4 * self.count() as u64;
            if settled {
                return if best.contains(&i64::MAX) {
                    Cycles::Unknown
                } else {
                    Cycles::Bounded(best)
                };
            }
            if sweep.is_multiple_of(4) && has_cycle(&choice) {
                return Cycles::Gaining;
            }
            if *work > until || stop.should_stop() {
                break;
            }
        }
        Cycles::Unknown
    }

    /// If no strongly connected set of states has a day for each of up to 64 `meetings`: a rank for
    /// each state that no arc raises, and that is congruent to the position of one without a day.
    pub(super) fn starvation(
        &self,
        layout: &Layout,
        meetings: &[usize],
        work: &mut u64,
    ) -> Option<Vec<i64>> {
        let arcs = || {
            (0..self.count())
                .flat_map(|from| self.arcs_from(from).iter().map(move |&arc| (from, arc)))
        };
        let mut digraph: DiGraph<(), ()> =
            DiGraph::from_edges(arcs().map(|(from, arc)| (from as u32, arc.0)));
        if digraph.node_count() == 0 {
            digraph.add_node(());
        }
        let mut component = vec![0; self.count()];
        let components = kosaraju_scc(&digraph);
        for (number, members) in components.iter().enumerate() {
            for state in members {
                component[state.index()] = number;
            }
        }
        *work += 60 * self.arcs.len() as u64;
        let admitted = |agenda: &Agenda| -> u64 {
            let bits = (0..meetings.len()).filter(|&bit| agenda.admits(layout, meetings[bit]));
            bits.map(|bit| 1 << bit).sum()
        };
        let admitted: Vec<u64> = self.agendas.iter().map(admitted).collect();
        let mut served = vec![0u64; components.len()];
        for (from, (to, agenda)) in arcs() {
            if component[from] == component[to as usize] {
                served[component[from]] |= admitted[agenda as usize];
            }
        }
        if served.iter().any(|bits| bits.count_ones() as usize == meetings.len()) {
            return None;
        }
        // Components come in reverse topological order.
        let rank = |&number: &usize| {
            (number * meetings.len()) as i64 + i64::from(served[number].trailing_ones())
        };
        Some(component.iter().map(rank).collect())
    }

    /// The argument of this name, with a value for each state.
    pub(super) fn argument(&self, name: &str, week: usize, values: &[i64]) -> Argument {
        let mut argument = Argument::new(week);
        argument.line(name).word(self.gaps.len());
        for group in &self.twins {
            argument.line("twins").words(group);
        }
        for (state, value) in self.states.iter().zip(values) {
            let waits = state.to_le_bytes();
            let left = self.gaps.iter().zip(waits).map(|(gap, wait)| gap - u64::from(wait));
            argument.line("state").word(waits[WIDTH]).words(left).word(value);
        }
        argument
    }
}

/// The state with the waits of interchangeable meetings in order.
fn sorted(state: u128, twins: &[Vec<usize>]) -> u128 {
    let mut waits = state.to_le_bytes();
    for group in twins {
        for end in 1..group.len() {
            for pair in group[..=end].windows(2).rev() {
                if waits[pair[0]] > waits[pair[1]] {
                    waits.swap(pair[0], pair[1]);
                }
            }
        }
    }
    u128::from_le_bytes(waits)
}

/// Whether following `choice` ever returns to a state.
fn has_cycle(choice: &[Option<u32>]) -> bool {
    let mut reached_from = vec![None; choice.len()];
    (0..choice.len() as u32).any(|start| {
        let mut at = Some(start);
        while let Some(state) = at.map(|state| state as usize) {
            if let Some(earlier) = reached_from[state] {
                return earlier == start;
            }
            reached_from[state] = Some(start);
            at = choice[state];
        }
        false
    })
}
