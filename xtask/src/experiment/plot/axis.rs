//! Linear, logarithmic and named axes behind one type.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

#[derive(Clone)]
enum Scale {
    Linear,
    Log,
    /// The names stand at 0, 1, 2 and so on.
    Names(Vec<String>),
}

#[derive(Clone)]
pub(in crate::experiment) struct Axis {
    pub(super) label: &'static str,
    scale: Scale,
    range: Range<f64>,
}

impl Axis {
    pub(in crate::experiment) fn linear(label: &'static str) -> Self {
        Self { label, scale: Scale::Linear, range: 0.0..1.0 }
    }

    pub(in crate::experiment) fn log(label: &'static str) -> Self {
        Self { scale: Scale::Log, ..Self::linear(label) }
    }

    pub(in crate::experiment) fn names(label: &'static str, names: Vec<String>) -> Self {
        Self { scale: Scale::Names(names), ..Self::linear(label) }
    }

    /// The axis with room for these values.
    pub(super) fn fitted(&self, values: impl Iterator<Item = f64>) -> Self {
        let (low, high): (f64, f64) = values
            .map(|value| (value, value))
            .reduce(|(low, high), (value, _)| (low.min(value), high.max(value)))
            .unwrap_or((1.0, 1.0));
        let range = match &self.scale {
            Scale::Linear => {
                let margin = if high > low { (high - low) * 0.04 } else { 0.5 };
                low - margin..high + margin
            }
            Scale::Log => {
                let margin = (high / low).powf(0.04).max(1.05);
                low / margin..high * margin
            }
            Scale::Names(names) => -0.5..names.len() as f64 - 0.5,
        };
        Self { range, ..self.clone() }
    }

    /// Whether the value has a place on the axis.
    pub(super) fn admits(&self, value: f64) -> bool {
        self.straighten(value).is_finite()
    }

    fn straighten(&self, value: f64) -> f64 {
        if matches!(self.scale, Scale::Log) { value.ln() } else { value }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        let straight = self.straighten(self.range.start)..self.straighten(self.range.end);
        RangedCoordf64::from(straight).map(&self.straighten(*value), pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.max_num_points() == 0 {
            return Vec::new();
        }
        match &self.scale {
            Scale::Linear => RangedCoordf64::from(self.range.clone()).key_points(hint),
            Scale::Log => {
                let wide = self.range.end / self.range.start > 2e3;
                let steps: &[f64] = if wide { &[1.0] } else { &[1.0, 2.0, 5.0] };
                (-6..20)
                    .flat_map(|power| steps.iter().map(move |step| step * 10f64.powi(power)))
                    .filter(|tick| self.range.contains(tick))
                    .collect()
            }
            Scale::Names(names) => (0..names.len()).map(|index| index as f64).collect(),
        }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        match &self.scale {
            Scale::Names(names) => names[*value as usize].clone(),
            _ if *value >= 1e7 => format!("{value:e}"),
            _ => ((value * 1e6).round() / 1e6 + 0.0).to_string(),
        }
    }
}
