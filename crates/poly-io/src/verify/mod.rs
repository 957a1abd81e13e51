//! Saved answers: what a file claims, and whether that is so.

mod check;
mod json;
mod roster;
mod table;

use poly_core::{Certificate, Dps, Heat, Instance, Rational, RelationshipId, Schedule, Status};
pub(crate) use table::is_reserved;

use self::roster::Plan;
use crate::read::{json::is_json, table as tables, text};
use crate::{ReadError, Reader};

/// Everything that a file says about an instance. None of it is checked until [`verify`].
///
/// [`verify`]: Self::verify
#[derive(Clone, Debug)]
pub struct Claims<'a> {
    instance: &'a Instance,
    stated: Stated,
}

#[derive(Clone, Debug, Default)]
struct Stated {
    status: Option<Status>,
    heat: Option<Rational>,
    lower_bound: Option<Rational>,
    g_star: Option<Rational>,
    optimality_gap: Option<Rational>,
    /// A factor, and whether it multiplies G\* or else the optimum.
    guarantee: Option<(Rational, bool)>,
    plan: Option<Plan>,
    certificate: Option<Certificate>,
    conflict: Option<Vec<RelationshipId>>,
    stretch: Option<(Rational, Plan)>,
    /// What showed while the file's names and weights were matched with the instance's.
    faults: Vec<String>,
    warnings: Vec<String>,
}

/// The outcome of checking [`Claims`].
///
/// The answer is valid when there are no [`faults`](Self::faults) and a complete search finds
/// every [`pending`](Self::pending) part infeasible.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Verification {
    faults: Vec<String>,
    pending: Vec<Dps>,
    heat: Option<Heat>,
}

impl Claims<'_> {
    /// Checks the schedule and every claim, as far as arithmetic goes.
    pub fn verify(&self) -> Verification {
        check::verify(self.instance, &self.stated)
    }

    /// The stated status. A table states none. `Unknown` has no schedule, so little to check.
    pub fn status(&self) -> Option<Status> {
        self.stated.status
    }

    /// The schedule, if the file gives days for every pair.
    pub fn schedule(&self) -> Option<&Schedule> {
        let plan = self.stated.plan.as_ref()?;
        (plan.ids.len() == either!(self.instance, one => one.relationship_count()))
            .then_some(&plan.schedule)
    }

    /// The period, as stated or as inferred from a typed table.
    pub fn period(&self) -> Option<u64> {
        self.stated.plan.as_ref().map(|plan| plan.period)
    }

    /// The stated heat.
    pub fn heat(&self) -> Option<&Rational> {
        self.stated.heat.as_ref()
    }

    /// The stated lower bound.
    pub fn lower_bound(&self) -> Option<&Rational> {
        self.stated.lower_bound.as_ref()
    }

    /// The stated G\*.
    pub fn g_star(&self) -> Option<&Rational> {
        self.stated.g_star.as_ref()
    }

    /// The certificate, if all its names are in the instance.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.stated.certificate.as_ref()
    }

    /// The pairs that are said to be infeasible by themselves.
    pub fn conflict(&self) -> Option<&[RelationshipId]> {
        self.stated.conflict.as_deref()
    }

    /// The stated factor of the stretch offer.
    pub fn stretch_factor(&self) -> Option<&Rational> {
        self.stated.stretch.as_ref().map(|offer| &offer.0)
    }

    /// What was assumed in reading the file, such as a period that it does not state.
    pub fn warnings(&self) -> &[String] {
        &self.stated.warnings
    }
}

impl Verification {
    /// A sentence, safe for a terminal, for each double booking, overdue pair, missing or unknown
    /// pair, and false or unsupported claim.
    pub fn faults(&self) -> &[String] {
        &self.faults
    }

    /// Instances that the file says are infeasible, and that only a complete search can decide.
    pub fn pending(&self) -> &[Dps] {
        &self.pending
    }

    /// The true heat of a whole schedule without double bookings. For maximum gaps, the largest
    /// wait over its gap.
    pub fn heat(&self) -> Option<&Heat> {
        self.heat.as_ref()
    }
}

pub(crate) fn load<'a>(
    instance: &'a Instance,
    bytes: &[u8],
    options: &Reader,
) -> Result<Claims<'a>, ReadError> {
    if tables::is_workbook(bytes) {
        let read = |sheet: tables::Sheet| either!(instance, polycule => table::read(polycule, &sheet, options));
        return Ok(Claims { instance, stated: tables::in_workbook(bytes, None, read)? });
    }
    let mut warnings: Vec<String> = Vec::new();
    let text = text::decode(bytes, &mut warnings)?;
    let mut stated = if is_json(&text) {
        either!(instance, polycule => json::read(polycule, &text))?
    } else {
        let sheet = tables::of_text(&text)?;
        either!(instance, polycule => table::read(polycule, &sheet, options))?
    };
    stated.warnings.splice(0..0, warnings);
    Ok(Claims { instance, stated })
}
