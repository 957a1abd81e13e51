//! Serde for numbers and polycules. Whatever is read passes the constructors' checks.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserializer, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

use crate::{Gap, Growth, Polycule, Rational, Weight};

/// As a string, so that no reader rounds it.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// From a string or an integer. A float has been rounded already, so it is refused.
impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Number)
        } else {
            deserializer.deserialize_str(Number)
        }
    }
}

struct Number;

impl Visitor<'_> for Number {
    type Value = Rational;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an integer, or an exact number in a string such as \"0.5\" or \"1/3\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Rational, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Rational, E> {
        Ok(value.into())
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Rational, E> {
        Ok(value.into())
    }
}

#[derive(Serialize, Deserialize)]
struct Plain<'a> {
    #[serde(default)]
    people: Vec<Cow<'a, str>>,
    relationships: Vec<Row<'a>>,
}

#[derive(Deserialize)]
struct Row<'a> {
    a: Cow<'a, str>,
    b: Cow<'a, str>,
    #[serde(default)]
    growth: Option<Rational>,
    #[serde(default)]
    max_gap: Option<Rational>,
}

impl Serialize for Row<'_> {
    /// Binary formats go by position, so only text formats may leave the unused weight out.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let brief = serializer.is_human_readable();
        let mut row = serializer.serialize_struct("Row", 4 - usize::from(brief))?;
        row.serialize_field("a", &self.a)?;
        row.serialize_field("b", &self.b)?;
        for (name, weight) in [(Growth::NAME, &self.growth), (Gap::NAME, &self.max_gap)] {
            if weight.is_some() || !brief {
                row.serialize_field(name, weight)?;
            }
        }
        row.end()
    }
}

/// As `{"people": [...], "relationships": [{"a", "b", "growth" or "max_gap"}]}`.
impl<W: Weight> Serialize for Polycule<W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows = self.relationships().map(|one| {
            let [a, b] = self.names(one.id()).map(Cow::from);
            let weight = Some(one.weight().clone().into());
            let (growth, max_gap) =
                if W::NAME == Growth::NAME { (weight, None) } else { (None, weight) };
            Row { a, b, growth, max_gap }
        });
        let people: Vec<Cow<'_, str>> =
            self.people().map(|person| self.name(person).into()).collect();
        Plain { people, relationships: rows.collect() }.serialize(serializer)
    }
}

/// `people` may be left out: it fixes the order of ids and keeps those without a relationship.
impl<'de, W: Weight> Deserialize<'de> for Polycule<W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let plain = Plain::deserialize(deserializer)?;
        let mut builder = Self::builder();
        for name in &plain.people {
            builder.new_person(name).map_err(de::Error::custom)?;
        }
        for (index, row) in plain.relationships.into_iter().enumerate() {
            let fail = |cause: &dyn fmt::Display| {
                de::Error::custom(format_args!("relationship {}: {cause}", index + 1))
            };
            let value = if W::NAME == Growth::NAME { row.growth } else { row.max_gap };
            let value = value.ok_or_else(|| fail(&format_args!("`{}` is missing", W::NAME)))?;
            let weight = value.try_into().map_err(|error| fail(&error))?;
            builder.new_pair(&row.a, &row.b, weight).map_err(|error| fail(&error))?;
        }
        Ok(builder.build())
    }
}
