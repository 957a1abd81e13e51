//! From any formula to one of at most three literals a clause.

use foldhash::HashSet;

use crate::Formula;

/// One clause of at most three literals.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    /// The formula's clause, counted from 1.
    pub(crate) clause: u32,
    /// Its position among that clause's pieces, counted from 1.
    pub(crate) part: u32,
    pub(crate) literals: [Option<i32>; 3],
}

/// Drops tautologies and repeated literals, and chains each long clause through new variables,
/// numbered after the declared ones: (a b c d e) becomes (a b y) (-y c z) (-z d e).
/// Linear time and space.
pub(crate) fn split(formula: &Formula) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::with_capacity(formula.clause_count());
    let mut last_variable = formula.variable_count() as i32;
    for (clause, given) in (1..).zip(formula.clauses()) {
        let mut seen: HashSet<i32> = HashSet::default();
        let mut distinct: Vec<i32> = given.iter().copied().filter(|&l| seen.insert(l)).collect();
        if distinct.iter().any(|literal| seen.contains(&-literal)) {
            continue;
        }
        let mut rest: &mut [i32] = &mut distinct;
        let mut part = 1;
        while rest.len() > 3 {
            last_variable += 1;
            pieces.push(Piece {
                clause,
                part,
                literals: [rest[0], rest[1], last_variable].map(Some),
            });
            rest = &mut rest[1..];
            rest[0] = -last_variable;
            part += 1;
        }
        pieces.push(Piece { clause, part, literals: [0, 1, 2].map(|at| rest.get(at).copied()) });
    }
    pieces
}
