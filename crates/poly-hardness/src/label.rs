//! What each person and relationship is there for.

use std::fmt;
use std::ops::Not;

/// A side of the bipartite polycule: the paper's male and female. The clock is on the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The clock's side.
    Left,
    /// The other side.
    Right,
}

/// The slots (Definition 5.4) in which a relationship meets in every valid schedule, once days
/// are counted so that the clock reads red, blue, green, red, blue, purple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Colour {
    /// Days 0 modulo 3.
    Red,
    /// Days 1 modulo 3.
    Blue,
    /// Days 2 modulo 6.
    Green,
    /// Days 5 modulo 6.
    Purple,
    /// Red if this DIMACS literal is true, and blue if it is false.
    Literal(i32),
    /// Not tied to one colour.
    Free,
}

/// One gadget of a reduction. A pendant person belongs to the gadget of their partner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Gadget {
    /// The True Clock, which defines the colours.
    Clock,
    /// The variable of this number. Numbers above the formula's count join split clauses.
    Variable(u32),
    /// The nth F6 flipper, which turns a green 6 into a purple one or back.
    Flipper6(u32),
    /// The nth F3 flipper, which turns a red 3 into a blue one or back.
    Flipper3(u32),
    /// The duplicator of the 3s of this colour.
    Duplicator3(Colour),
    /// The duplicator of the green or the purple 6s.
    Duplicator6(Colour),
    /// An OR node and its three inverters.
    Or {
        /// The formula's clause, counted from 1.
        clause: u32,
        /// 1, or more for the later pieces of a clause of over three literals.
        part: u32,
    },
    /// The nth tension gadget, which forces up to four clauses to be true.
    Tension(u32),
}

/// The place of a person or a relationship in a reduction.
///
/// A relationship has the gadget and side of the person who offers it. A person has the colour of
/// the relationship that they exist to offer or to hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub(crate) name: String,
    pub(crate) gadget: Gadget,
    pub(crate) side: Side,
    pub(crate) colour: Colour,
}

impl Label {
    /// A unique, readable name: `c2.or` for a person, `3 red: clock to dup3.red` for a relationship.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The gadget.
    pub fn gadget(&self) -> Gadget {
        self.gadget
    }

    /// The side.
    pub fn side(&self) -> Side {
        self.side
    }

    /// The colour.
    pub fn colour(&self) -> Colour {
        self.colour
    }
}

impl Not for Side {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

impl Colour {
    /// Swaps red with blue, and green with purple.
    pub(crate) fn flipped(self) -> Self {
        match self {
            Self::Red => Self::Blue,
            Self::Blue => Self::Red,
            Self::Green => Self::Purple,
            Self::Purple => Self::Green,
            Self::Literal(literal) => Self::Literal(-literal),
            Self::Free => Self::Free,
        }
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Red => out.write_str("red"),
            Self::Blue => out.write_str("blue"),
            Self::Green => out.write_str("green"),
            Self::Purple => out.write_str("purple"),
            Self::Literal(literal @ 0..) => write!(out, "x{literal}"),
            Self::Literal(literal) => write!(out, "not-x{}", literal.unsigned_abs()),
            Self::Free => out.write_str("free"),
        }
    }
}

/// The start of the names of the gadget's people.
impl fmt::Display for Gadget {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Clock => out.write_str("clock"),
            Self::Variable(number) => write!(out, "x{number}"),
            Self::Flipper6(number) => write!(out, "flip6.{number}"),
            Self::Flipper3(number) => write!(out, "flip3.{number}"),
            Self::Duplicator3(colour) => write!(out, "dup3.{colour}"),
            Self::Duplicator6(colour) => write!(out, "dup6.{colour}"),
            Self::Or { clause, part: 1 } => write!(out, "c{clause}"),
            Self::Or { clause, part } => write!(out, "c{clause}.part{part}"),
            Self::Tension(number) => write!(out, "tension.{number}"),
        }
    }
}
