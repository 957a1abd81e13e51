//! Checking a saved answer.

use std::path::{Path, PathBuf};
use std::time::Duration;

use poly_answer::{Claims, Saved};
use poly_calendar::{Dates, Slot};
use poly_check::{Claim, Verdict, Verification};
use poly_core::{Problem, Status};
use poly_exact::Limits;
use poly_read::{Input, Reading};
use poly_text::{Message, Setting};
use poly_write::json;

use crate::error::refuse;
use crate::findings::readable;
use crate::monitor::{stop, warn};
use crate::proof::{self, PROOF_WORK};
use crate::source::one_stdin;
use crate::{Calendar, Findings, Grouping, Monitor, Outcome, Result, Source, Stage};

/// Asks whether a schedule and every claim beside it hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verify {
    /// The instance.
    pub source: Source,
    /// The answer: this library's JSON or CSV, or a table typed by a person.
    pub schedule: Input,
    /// How to read the two.
    pub reading: Reading,
    /// Whether the slot of `reading` stands even if it is the default. Otherwise the answer's own
    /// takes the place of that.
    pub is_slot_given: bool,
    /// The dates and the earlier rota to hold the answer to.
    pub calendar: Calendar,
    /// The rules for chosen groups. Without a size, groups are held to those that their file states.
    pub grouping: Grouping,
    /// A [saved proof](crate::Plan::save_proof), to replay in place of a new search.
    pub proof: Option<PathBuf>,
    /// How long to spend on a certificate that rests on a search.
    pub time_limit: Option<Duration>,
}

impl Verify {
    /// A request with the default of every option.
    pub fn new(source: impl Into<Source>, schedule: impl Into<Input>) -> Self {
        let (reading, calendar, grouping, proof, time_limit) = Default::default();
        let (source, schedule) = (source.into(), schedule.into());
        Self {
            source,
            schedule,
            reading,
            is_slot_given: false,
            calendar,
            grouping,
            proof,
            time_limit,
        }
    }

    /// The files that it reads, which no output may replace.
    pub fn paths(&self) -> Vec<&Path> {
        let own = self.schedule.path().into_iter().chain(self.proof.as_deref());
        let own = own.chain(self.grouping.path());
        own.chain(self.source.paths(&self.reading)).chain(self.calendar.paths()).collect()
    }

    /// Reads the inputs and checks each claim.
    pub fn run(&self, monitor: &dyn Monitor) -> Result<Findings<Verification>> {
        one_stdin(&self.paths())?;
        let mut reading = self.reading.clone();
        reading.start = self.calendar.start.or(reading.start);
        let saved = Saved::open(&self.schedule, &reading)?;
        if self.grouping.group_size.is_some() || saved.has_groups() {
            return self.groups(&saved, monitor);
        }
        self.grouping.require_unset()?;
        if let Some(stated) = saved.slot().filter(|&stated| stated != reading.slot) {
            if self.is_slot_given || reading.slot != Slot::default() {
                let given = Setting::Slot.with(reading.slot.to_string());
                refuse!("the answer has slots of \"{stated}\", which does not fit ", given);
            }
            reading.slot = stated;
        }
        if let Some((stated, given)) = saved.start().zip(reading.start)
            && stated.of_slot(reading.slot, 0) != given.of_slot(reading.slot, 0)
        {
            refuse!(
                "the answer begins on {stated}, which does not fit ",
                Setting::Start.with(given.to_string())
            );
        }
        reading.start = saved.start().or(reading.start);
        reading.keeps_counts = !saved.rounds_counts();
        let loaded = self.calendar.load(&self.source, &reading, monitor)?;
        let instance = loaded.instance();
        let (dates, doubts) = self.calendar.dates(&reading, &loaded, monitor).or_else(|error| {
            // The start may be missing only because the answer is unreadable, so that is said first.
            saved.claims(instance, &Dates::new(reading.slot, reading.start)).map(drop)?;
            Err(error)
        })?;
        let mut warnings = [loaded.messages(), &warn(monitor, &doubts)].concat();
        let mut claims = Stage::ReadingAnswer.run(monitor, || saved.claims(instance, &dates))?;
        let mut earlier = self.reading.clone();
        earlier.slot = reading.slot;
        if let Some(earlier) = self.calendar.earlier(&earlier)? {
            let previous = earlier.previous(claims.planned(), &dates)?;
            claims = claims.since(&previous);
        }
        warnings.extend(warn(monitor, claims.messages()));

        let stop = stop(monitor, self.time_limit);
        let limits = Limits::default().work(self.time_limit.map_or(PROOF_WORK, |_| u64::MAX));
        let found = Stage::Checking.run(monitor, || match &self.proof {
            Some(path) => proof::replay(&claims, path, &stop),
            None => Ok(claims.check_with(|part| poly_solve::evidence(part, &limits, &stop), &stop)),
        })?;
        let facts = confirmed(instance.problem(), &claims, &found);
        Ok(verdict(found, &facts, claims.period(), &warnings))
    }
}

/// The findings on an answer with this period. `facts` are what it holds, if it is valid.
pub(crate) fn verdict(
    found: Verification,
    facts: &str,
    period: Option<u64>,
    warnings: &[Message],
) -> Findings<Verification> {
    let outcome = match found.verdict() {
        Verdict::Valid => Outcome::Done,
        Verdict::Invalid => Outcome::No,
        Verdict::Undecided => Outcome::Undecided,
    };
    let (lines, document) = (lines(facts, &found), json::Verification::new(&found, period));
    Findings::new(outcome, found, &lines, &document, warnings)
}

/// A headline, and a line for each thing that is not plainly confirmed.
fn lines(facts: &str, found: &Verification) -> Vec<String> {
    let faults: Vec<String> = found.faults().map(|fault| format!("- {fault}")).collect();
    let is_open = |(claim, outcome): &(Claim, poly_check::Outcome)| {
        *claim != Claim::Changes && *outcome != poly_check::Outcome::Confirmed
    };
    let headline = match (found.verdict(), faults.len()) {
        (Verdict::Valid, _) => format!("Valid: {facts}."),
        (_, 0) if !found.pending().is_empty() => {
            "Undecided: no fault was found, but the search behind the certificate is not confirmed."
                .into()
        }
        (_, 0) if found.findings().iter().any(is_open) => {
            "Undecided: no fault was found, but not every claim is confirmed.".into()
        }
        (_, 0) => "Undecided: the file has no fault, but neither a schedule nor a proof.".into(),
        (_, 1) => "Invalid: 1 fault.".into(),
        (_, count) => format!("Invalid: {count} faults."),
    };
    let open = found.unconfirmed().map(|why| format!("Unconfirmed: {why}."));
    let excused =
        found.excused().iter().map(|wait| format!("Not kept, because of absences: {wait}."));
    [headline].into_iter().chain(faults).chain(open).chain(excused).collect()
}

/// What a valid file has been shown to hold.
fn confirmed(problem: Problem<'_>, claims: &Claims<'_>, found: &Verification) -> String {
    let has_gaps = matches!(problem, Problem::Gaps(_));
    let mut facts: Vec<String> = Vec::new();
    if claims.status() == Some(Status::Infeasible) {
        let kept = if has_gaps { "keeps all gaps" } else { "holds every meeting" };
        facts.push(format!("no schedule of any period {kept}"));
    } else if let Some(heat) = found.heat() {
        facts.push(format!(
            "nobody is {}",
            if problem.layout().is_plain() { "double-booked" } else { "overbooked" }
        ));
        facts.push(match found.excused().len() {
            _ if !has_gaps => format!("the heat is {}", readable(heat.value())),
            0 => "every gap is kept".into(),
            late => format!("every gap is kept, but for {late} around absences"),
        });
    }
    if claims.answer().listing.as_ref().is_some_and(|listing| listing.absences.end() > 0) {
        facts.push("nobody meets on a holiday or while away".into());
    }
    facts
        .extend(claims.lower_bound().map(|bound| format!("no schedule beats {}", readable(bound))));
    facts.join("; ")
}
