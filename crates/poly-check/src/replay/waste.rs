//! The argument by waste, for meetings that all share a member who has at most one place a day.
//!
//! The first meetings form groups. For each group, a *shadow* trails any real schedule: each of its
//! meetings uses up the next real one, which must have been held already. So the shadow's deadlines
//! are never before the real days, and it never holds more meetings. If L of its deadlines fall
//! within the next L days, their real days are distinct, so one is today or earlier: the shadow
//! holds that one, whichever it is. Otherwise it lets the day pass. Values on its choices show that
//! it holds some share of meetings a day at least. The groups' shares and the others' 1 / f then
//! add up to more than the one place.

use foldhash::HashMap;

use super::error::ProofError;
use super::part::Part;
use super::text::Text;

/// One meeting, in the whole numbers that shares are counted in.
const UNIT: i128 = 1 << 36;
const MAX_MEETINGS: usize = 16;
const MAX_GAP: u64 = 254;
/// After this many days without a choice, the shadow's state must be listed all the same.
const MAX_DAYS: u8 = 250;

/// Each meeting's days left. One that has been held today has one more than its gap.
type State = [u8; MAX_MEETINGS];

pub(super) fn replay(part: &Part, text: &mut Text<'_>) -> Result<(), ProofError> {
    let layout = part.layout();
    let is_shared = |member: usize| {
        layout.meetings_of(member).len() == part.len()
            && layout.places(member).iter().all(|&places| places <= 1)
    };
    text.require((0..layout.member_count()).any(is_shared), "the meetings share no single place")?;
    let (mut others, mut total) = (&part.gaps[..], 0);
    let mut word = text.line()?;
    while word == "group" {
        let gaps;
        (gaps, others) = others.split_at(text.index(others.len().min(MAX_MEETINGS) + 1)?);
        let is_small = !gaps.is_empty() && gaps.iter().all(|&gap| gap <= MAX_GAP);
        text.require(is_small, "a group is empty or has a gap over 254")?;
        let shadow = Shadow { gaps: gaps.iter().map(|&gap| gap as u8).collect() };
        let share: i64 = text.number()?;
        word = shadow.check(share.into(), text)?;
        total += i128::from(share);
    }
    if word != "end" {
        return Err(text.unexpected());
    }
    // Each of these is strictly below its 1 / f.
    total += others.iter().map(|&gap| (UNIT - 1) / i128::from(gap)).sum::<i128>();
    text.require(total > UNIT || total == UNIT && !others.is_empty(), "the shares fit in a day")
}

struct Shadow {
    gaps: Vec<u8>,
}

impl Shadow {
    /// Reads the lines `state`, and returns the first word of the next. From one choice to the next,
    /// the meetings held less `share` a day must make up for the fall in value.
    fn check<'t>(&self, share: i128, text: &mut Text<'t>) -> Result<&'t str, ProofError> {
        let mut states: Vec<(State, i64, usize)> = Vec::new();
        let mut word = text.line()?;
        while word == "state" {
            let mut state = State::default();
            for (left, &gap) in state.iter_mut().zip(&self.gaps) {
                *left = text.number()?;
                text.require((1..=gap + 1).contains(left), "days left exceed a gap")?;
            }
            states.push((state, text.number()?, text.line_number()));
            word = text.line()?;
        }
        let values: HashMap<State, i64> =
            states.iter().map(|&(state, value, _)| (state, value)).collect();
        text.require(values.len() == states.len(), "the table before it lists a state twice")?;
        let has_start = states.first().is_some_and(|first| first.0.starts_with(&self.gaps));
        text.require(has_start, "the table before it does not open with the starting state")?;
        for (state, value, line) in states {
            let options = self.options(&state);
            let choices = (0..self.gaps.len()).filter(|place| options >> place & 1 == 1).map(Some);
            for choice in choices.chain((options == 0).then_some(None)) {
                let (next, meetings, days) = self.play(state, choice);
                text.spend(usize::from(days) + meetings as usize)?;
                let Some(&later) = values.get(&next) else {
                    return Err(ProofError::Wrong {
                        line,
                        cause: "a choice leads to a state that is not listed",
                    });
                };
                if i128::from(value)
                    > meetings * UNIT - i128::from(days) * share + i128::from(later)
                {
                    return Err(ProofError::Wrong {
                        line,
                        cause: "its value does not allow for one of its choices",
                    });
                }
            }
        }
        Ok(word)
    }

    /// Makes a choice, if there is one, and plays on to the next. Counts meetings and days.
    fn play(&self, mut state: State, mut choice: Option<usize>) -> (State, i128, u8) {
        let (mut meetings, mut days) = (0, 0);
        loop {
            if let Some(first) = choice {
                // Equal gaps stay in the order in which they fall due.
                let gap = self.gaps[first];
                let equal = self.gaps[first..].iter().take_while(|&&other| other == gap).count();
                for place in first + 1..first + equal {
                    state[place - 1] = state[place];
                }
                state[first + equal - 1] = gap + 1;
                meetings += 1;
            } else {
                state = state.map(|left| left.saturating_sub(1));
                days += 1;
            }
            let options = self.options(&state);
            if days == MAX_DAYS || options.count_ones() > 1 {
                return (state, meetings, days);
            }
            choice = options.checked_ilog2().map(|place| place as usize);
        }
    }

    /// The meetings of which one is held now, as bits: those due within the fewest days L in which L
    /// are due. Holding one again today, or one of equal gap that is due later, would leave no more
    /// days than a choice among these, so those are left out.
    fn options(&self, state: &State) -> u32 {
        let state = &state[..self.gaps.len()];
        let mut due_on = [0; MAX_MEETINGS + 2];
        for &left in state {
            due_on[usize::from(left).min(MAX_MEETINGS + 1)] += 1;
        }
        let mut due = 0;
        let Some(days) = (1..=state.len() as u8).find(|&days| {
            due += due_on[usize::from(days)];
            due >= days
        }) else {
            return 0;
        };
        let is_first = |place: usize| place == 0 || self.gaps[place - 1] != self.gaps[place];
        let is_option =
            |&place: &usize| is_first(place) && state[place] <= days.min(self.gaps[place]);
        (0..state.len()).filter(is_option).map(|place| 1 << place).sum()
    }
}
