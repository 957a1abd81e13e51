//! `poly-exact` as released.

use std::io::{self, Sink};

use poly_exact::poly_core::*;
use poly_exact::sat::*;
use poly_exact::*;

pub(crate) fn program() {
    let _: fn(&Checked, &Limits, &dyn Stop) -> Verdict = confirm;
    let _: fn(&Dps, Certificate, &Limits, &dyn Stop) -> Certificate = shrink;
    let _: fn(&'static Ops, LowerBound, Heat, &Limits) -> Ladder<'static> = Ladder::new;
    let _: fn(&'static Ladder<'static>) -> &'static LowerBound = Ladder::bound;
    let _: fn(&Ladder<'static>) -> u64 = Ladder::spent;
    let _: fn(&Ladder<'static>) -> bool = Ladder::is_finished;
    let _: fn(&mut Ladder<'static>, &Heat) = Ladder::lower_ceiling;
    let _: fn(&mut Ladder<'static>, u64, &dyn Stop) -> Option<Schedule> = Ladder::advance;
    let _: fn(Limits, u64) -> Limits = Limits::work;
    let _: fn(Limits, usize) -> Limits = Limits::memory;
    let _: fn(&Dps, &Limits, &dyn Stop) -> Decision = decide;
    let _: fn(Dps, &Limits) -> Prover = Prover::new;
    let _: fn(&Prover) -> u64 = Prover::spent;
    let _: fn(&Prover) -> bool = Prover::is_finished;
    let _: fn(&mut Prover, u64, &dyn Stop) -> Decision = Prover::advance;
    let _: fn(&mut Cnf, Vec<i32>) = Cnf::add;
    let _: fn(&Cnf) -> usize = Cnf::variable_count;
    let _: fn(&Cnf) -> usize = Cnf::clause_count;
    let _: fn(RelationshipId) -> Unqualified = Unqualified::Slack;
    let _ = Unqualified::TooLarge;
    let _: fn(&'static Dps) -> Result<OffsetEncoding<'static>, Unqualified> = OffsetEncoding::new;
    let _: fn(&OffsetEncoding<'static>, SatOptions<'_>, &dyn Stop) -> Result<Verdict, SatError> =
        OffsetEncoding::decide;
    let _: fn(&Dps, u64, Option<u64>, &dyn Stop) -> Option<Schedule> = schedule_with_period;
    let _: fn(SatOptions<'static>, u64) -> SatOptions<'static> = SatOptions::work_limit;
    let _: fn(SatOptions<'static>, bool) -> SatOptions<'static> = SatOptions::check_proof;
    let _: fn(SatOptions<'static>, Sink) -> SatOptions<'static> = SatOptions::write_cnf;
    let _: fn(SatOptions<'static>, Sink) -> SatOptions<'static> = SatOptions::write_drat;
    let _: fn(&SatOptions<'static>) -> SatOptions<'static> = SatOptions::without_writers;
    let _: fn(Model) -> Answer = Answer::Satisfiable;
    let _ = Answer::Unsatisfiable;
    let _ = Answer::Unknown;
    let _: fn(&Model, i32) -> bool = Model::holds;
    let _: fn(io::Error) -> SatError = SatError::WriteCnf;
    let _: fn(io::Error) -> SatError = SatError::WriteDrat;
    let _: fn(usize) -> SatError = SatError::TooManyVariables;
    let _: fn(io::Error) -> SatError = SatError::Start;
    let _ = SatError::Rejected;
    let _: fn(Cnf, SatOptions<'_>, &dyn Stop) -> Result<Answer, SatError> = Cnf::solve;
    let _: fn(&Dps, &Limits, &dyn Stop) -> Verdict = search;
    let _: fn(Schedule) -> Verdict = Verdict::Feasible;
    let _ = Verdict::Infeasible;
    let _ = Verdict::Unknown;
    let _: fn(Schedule) -> Decision = Decision::Feasible;
    let _: fn(Certificate) -> Decision = Decision::Infeasible;
    let _ = Decision::Unknown;

    has!(Ladder<'static>: Send, Sync);
    has!(Limits: Copy, Debug, Eq, Default, Send, Sync);
    has!(Prover: Send, Sync);
    has!(Cnf: Clone, Debug, Default, Eq, Send, Sync);
    has!(Unqualified: Copy, Eq, Error, Send, Sync);
    has!(OffsetEncoding<'static>: Clone, Debug, Send, Sync);
    has!(SatOptions<'static>: Default, Debug);
    has!(Answer: Clone, Debug, Eq, Send, Sync);
    has!(Model: Clone, Debug, Eq, Send, Sync);
    has!(SatError: Error, Send, Sync);
    has!(Verdict: Clone, Debug, Eq, Send, Sync);
    has!(Decision: Clone, Debug, Eq, Send, Sync);
}
