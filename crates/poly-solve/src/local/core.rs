//! The busy core of a polycule, and the way from its timetable to one for everybody.

use fastrand::Rng;
use poly_core::Stop;

use super::fill::fill;
use super::finder::Scratch;
use super::lane::Found;
use super::net::{Net, Timetable};
use super::repair::{Ending, Repair};

/// The load from which a person is in the core. It falls whenever the rest does not fit in.
const THRESHOLDS: [f64; 4] = [0.72, 0.58, 0.4, 0.0];

/// The edges of the busy people, who decide the heat.
pub(super) struct Core {
    level: usize,
    /// The core's edges in the whole net, and the net that they form. `None` for all edges.
    part: Option<(Vec<u32>, Net)>,
    pub(super) meetings_a_day: f64,
}

impl Core {
    pub(super) fn new(whole: &Net, loads: &[f64], floor: f64, level: usize) -> Self {
        let threshold: f64 = THRESHOLDS[level] * loads.iter().copied().fold(0.0, f64::max).min(1.0);
        let is_busy = |&edge: &u32| {
            // A pair that meets every few days shapes its people's days however idle they are.
            let is_rigid: bool =
                4.0 * whole.rates[edge as usize] > floor * threshold / THRESHOLDS[0];
            is_rigid
                || whole.ends[edge as usize]
                    .iter()
                    .any(|&person| loads[person as usize] >= threshold)
        };
        let edges: Vec<u32> = (0..whole.edges() as u32).filter(is_busy).collect();
        let part = (4 * edges.len() < 3 * whole.edges()).then(|| {
            let net = whole.part(&edges);
            (edges, net)
        });
        let meetings_a_day: f64 =
            part.as_ref().map_or(whole, |part| &part.1).loads(floor).iter().sum::<f64>() / 2.0;
        Self { level, part, meetings_a_day }
    }

    pub(super) fn widened(&self, whole: &Net, loads: &[f64], floor: f64) -> Self {
        Self::new(whole, loads, floor, (self.level + 1).min(THRESHOLDS.len() - 1))
    }

    pub(super) fn net<'a>(&'a self, whole: &'a Net) -> &'a Net {
        self.part.as_ref().map_or(whole, |part| &part.1)
    }

    /// Fits the other edges in, at no more than `heat`. The core's days may move to make room.
    pub(super) fn complete(
        &self,
        whole: &Net,
        found: &Found,
        heat: f64,
        work: &mut u64,
        stop: &dyn Stop,
    ) -> Option<Timetable> {
        let Some((edges, _)) = &self.part else { return Some(found.table.clone()) };
        let mut table = Timetable::empty(found.table.period, whole.edges());
        for (&edge, days) in edges.iter().zip(&found.table.days) {
            table.days[edge as usize].clone_from(days);
        }
        let mut rng = Rng::with_seed(table.period.into());
        let start = *work;
        fill(whole, &mut table, heat, &mut rng, work, stop);
        if !table.days.iter().any(Vec::is_empty) {
            return Some(table);
        }
        if stop.should_stop() {
            return None;
        }
        let until = *work + 4 * (*work - start) + 20_000_000;
        let mut repair = Repair::new(whole, table, heat, rng.u64(..));
        (repair.run(whole, &mut Scratch::new(), work, until, None, stop) == Ending::Solved)
            .then(|| repair.into_table())
    }
}
