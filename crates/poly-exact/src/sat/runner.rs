//! Runs varisat so that it can be stopped.
//!
//! varisat has no limits of its own, but gives up once its proof writer fails. It buffers 8 KiB
//! of proof, which on a large formula can be seconds of search. So it runs on its own thread while
//! the caller's thread watches the stop rule: the caller returns at once, and the solver ends at
//! its next write.

use std::io::{self, Write};
use std::sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;
use std::{fmt, thread};

use poly_core::Stop;
use varisat::config::SolverConfigUpdate;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver, Var};

use super::Cnf;
use super::trace::Trace;

const POLL: Duration = Duration::from_millis(5);

/// What to ask of a run besides its answer. By default: nothing, and no work limit.
#[derive(Default)]
#[must_use]
pub struct SatOptions<'a> {
    work_limit: Option<u64>,
    check_proof: bool,
    activity_decay: Option<f32>,
    cnf: Option<Box<dyn Write + 'a>>,
    drat: Option<Box<dyn Write + 'a>>,
}

impl<'a> SatOptions<'a> {
    /// Gives up after this much work, counted in bytes of DRAT proof whether or not the proof is
    /// kept. Unlike a deadline, it ends every run at the same point.
    pub fn work_limit(mut self, proof_bytes: u64) -> Self {
        self.work_limit = Some(proof_bytes);
        self
    }

    /// Has varisat's checker verify each step of the proof as it is made.
    pub fn check_proof(mut self, check: bool) -> Self {
        self.check_proof = check;
        self
    }

    /// Writes the formula as DIMACS CNF. A run that ends undecided may leave it incomplete.
    pub fn write_cnf(mut self, out: impl Write + 'a) -> Self {
        self.cnf = Some(Box::new(out));
        self
    }

    /// Writes the solver's steps as textual DRAT. They are a proof only if the formula turns out
    /// to be unsatisfiable.
    pub fn write_drat(mut self, out: impl Write + 'a) -> Self {
        self.drat = Some(Box::new(out));
        self
    }

    /// The same limit and checking, for another run that writes nothing.
    pub fn without_writers(&self) -> SatOptions<'static> {
        let Self { work_limit, check_proof, activity_decay, .. } = *self;
        SatOptions { work_limit, check_proof, activity_decay, cnf: None, drat: None }
    }

    /// How much of a variable's VSIDS activity outlasts each conflict: from 0.5 to below 1.
    pub(super) fn activity_decay(mut self, decay: f32) -> Self {
        self.activity_decay = Some(decay);
        self
    }
}

impl fmt::Debug for SatOptions<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("SatOptions")
            .field("work_limit", &self.work_limit)
            .field("check_proof", &self.check_proof)
            .finish_non_exhaustive()
    }
}

/// Whether a formula can be satisfied.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub enum Answer {
    /// It can, by these values.
    Satisfiable(Model),
    /// It cannot.
    Unsatisfiable,
    /// A limit ended the work first.
    Unknown,
}

/// A value for each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model(Vec<bool>);

impl Model {
    /// Whether a DIMACS literal is true. A variable that the formula lacks is false.
    pub fn holds(&self, literal: i32) -> bool {
        self.0.get(literal.unsigned_abs() as usize).is_some_and(|&value| value) == (literal > 0)
    }
}

/// Why a run has no answer, other than a limit.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SatError {
    /// The CNF's writer failed.
    #[error("cannot write the CNF: {0}")]
    WriteCnf(io::Error),
    /// The proof's writer failed.
    #[error("cannot write the DRAT proof: {0}")]
    WriteDrat(io::Error),
    /// A variable is beyond what varisat can number.
    #[error("the SAT solver cannot take {0} variables")]
    TooManyVariables(usize),
    /// The solver's thread did not start.
    #[error("cannot start the SAT solver: {0}")]
    Start(io::Error),
    /// The solver broke down, or its proof or model failed a check. This is a bug.
    #[error("the SAT solver gave no answer that passes its check")]
    Rejected,
}

enum Message {
    Proof(Vec<u8>),
    Done(Answer, Option<Trace>),
}

impl Cnf {
    /// Decides the formula with varisat: exponential time at worst. Returns within milliseconds
    /// of `stop` firing, also while loading or checking.
    pub fn solve(self, options: SatOptions<'_>, stop: &dyn Stop) -> Result<Answer, SatError> {
        Ok(self.run(options, None, stop)?.0)
    }

    /// As [`solve`](Self::solve), with the solver's steps added to a trace.
    pub(super) fn run(
        self,
        mut options: SatOptions<'_>,
        trace: Option<Trace>,
        stop: &dyn Stop,
    ) -> Result<(Answer, Option<Trace>), SatError> {
        if self.variable_count() > Var::max_count() {
            return Err(SatError::TooManyVariables(self.variable_count()));
        }
        if let Some(out) = options.cnf.take()
            && !self.write(out, stop).map_err(SatError::WriteCnf)?
        {
            return Ok((Answer::Unknown, None));
        }
        let (sender, receiver) = sync_channel(64);
        let meter = Meter { sender, left: options.work_limit.unwrap_or(u64::MAX) };
        let (check_proof, decay) = (options.check_proof, options.activity_decay);
        thread::Builder::new()
            .name("varisat".to_owned())
            .spawn(move || work(self, check_proof, decay, trace, meter))
            .map_err(SatError::Start)?;

        let mut drat: Box<dyn Write> = options.drat.unwrap_or_else(|| Box::new(io::sink()));
        let mut tail = vec![b'\n'];
        while !stop.should_stop() {
            match receiver.recv_timeout(POLL) {
                Ok(Message::Proof(bytes)) => {
                    drat.write_all(&bytes).map_err(SatError::WriteDrat)?;
                    tail.drain(..tail.len().saturating_sub(3));
                    tail.extend(&bytes[bytes.len().saturating_sub(3)..]);
                }
                Ok(Message::Done(answer, trace)) => {
                    // varisat omits the closing empty clause when loading alone refutes a formula.
                    if answer == Answer::Unsatisfiable && !tail.ends_with(b"\n0\n") {
                        drat.write_all(b"0\n").map_err(SatError::WriteDrat)?;
                    }
                    return drat.flush().map(|()| (answer, trace)).map_err(SatError::WriteDrat);
                }
                Err(RecvTimeoutError::Timeout) => {}
                // varisat's checker reports a wrong step by ending the thread.
                Err(RecvTimeoutError::Disconnected) => return Err(SatError::Rejected),
            }
        }
        Ok((Answer::Unknown, None))
    }
}

/// The proof writer. It fails when the work is spent or nobody waits for the answer.
struct Meter {
    sender: SyncSender<Message>,
    left: u64,
}

impl Write for Meter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.left =
            self.left.checked_sub(bytes.len() as u64).ok_or(io::ErrorKind::QuotaExceeded)?;
        self.sender.send(Message::Proof(bytes.to_vec())).or(Err(io::ErrorKind::BrokenPipe))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The solver's thread. `None` if the caller has left.
fn work(
    cnf: Cnf,
    check_proof: bool,
    decay: Option<f32>,
    mut trace: Option<Trace>,
    meter: Meter,
) -> Option<()> {
    let sender = meter.sender.clone();
    let mut solver = Solver::new();
    solver.config(&SolverConfigUpdate { vsids_decay: decay, ..SolverConfigUpdate::new() }).ok()?;
    solver.write_proof(meter, ProofFormat::Drat);
    if let Some(trace) = &mut trace {
        solver.add_proof_processor(trace);
    }
    if check_proof {
        solver.enable_self_checking();
    }
    let mut literals: Vec<Lit> = Vec::new();
    for (index, clause) in cnf.clauses().enumerate() {
        if index % 16_384 == 0 {
            // Loading writes no proof, so ask whether the caller is still there.
            sender.send(Message::Proof(Vec::new())).ok()?;
        }
        literals.clear();
        literals.extend(clause.iter().map(|&literal| Lit::from_dimacs(literal as isize)));
        solver.add_clause(&literals);
    }
    let mut values = vec![false; cnf.variable_count() + 1];
    drop(cnf);
    let answer = match solver.solve() {
        Ok(true) => {
            for literal in solver.model()? {
                values[literal.index() + 1] = literal.is_positive();
            }
            Answer::Satisfiable(Model(values))
        }
        Ok(false) => Answer::Unsatisfiable,
        Err(_) => Answer::Unknown,
    };
    // The solver borrows the trace.
    drop(solver);
    sender.send(Message::Done(answer, trace)).ok()
}
