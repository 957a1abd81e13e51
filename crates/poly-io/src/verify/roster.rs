//! Matches the names in a saved answer with the people and pairs of the instance.

use foldhash::{HashMap, HashSet};
use poly_core::{PersonId, Polycule, Recurrence, RelationshipId, Schedule, Weight};

use crate::names::{folded, from_cell};
use crate::words::quoted;

/// The days of those pairs that have any.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// The pair that each recurrence is for, ascending.
    pub(super) ids: Vec<RelationshipId>,
    pub(super) schedule: Schedule,
    pub(super) period: u64,
}

pub(super) struct Roster<'a, W> {
    pub(super) polycule: &'a Polycule<W>,
    exact: HashMap<&'a str, PersonId>,
    /// `None` where two people fold to one name.
    loose: HashMap<String, Option<PersonId>>,
    pairs: HashMap<[PersonId; 2], RelationshipId>,
    pub(super) faults: Vec<String>,
    said: HashSet<String>,
}

impl<'a, W: Weight> Roster<'a, W> {
    pub(super) fn new(polycule: &'a Polycule<W>) -> Self {
        let mut loose: HashMap<String, Option<PersonId>> = HashMap::default();
        for person in polycule.people() {
            loose
                .entry(folded(polycule.name(person)))
                .and_modify(|twin| *twin = None)
                .or_insert(Some(person));
        }
        let pairs = polycule.relationships().map(|one| {
            let [a, b] = one.people();
            ([a.min(b), a.max(b)], one.id())
        });
        Self {
            polycule,
            exact: polycule.people().map(|person| (polycule.name(person), person)).collect(),
            loose,
            pairs: pairs.collect(),
            faults: Vec::new(),
            said: HashSet::default(),
        }
    }

    /// Records a fault, once.
    pub(super) fn fault(&mut self, sentence: String) {
        if self.said.insert(sentence.clone()) {
            self.faults.push(sentence);
        }
    }

    pub(super) fn find(&self, name: &str) -> Option<PersonId> {
        self.exact.get(name).copied().or_else(|| *self.loose.get(&folded(name))?)
    }

    /// The name in a cell, whether or not a spreadsheet has eaten the quote that guarded it.
    pub(super) fn in_cell<'c>(&self, cell: &'c str) -> &'c str {
        let name = from_cell(cell).0;
        if self.exact.contains_key(name) {
            return name;
        }
        let forms = [name, cell, cell.strip_suffix('\'').unwrap_or(cell)];
        forms.into_iter().find(|form| self.find(form).is_some()).unwrap_or(name)
    }

    pub(super) fn person(&mut self, name: &str) -> Option<PersonId> {
        self.find(name).or_else(|| {
            self.fault(format!("{} is not in the instance", quoted(name)));
            None
        })
    }

    pub(super) fn pair(&mut self, a: &str, b: &str) -> Option<RelationshipId> {
        let (first, second) = (self.person(a), self.person(b));
        self.pairs.get(&[first?.min(second?), first?.max(second?)]).copied().or_else(|| {
            self.fault(format!("{} and {} are not a pair in the instance", quoted(a), quoted(b)));
            None
        })
    }

    /// `"Alex" and "Brady"`.
    pub(super) fn named(&self, id: RelationshipId) -> String {
        self.polycule.names(id).map(quoted).join(" and ")
    }

    /// Joins the recurrences, one place for each pair, and names the pairs that have none.
    pub(super) fn plan(
        &mut self,
        recurrences: Vec<Option<Recurrence>>,
        period: Option<u64>,
    ) -> Option<Plan> {
        let (mut ids, mut kept): (Vec<RelationshipId>, Vec<Recurrence>) = Default::default();
        for (index, recurrence) in recurrences.into_iter().enumerate() {
            let id = RelationshipId::new(index);
            match recurrence {
                Some(recurrence) => {
                    ids.push(id);
                    kept.push(recurrence);
                }
                None => self.fault(format!(
                    "{} never meet: the pair is missing from the schedule",
                    self.named(id)
                )),
            }
        }
        let schedule = Schedule::new(kept).map_err(|error| self.fault(error.to_string())).ok()?;
        let period = period.unwrap_or(schedule.period());
        if period == 0 || !period.is_multiple_of(schedule.period()) {
            self.fault(format!(
                "the period is given as {period}, but the cycles repeat every {} days",
                schedule.period()
            ));
        }
        Some(Plan { ids, schedule, period })
    }
}
