//! A program that names, with its type, every item that release 9cce6f6 added. Its lines never change.

#![allow(clippy::type_complexity, reason = "each type is a released signature")]

/// Requires a struct to have some public fields.
macro_rules! members {
    ($type:ty { $($field:ident: $kind:ty),* }) => {
        let _ = |value: $type| {
            $(let _: $kind = value.$field;)*
        };
    };
}

fn poly_core() {
    use poly_core::check::{Invalid, Violation};
    use poly_core::families::{FamilyError, Widening};
    use poly_core::*;
    use std::ops::Range;

    let _: fn(&Bottleneck, &Team<Gap>) -> Result<Vec<MeetingId>, CertificateError> =
        Bottleneck::meetings;
    let _: fn(&Bottleneck, &Team<Gap>) -> Result<Rational, CertificateError> = Bottleneck::room;
    let _: fn(&'static Checked) -> Option<&'static Team<Gap>> = Checked::pending;
    let _: fn(&Certificate, &Team<Gap>) -> Result<Vec<MeetingId>, CertificateError> =
        Certificate::meetings;
    let _: fn(&Team<Gap>, &Certificate) -> Result<Checked, CertificateError> =
        Team::<Gap>::check_infeasible;
    let _: fn(&Team<Gap>, &[MeetingId]) -> Option<Rational> = Team::<Gap>::demand;
    let _: fn(&Team<Growth>, &Certificate, &Heat) -> Result<Checked, CertificateError> =
        Team::<Growth>::check_bound;
    let _: fn(&Team<Growth>, &Certificate, &Heat) -> Result<Checked, CertificateError> =
        Team::<Growth>::check_bound_in_full;
    let _: fn(&Team<Growth>) -> LowerBound = Team::<Growth>::g_star_bound;
    let _: fn(&Team<Gap>, &Schedule) -> Result<(), Invalid> = Team::<Gap>::check;
    let _: fn(&Team<Gap>, &Schedule) -> Result<Heat, Invalid> = Team::<Gap>::heat;
    let _: fn(&Team<Gap>, &Schedule) -> Result<(), Invalid> = Team::<Gap>::check_gaps;
    let _: fn(&Violation, &Team<Gap>) -> String = Violation::describe_for;
    let _: fn(&mut Absences, Range<u64>) = Absences::add_holiday;
    let _: fn(&mut Absences, PersonId, Range<u64>) = Absences::add_away;
    let _: fn(&mut Absences, MeetingId, i64) = Absences::set_last_met;
    let _: fn(&Absences, MeetingId) -> Option<i64> = Absences::last_met;
    let _: fn(&Absences) -> bool = Absences::is_empty;
    let _: fn(&Absences) -> u64 = Absences::end;
    let _: fn(&'static Absences, Meeting<'static, Gap>) -> Vec<Range<u64>> =
        |a, b| Absences::closed(a, b).collect();
    let _: fn(&Absences, Meeting<'static, Gap>, Range<u64>) -> bool = Absences::closes;
    let _: fn(&'static Exceptions, MeetingId) -> &'static Exception = Exceptions::of;
    let _: fn(&'static mut Exceptions, MeetingId) -> &'static mut Exception = Exceptions::of_mut;
    let _: fn(&'static Exceptions) -> Vec<(MeetingId, &'static Exception)> =
        |a| Exceptions::iter(a).collect();
    let _: fn(&Exception, &Recurrence, u64) -> Vec<u64> = Exception::days;
    let _: fn(&Team<Gap>, &Schedule) -> Vec<Gap> = Team::<Gap>::wait_limits;
    let _: fn(usize, Gap, u64) -> Result<Team<Gap>, FamilyError> = families::mixed_team;
    let _: fn(Widening, u32) -> Widening = Widening::per_day;
    let _: fn(Widening, usize) -> Widening = Widening::group_size;
    let _: fn(Widening, usize, usize) -> Widening = Widening::days_off;
    let _: fn(Widening, u32) -> Widening = Widening::max_daily;
    let _: fn(Widening, &Polycule<Gap>, u64) -> Result<Team<Gap>, FamilyError> = Widening::apply;
    let _: fn(usize, u32) -> Result<Team<Gap>, FamilyError> = families::harmonic_windows;
    let _: fn(&'static Instance) -> Problem<'static> = Instance::problem;
    let _: fn(&Instance) -> bool = Instance::is_polycule;
    let _: fn(Problem<'static>) -> &'static Layout = Problem::layout;
    let _: fn(&Layout) -> usize = Layout::person_count;
    let _: fn(&Layout) -> usize = Layout::member_count;
    let _: fn(&Layout) -> usize = Layout::meeting_count;
    let _: fn(&Layout) -> Option<usize> = Layout::daily_limit;
    let _: fn(&'static Layout, usize) -> &'static [u32] = Layout::members;
    let _: fn(&'static Layout, usize) -> &'static [u32] = Layout::meetings_of;
    let _: fn(&'static Layout) -> Option<&'static [[u32; 2]]> = Layout::pairs;
    let _: fn(&Layout) -> usize = Layout::week;
    let _: fn(&'static Layout, usize) -> &'static [u32] = Layout::places;
    let _: fn(&Layout, usize) -> Weekdays = Layout::open;
    let _: fn(&Layout) -> bool = Layout::is_plain;
    let _: fn(&Layout, Vec<f64>) -> Vec<f64> = Layout::sums;
    let _: fn(&Layout) -> Vec<Vec<usize>> = Layout::components;
    let _: fn(&Layout, Vec<usize>) -> (Layout, Vec<usize>) = Layout::part;
    let _: fn(&Team<Gap>) -> Option<Polycule<Gap>> = Polycule::from_team;
    let _: fn(&'static Polycule<Gap>) -> &'static Team<Gap> = Polycule::team;
    let _: fn(&Rational, &Rational) -> Rational = Rational::floor_div;
    let _: fn(&'static Schedule, Vec<RelationshipId>) -> Vec<(Day, RelationshipId)> =
        |a, b| Schedule::by_day_of(a, b).collect();
    let _: fn(&Team<Gap>, Schedule) -> Result<Stretch, Invalid> = Stretch::checked;
    let _: fn(Stretch) -> Result<Solution, Stretch> = Stretch::into_solution;
    let _: fn(&Team<Gap>, Schedule) -> Result<Solution, SolutionError> = Solution::checked;
    let _: fn(&Team<Gap>, Certificate) -> Result<Solution, SolutionError> = Solution::refuted;
    let _: fn(Solution, &Team<Growth>, &LowerBound) -> Result<Solution, SolutionError> =
        Solution::with_team_bound;
    let _: fn(&mut TeamBuilder<Gap>, usize) -> Result<(), TeamError> = TeamBuilder::week;
    let _: fn(&mut TeamBuilder<Gap>, &str) -> PersonId = TeamBuilder::person;
    let _: fn(&mut TeamBuilder<Gap>, PersonId, &[u32]) -> Result<(), TeamError> =
        TeamBuilder::per_day;
    let _: fn(&mut TeamBuilder<Gap>, &[u32]) -> Result<(), TeamError> = TeamBuilder::max_daily;
    let _: fn(
        &mut TeamBuilder<Gap>,
        &[PersonId],
        Gap,
        Option<&str>,
        Option<Weekdays>,
    ) -> Result<Added, TeamError> = TeamBuilder::meeting;
    let _: fn(TeamBuilder<Gap>) -> Team<Gap> = TeamBuilder::build;
    let _: fn(&Team<Gap>) -> TeamBuilder<Gap> = Team::<Gap>::to_builder;
    let _: fn(&Team<Gap>, PersonId) -> Heat = Team::<Gap>::load;
    let _: fn(&Team<Gap>) -> Option<PersonId> = Team::<Gap>::busiest;
    let _: fn(&Team<Gap>) -> Heat = Team::<Gap>::g_star;
    let _: fn(&Team<Gap>) -> Team<Growth> = Team::<Gap>::to_rates;
    let _: fn(&Team<Growth>, &Heat) -> Option<Team<Gap>> = Team::<Growth>::to_gaps;
    let _: fn(&Team<Growth>, &Heat) -> Option<Team<Gap>> = Team::<Growth>::to_gaps_below;
    let _: fn(Meeting<'static, Gap>) -> MeetingId = Meeting::id;
    let _: fn(Meeting<'static, Gap>) -> Vec<PersonId> = |a| Meeting::people(a).collect();
    let _: fn(Meeting<'static, Gap>) -> Vec<&'static str> = |a| Meeting::names(a).collect();
    let _: fn(Meeting<'static, Gap>) -> &'static Gap = Meeting::weight;
    let _: fn(Meeting<'static, Gap>) -> Option<&'static str> = Meeting::title;
    let _: fn(Meeting<'static, Gap>) -> Option<Weekdays> = Meeting::allowed;
    let _: fn(Meeting<'static, Gap>) -> Weekdays = Meeting::open;
    let _: fn() -> TeamBuilder<Gap> = Team::<Gap>::builder;
    let _: fn(&'static Team<Gap>) -> &'static Layout = Team::<Gap>::layout;
    let _: fn(&'static Team<Gap>) -> &'static [Gap] = Team::<Gap>::weights;
    let _: fn(&Team<Gap>) -> usize = Team::<Gap>::week;
    let _: fn(&Team<Gap>) -> usize = Team::<Gap>::person_count;
    let _: fn(&Team<Gap>) -> usize = Team::<Gap>::meeting_count;
    let _: fn(&'static Team<Gap>) -> Vec<PersonId> = |a| Team::<Gap>::people(a).collect();
    let _: fn(&'static Team<Gap>, PersonId) -> &'static str = Team::<Gap>::name;
    let _: fn(&Team<Gap>, &str) -> Option<PersonId> = Team::<Gap>::find_person;
    let _: fn(&Team<Gap>, PersonId) -> Vec<u32> = Team::<Gap>::per_day;
    let _: fn(&Team<Gap>) -> Option<Vec<u32>> = Team::<Gap>::max_daily;
    let _: fn(&'static Team<Gap>, MeetingId) -> Meeting<'static, Gap> = Team::<Gap>::meeting;
    let _: fn(&'static Team<Gap>) -> Vec<Meeting<'static, Gap>> =
        |a| Team::<Gap>::meetings(a).collect();
    let _: fn(&'static Team<Gap>, PersonId) -> Vec<Meeting<'static, Gap>> =
        |a, b| Team::<Gap>::meetings_of(a, b).collect();
    let _: fn(&Team<Gap>, fn(Meeting<'_, Gap>) -> Gap) -> Team<Gap> = Team::<Gap>::map_weights;
    let _: fn(&Team<Gap>, &[MeetingId]) -> Team<Gap> = Team::<Gap>::part;
    let _: fn(usize) -> Weekdays = Weekdays::all;
    let _: fn(Vec<usize>) -> Option<Weekdays> = Weekdays::new;
    let _: fn(Weekdays, usize) -> bool = Weekdays::contains;
    let _: fn(Weekdays) -> usize = Weekdays::len;
    let _: fn(Weekdays) -> bool = Weekdays::is_empty;
    let _: fn(Weekdays, Weekdays) -> bool = Weekdays::is_within;
    let _: fn(Weekdays) -> Vec<usize> = |a| Weekdays::iter(a).collect();
    let _: fn(Weekdays, fn(usize) -> bool) -> Weekdays = Weekdays::filter;
    let _: fn(Weekdays, usize, usize) -> Option<usize> = Weekdays::back_from;
    let _: fn(Weekdays, usize) -> Option<usize> = Weekdays::shortest_gap;
    members!(Exception { skipped: Vec<u64>, added: Vec<u64>, late: Vec<[i64; 2]> });
    let _: usize = MAX_WEEK;
    let _: fn(MeetingId) -> RelationshipId = |id| id;
    let _: fn(PersonId, Weekdays) -> Bottleneck = Bottleneck::PersonOn;
    let _: fn(Weekdays) -> Bottleneck = Bottleneck::DailyLimit;
    let _: fn(Vec<MeetingId>) -> Bottleneck = Bottleneck::Overlap;
    let _: fn(MeetingId) -> Bottleneck = Bottleneck::Meeting;
    let _ = CertificateError::NoDailyLimit;
    let _: fn(Team<Gap>) -> Checked = Checked::IfTeamInfeasible;
    let _: fn(Team<Growth>) -> Instance = Instance::TeamOps;
    let _: fn(Team<Gap>) -> Instance = Instance::TeamDps;
    let _: fn(&'static Team<Growth>) -> Problem<'static> = Problem::Rates;
    let _: fn(&'static Team<Gap>) -> Problem<'static> = Problem::Gaps;
    let _: fn(String) -> SolutionError = SolutionError::Unsupported;
    let _: [fn(usize) -> TeamError; 3] =
        [TeamError::Week, TeamError::WeekInUse, TeamError::MeetingSize];
    let _: fn(String) -> TeamError = TeamError::RepeatedPerson;
    fields!(TeamError::WrongLength { week: usize, found: usize });
    fields!(TeamError::OutsideWeek { day: usize, week: usize });
    fields!(Violation::Overbooked { person: Option<PersonId>, day: Day, meetings: usize, places: u32 });
    fields!(Violation::ClosedDay { meeting: MeetingId, weekday: usize });
    fields!(Violation::TooIntricate { person: Option<PersonId> });
    has!(Team<Gap>: Clone, Debug, Eq, Send, Sync, From<Dps>);
    has!(TeamBuilder<Gap>: Clone, Debug, Default, Send, Sync);
    has!(TeamError: Clone, Eq, Error, Send, Sync);
    has!(Meeting<'static, Gap>: Copy, Send, Sync);
    has!(Problem<'static>: Copy, Debug, From<&'static Instance>, From<&'static Ops>, From<&'static Team<Gap>>);
    has!(Layout: Clone, Debug, Send, Sync);
    has!(Weekdays: Copy, Debug, Eq, Send, Sync);
    has!(Widening: Copy, Debug, Default, Send, Sync);
    has!(Absences: Clone, Debug, Default, Eq, Send, Sync);
    has!(Exceptions: Clone, Debug, Default, Eq, Send, Sync);
    has!(Exception: Clone, Debug, Default, Eq, Send, Sync);
}

fn poly_check() {
    use poly_check::poly_core::*;
    use poly_check::*;

    let _: fn(&'static Answer) -> Option<&'static Rota> = Answer::any_rota;
    let _: fn(Rational, Option<Baseline>) -> Promise = Promise::new;
    let _: fn(&'static Instance, &Answer) -> Verification = verify;
    let _: fn(
        &'static Instance,
        &Answer,
        fn(&Team<Gap>) -> Option<Evidence>,
        &dyn Stop,
    ) -> Verification = verify_with;
    let _: fn(&Team<Gap>) -> Vec<Bottleneck> = overloaded;
    let _: fn(&Verification) -> Verdict = Verification::verdict;
    let _: fn(&'static Verification) -> &'static [(Claim, Outcome)] = Verification::findings;
    let _: fn(&'static Verification) -> Vec<&'static str> =
        |a| Verification::unconfirmed(a).collect();
    let _: fn(&'static Verification) -> &'static [String] = Verification::excused;
    let _: fn(&Team<Gap>, &[u8], &dyn Stop) -> Result<(), ProofError> = replay;
    let _: fn(&Team<Gap>, &Schedule) -> usize = on_cadence;
    members!(Answer { status: Option<Status>, rota: Option<Rota>, heat: Option<Rational>, on_cadence: Option<usize>, lower_bound: Option<Rational>, optimality_gap: Option<Rational>, g_star: Option<Rational>, guarantee: Option<Promise>, certificate: Option<Certificate>, conflict: Option<Vec<MeetingId>>, overloaded: Option<Vec<PersonId>>, stretch: Option<(Rational, Rota)>, stretch_on_cadence: Option<usize>, listing: Option<Listing>, changes: Option<Changes>, mismatches: Vec<String> });
    members!(Rota { meetings: Vec<MeetingId>, schedule: Schedule, period: u64 });
    members!(Promise { factor: Rational, baseline: Option<Baseline> });
    members!(Listing { days: Option<Vec<Vec<u64>>>, exceptions: Exceptions, end: Option<u64>, absences: Absences, day_name: Option<DayName> });
    members!(Changes { added: Vec<MeetingId>, moved: Vec<MeetingId>, earlier: Option<Vec<Option<Recurrence>>> });
    let _ = [
        Claim::Instance,
        Claim::Status,
        Claim::Schedule,
        Claim::Heat,
        Claim::OnCadence,
        Claim::LowerBound,
        Claim::OptimalityGap,
        Claim::GStar,
        Claim::Guarantee,
        Claim::Infeasibility,
        Claim::Conflict,
        Claim::Overloaded,
        Claim::Stretch,
        Claim::Listing,
        Claim::Changes,
    ];
    let _ = [Verdict::Valid, Verdict::Invalid, Verdict::Undecided];
    let _ = [
        ProofError::NotAProof,
        ProofError::Version,
        ProofError::Foreign,
        ProofError::Cut,
        ProofError::TooLong,
        ProofError::Stopped,
    ];
    let _: (usize, &str) = (MAX_PROOF_BYTES, EMPTY_PROOF);
    let _: fn(&'static Verification) -> Vec<&'static str> = |a| a.faults().collect();
    let _: fn(&'static Verification) -> &'static [(usize, Team<Gap>)] = Verification::pending;
    let _: fn(&'static Verification) -> Option<&'static Heat> = Verification::heat;
    let _: fn(Bottleneck) -> Evidence = Evidence::Overload;
    let _: fn(Vec<u8>) -> Evidence = Evidence::Proof;
    let _: fn(Schedule) -> Evidence = Evidence::Schedule;
    let _ = Outcome::Confirmed;
    let _: [fn(String) -> Outcome; 2] = [Outcome::Refuted, Outcome::Unconfirmed];
    fields!(ProofError::Damaged { line: usize, cause: &str });
    fields!(ProofError::Wrong { line: usize, cause: &str });
    fields!(ProofError::TooHard { line: usize });
    has!(Answer: Clone, Debug, Default, Send, Sync);
    has!(Rota: Clone, Debug, From<Schedule>, Send, Sync);
    has!(Listing: Clone, Debug, Default, Send, Sync);
    has!(Changes: Clone, Debug, Default, Send, Sync);
    has!(Verification: Clone, Debug, Default, Send, Sync);
    has!(ProofError: Clone, Eq, Error, Send, Sync);
}

fn poly_approx() {
    use poly_approx::poly_core::*;
    use poly_approx::*;

    let _: fn(Approximation) -> Solution = Approximation::into_solution;
    let _: fn(&Team<Gap>, &dyn Stop) -> Option<Schedule> = team::poly_greedy_gaps;
    let _: fn(&Team<Growth>) -> Option<Approximation> = team::poly_greedy;
    let _: fn(&'static Team<Growth>, Rule) -> Option<Online<'static>> = Online::for_team;
    let _ = Origin::WeekByWeek;
}

fn poly_density() {
    use poly_density::poly_core::*;
    use poly_density::*;

    let _: fn(&WeightedMatching) -> usize = WeightedMatching::weekday;
    let _: fn(&FractionalSchedule, &Team<Gap>) -> Result<(), FractionalError> =
        FractionalSchedule::check_team;
    let _: fn(&Team<Gap>, &dyn Stop, fn(&Round)) -> Option<team::TeamDensity> =
        team::column_generation;
    let _: fn(&'static team::TeamDensity) -> Option<&'static Rational> = team::TeamDensity::exact;
    let _: fn(&'static team::TeamDensity) -> &'static Rational = team::TeamDensity::lower;
    let _: fn(&'static team::TeamDensity) -> &'static Rational = team::TeamDensity::upper;
    let _: fn(&'static team::TeamDensity) -> &'static FractionalSchedule =
        team::TeamDensity::schedule;
    let _: fn(&'static team::TeamDensity) -> Option<&'static Bottleneck> =
        team::TeamDensity::witness;
    let _: fn(&'static team::TeamDensity) -> Vec<u64> = |a| team::TeamDensity::prices(a).collect();
    let _: fn(&team::TeamDensity) -> Vec<Rational> = team::TeamDensity::dual_weights;
    let _: fn(&team::TeamDensity) -> Stage = team::TeamDensity::stage;
    let _: fn(&'static team::TeamDensity) -> &'static [Round] = team::TeamDensity::rounds;
    let _: fn(&LpDensity) -> Stage = LpDensity::stage;
    let _: fn(Stage) -> &'static str = Stage::name;
    let _: fn(&Team<Growth>, &dyn Stop) -> LowerBound = team::rounded_bound;
    let _: fn(&Team<Gap>, &dyn Stop) -> Option<Bottleneck> = team::overload;
    let _ = Stage::LeastSquares;
    has!(team::TeamDensity: Clone, Debug, PartialEq, Send, Sync);
}

fn poly_exact() {
    use poly_exact::poly_core::*;
    use poly_exact::*;

    let _: fn(&Team<Gap>, Certificate, &Limits, &dyn Stop) -> Certificate = team::shrink;
    let _: fn(&'static Team<Growth>, LowerBound, Heat, &Limits) -> Ladder<'static> =
        Ladder::for_team;
    let _: fn(&Team<Gap>, &Limits, &dyn Stop) -> Decision = team::decide;
    let _: fn(&Team<Gap>, &Limits, &dyn Stop) -> Proved = team::prove;
    let _: fn(Team<Gap>, &Limits) -> Prover = Prover::for_team;
    let _: fn(&Team<Gap>, &Limits, &dyn Stop) -> Verdict = team::search;
    let _: fn(Schedule) -> Proved = Proved::Feasible;
    let _: fn(String) -> Proved = Proved::Infeasible;
    let _ = Proved::Unknown;
}

fn poly_solve() {
    use poly_check::Evidence;
    use poly_exact::Limits;
    use poly_solve::poly_core::*;
    use poly_solve::*;
    use std::ops::ControlFlow;
    use std::time::Duration;

    let _: fn(&'static Instance, &Schedule, &Absences, u64) -> Exceptions = fit_dates;
    let _: fn(&'static Instance, &Absences) -> Option<Vec<Option<Recurrence>>> = carry_on;
    let _: fn(&Team<Gap>, &Limits, &dyn Stop) -> Option<Evidence> = evidence;
    let _: fn(&'static Instance, Duration) -> Result<Solution, SolutionError> = solve_for;
    let _: fn(&Options, &'static Instance) -> Result<Solution, SolutionError> = Options::solve;
    let _: fn(
        &Options,
        &'static Instance,
        &dyn Stop,
        fn(&Progress) -> ControlFlow<()>,
    ) -> Result<Solution, SolutionError> = Options::solve_with;
    let _: fn(Options, Duration) -> Options = Options::time_limit;
    let _: fn(Options, Vec<Option<Recurrence>>) -> Options = Options::replan;
    let _: fn(Options, Rational) -> Options = Options::stability;
}

fn poly_io() {
    use poly_check::{Answer, Evidence};
    use poly_io::poly_core::*;
    use poly_io::*;
    use std::io::{self, Empty, Sink};
    use std::ops::RangeInclusive;
    use std::path::PathBuf;
    use std::time::Duration;

    let _: fn(Slot, Option<Date>) -> Dates = Dates::new;
    let _: fn(Dates, Date) -> Dates = Dates::until;
    let _: fn(Dates, Vec<RangeInclusive<Date>>) -> Dates = Dates::holidays;
    let _: fn(Dates, Diary) -> Dates = Dates::diary;
    let _: fn(&Dates) -> Option<Date> = Dates::horizon;
    let _: fn(&Dates) -> u64 = Dates::end;
    let _: fn(&Dates, &Instance) -> Result<Absences, OptionError> = Dates::absences;
    let _: fn(
        Rational,
        std::vec::IntoIter<Meeting<'static, Gap>>,
        bool,
    ) -> json::Matching<'static> = json::Matching::new;
    let _: fn(Meeting<'static, Gap>, u64, bool) -> json::DualWeight<'static> =
        json::DualWeight::new;
    let _: fn(&'static json::Simulation, Sink) -> io::Result<()> = json::write;
    let _: fn(&'static Team<Gap>, &Bottleneck) -> json::Reason<'static> = json::Reason::bottleneck;
    let _: fn(&poly_check::Verification, Option<u64>) -> json::Verification =
        json::Verification::new;
    let _: fn(&'static Loaded) -> &'static Diary = Loaded::diary;
    let _: fn(&'static Diary, PersonId) -> &'static [RangeInclusive<Date>] = Diary::away;
    let _: fn(&'static Diary, PersonId) -> Option<&'static str> = Diary::email;
    let _: fn(&Diary, MeetingId) -> Option<Date> = Diary::last_met;
    let _: fn(&Diary) -> bool = Diary::has_dates;
    let _: fn(&Reader, Instance) -> Result<Loaded, ReadError> = Reader::apply;
    let _: fn(&Reader, Empty) -> Result<Saved, ReadError> = Reader::open;
    let _: fn(&Reader, PathBuf) -> Result<Saved, ReadError> = Reader::open_path;
    let _: fn(&Reader, Empty, Date) -> Result<Vec<RangeInclusive<Date>>, ReadError> =
        Reader::read_holidays;
    let _: fn(&Reader, PathBuf, Date) -> Result<Vec<RangeInclusive<Date>>, ReadError> =
        Reader::read_holidays_path;
    let _: fn(Reader, Vec<String>) -> Reader = Reader::people_columns;
    let _: fn(Reader, String) -> Reader = Reader::members;
    let _: fn(Reader, String) -> Reader = Reader::owner;
    let _: fn(Reader) -> Reader = Reader::everyone;
    let _: fn(Reader, String) -> Reader = Reader::names;
    let _: fn(Reader, String) -> Reader = Reader::title;
    let _: fn(Reader, String) -> Reader = Reader::days;
    let _: fn(Reader, String) -> Reader = Reader::last_met;
    let _: fn(Reader, u32) -> Reader = Reader::per_day;
    let _: fn(Reader, u32) -> Reader = Reader::max_daily;
    let _: fn(Reader, PathBuf) -> Reader = Reader::roster;
    let _: fn(Reader, String) -> Reader = Reader::roster_sheet;
    let _: fn(Reader, Date) -> Reader = Reader::start;
    let _: fn(Span) -> Duration = Span::duration;
    let _: fn(&Claims<'static>) -> poly_check::Verification = Claims::check;
    let _: fn(
        &Claims<'static>,
        fn(&Team<Gap>) -> Option<Evidence>,
        &dyn Stop,
    ) -> poly_check::Verification = Claims::check_with;
    let _: fn(Claims<'static>, &Previous) -> Claims<'static> = Claims::since;
    let _: fn(&'static Claims<'static>) -> &'static Answer = Claims::answer;
    let _: fn(&Previous) -> Vec<Option<Recurrence>> = Previous::recurrences;
    let _: fn(&Previous, &Schedule) -> Changes = Previous::changes;
    let _: fn(&'static Previous) -> &'static [String] = Previous::warnings;
    let _: fn(&Saved) -> Option<Date> = Saved::start;
    let _: fn(&'static Saved, &'static Instance, &Dates) -> Result<Claims<'static>, ReadError> =
        Saved::claims;
    let _: fn(&Saved, &Instance, &Dates) -> Result<Previous, ReadError> = Saved::previous;
    let _: fn(InstanceFormat, &Instance) -> Option<String> = InstanceFormat::caveat;
    let _: fn(Report<'static>, &'static Dates) -> Report<'static> = Report::dates;
    let _: fn(Report<'static>, &'static Exceptions) -> Report<'static> = Report::exceptions;
    let _: fn(Report<'static>, &'static Previous) -> Report<'static> = Report::replaces;
    let _: fn(Report<'static>) -> Report<'static> = Report::accept_stretch;
    let _: fn(&Report<'static>) -> String = Report::headline;
    let _: fn(&Report<'static>, OutputFormat, Sink) -> Result<Vec<String>, WriteError> =
        Report::write_and_warn;
    let _: fn(&Report<'static>) -> Option<String> = Report::changes;
    members!(Changes { added: Vec<MeetingId>, moved: Vec<MeetingId>, dropped: Vec<(Vec<String>, Option<String>)> });
    members!(json::Crosscheck { satisfiable: Option<bool>, schedulable: Option<bool>, agree: Option<bool>, assignment: Option<Vec<i32>>, people: Option<usize>, relationships: Option<usize> });
    members!(json::Density<'static> { problem: Option<String>, g_star: Option<Rational>, busiest: Option<String>, shannon_bound: Option<Rational>, density: Option<Rational>, lower: Option<Rational>, upper: Option<Rational>, stage: Option<String>, witness: Option<json::Reason<'static>>, settles: Option<String>, matchings: Option<Vec<json::Matching<'static>>>, dual_weights: Option<Vec<json::DualWeight<'static>>>, shannon_matchings: Option<Vec<json::Matching<'static>>> });
    members!(json::Matching<'static> { weight: Rational, weekday: Option<usize> });
    members!(json::DualWeight<'static> { z: Option<Rational>, price: Option<Rational> });
    members!(json::Simulation { algorithm: Option<String>, threshold: Option<String>, days: Option<u64>, meetings: Option<u64>, heat: Option<Rational>, g_star: Option<Rational>, hottest: Option<Vec<String>>, hottest_name: Option<String>, guarantee: Option<json::Promise> });
    members!(json::Verification { valid: Option<bool>, heat: Option<Rational>, period: Option<u64>, faults: Option<Vec<String>>, unconfirmed: Option<Vec<String>>, excused: Option<Vec<String>> });
    let _ = [InputFormat::Pajek, InputFormat::Markdown];
    let _: fn(Span) -> Slot = Slot::Span;
    has!(Dates: Clone, Debug, Default, Send, Sync);
    has!(Diary: Clone, Debug, Default, Eq, Send, Sync);
    has!(Previous: Clone, Debug, Send, Sync);
    has!(Changes: Clone, Debug, Eq, Send, Sync);
    has!(Saved: Debug, Send, Sync);
    has!(Span: Copy, Debug, Eq, Hash, Display, Send, Sync);
    has!(json::Promise: From<&'static Guarantee>, json::Serialize);
}
