//! The *shadow* of a group of meetings: a rota that holds each as late as it can.
//!
//! If L meetings are due within L days, any real schedule has held one of them by today. Only then
//! does the shadow hold one, and for some choices it never holds a meeting before the real schedule
//! does. So no schedule needs fewer days than the cheapest cycle of the shadow. Most days leave it
//! no choice, so its graph of choices is a hundredth of the state graph, or less.

use foldhash::HashMap;

/// The most meetings in a group.
pub(super) const MAX_MEETINGS: usize = 16;
/// The longest gap in a group.
pub(super) const MAX_GAP: u64 = 254;
/// An arc ends after this many days even without a choice.
const MAX_DAYS: u8 = 250;

/// Each meeting's days left, ascending among equal gaps. One that has been held today has one more
/// than its gap. Lanes without a meeting are 0.
pub(super) type State = [u8; MAX_MEETINGS];

/// The days from one choice to the next.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) to: u32,
    pub(super) meetings: u16,
    pub(super) days: u8,
}

pub(super) struct Shadow {
    /// Ascending.
    pub(super) gaps: Vec<u8>,
    pub(super) states: Vec<State>,
    numbers: HashMap<u128, u32>,
    first_arc: Vec<u32>,
    pub(super) arcs: Vec<Arc>,
}

impl Shadow {
    pub(super) fn new(gaps: &[u8]) -> Self {
        let mut start = State::default();
        start[..gaps.len()].copy_from_slice(gaps);
        Self {
            gaps: gaps.to_vec(),
            states: vec![start],
            numbers: HashMap::from_iter([(u128::from_le_bytes(start), 0)]),
            first_arc: vec![0],
            arcs: Vec::new(),
        }
    }

    pub(super) fn arcs_from(&self, state: usize) -> std::ops::Range<usize> {
        self.first_arc[state] as usize..self.first_arc[state + 1] as usize
    }

    /// Adds the arcs of one more state. False if all have theirs.
    pub(super) fn grow(&mut self, work: &mut u64) -> bool {
        let Some(&state) = self.states.get(self.first_arc.len() - 1) else {
            self.numbers = HashMap::default();
            return false;
        };
        let (options, _) = self.options(&state);
        if options == 0 {
            self.add_arc(state, 0, work);
        }
        for lane in (0..self.gaps.len()).filter(|lane| options >> lane & 1 == 1) {
            let mut next = state;
            self.hold(&mut next, lane);
            self.add_arc(next, 1, work);
        }
        self.first_arc.push(self.arcs.len() as u32);
        true
    }

    /// Plays on to the next choice.
    fn add_arc(&mut self, mut state: State, mut meetings: u16, work: &mut u64) {
        let mut days = 0;
        while days < MAX_DAYS {
            *work += 20;
            match self.options(&state) {
                (0, idle) => {
                    let idle = idle.min(MAX_DAYS - days);
                    state = state.map(|left| left.saturating_sub(idle));
                    days += idle;
                }
                (options, _) if options.is_power_of_two() => {
                    self.hold(&mut state, options.ilog2() as usize);
                    meetings += 1;
                }
                _ => break,
            }
        }
        *work += 80;
        let to = *self.numbers.entry(u128::from_le_bytes(state)).or_insert_with(|| {
            self.states.push(state);
            self.states.len() as u32 - 1
        });
        self.arcs.push(Arc { to, meetings, days });
    }

    /// The meetings of which one is held now, as bits. If none, the days until that can change.
    fn options(&self, state: &State) -> (u16, u8) {
        // For each meeting, how many are due no later. The least margin says when L are due in L.
        let mut due = State::default();
        for &other in &state[..self.gaps.len()] {
            for (count, &left) in due.iter_mut().zip(state) {
                *count += u8::from(other <= left);
            }
        }
        let margin = |lane: usize| {
            state[lane].saturating_sub(due[lane]) | if state[lane] == 0 { u8::MAX } else { 0 }
        };
        let margins: State = std::array::from_fn(margin);
        let idle = margins.into_iter().min().unwrap_or(1);
        if idle > 0 {
            return (0, idle);
        }
        let tight: State =
            std::array::from_fn(|lane| if margins[lane] == 0 { state[lane] } else { u8::MAX });
        let horizon = tight.into_iter().min().unwrap_or(0);
        let mut options = 0;
        for (lane, &gap) in self.gaps.iter().enumerate() {
            let is_first = lane == 0 || self.gaps[lane - 1] != gap;
            options |= u16::from(is_first & (state[lane] <= horizon.min(gap))) << lane;
        }
        (options, 1)
    }

    fn hold(&self, state: &mut State, mut lane: usize) {
        let gap = self.gaps[lane];
        while self.gaps.get(lane + 1) == Some(&gap) {
            state[lane] = state[lane + 1];
            lane += 1;
        }
        state[lane] = gap + 1;
    }
}
