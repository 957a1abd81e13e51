//! Definition 5.3: the variable, duplication, clause and tension layers.

use poly_core::Stop;

use crate::gadgets::OrLinks;
use crate::split::Piece;
use crate::supply::Supply;
use crate::wiring::{Stub, Wiring};
use crate::{Colour, Gadget, Side};

/// The side of the OR nodes, and so of whoever feeds an inverter or a tension node.
const OR_SIDE: Side = Side::Left;
/// The clauses that share a tension node, one for each of its blue days in 12.
pub(crate) const CLAUSES_PER_TENSION: usize = 4;

/// The closed wiring, and the OR gadget of each piece. `None` if `stop` fires.
pub(crate) fn wire(pieces: &[Piece], stop: &dyn Stop) -> Option<(Wiring, Vec<OrLinks>)> {
    let mut supply = Supply::new();
    for literal in pieces.iter().flat_map(|piece| piece.literals).flatten() {
        supply.add_variable(literal.abs());
    }
    let mut ors: Vec<OrLinks> = Vec::with_capacity(pieces.len());
    for (number, batch) in (1..).zip(pieces.chunks(CLAUSES_PER_TENSION)) {
        if stop.should_stop() {
            return None;
        }
        let mut outputs: Vec<Stub> = Vec::with_capacity(batch.len());
        for &Piece { clause, part, literals } in batch {
            // A missing literal is a blue 3, which is false.
            let inputs = literals.map(|literal| {
                supply.three(literal.map_or(Colour::Blue, Colour::Literal), OR_SIDE)
            });
            let red = supply.three(Colour::Red, !OR_SIDE);
            let (output, links) = supply.wiring.or(Gadget::Or { clause, part }, inputs, red);
            outputs.push(output);
            ors.push(links);
        }
        let constants = [
            supply.three(Colour::Red, OR_SIDE),
            supply.six(Colour::Green, OR_SIDE),
            supply.six(Colour::Purple, OR_SIDE),
        ];
        supply.wiring.tension(number, outputs, constants);
    }
    let mut wiring = supply.wiring;
    wiring.close();
    Some((wiring, ors))
}
