//! Line and scatter plots as SVG.

mod axis;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::series::DashedLineSeries;

pub(super) use axis::Axis;

const WIDTH: u32 = 900;
const HEIGHT: u32 = 440;
const LEGEND_WIDTH: u32 = 220;

/// Okabe and Ito's colours, which readers with colour blindness can tell apart, with a darker yellow.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(130, 120, 20),
    RGBColor(0, 0, 0),
];

/// How a series is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    /// Measurements, joined.
    Line,
    /// Measurements, apart.
    Dots,
    /// A bound or a reference.
    Dashes,
}

struct Series {
    name: String,
    mark: Mark,
    points: Vec<(f64, f64)>,
}

pub(super) struct Plot {
    title: &'static str,
    x: Axis,
    y: Axis,
    series: Vec<Series>,
}

impl Plot {
    pub(super) fn new(title: &'static str, x: Axis, y: Axis) -> Self {
        Self { title, x, y, series: Vec::new() }
    }

    pub(super) fn title(&self) -> &str {
        self.title
    }

    /// Adds a series, without the points that have no place on the axes.
    pub(super) fn add(
        &mut self,
        mark: Mark,
        name: impl Into<String>,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) {
        let points = points.into_iter().filter(|&(x, y)| self.x.admits(x) && self.y.admits(y));
        self.series.push(Series { name: name.into(), mark, points: points.collect() });
    }

    pub(super) fn to_svg(&self) -> Result<String> {
        let mut svg = String::new();
        self.draw(SVGBackend::with_string(&mut svg, (WIDTH, HEIGHT)).into_drawing_area())?;
        Ok(svg)
    }

    fn draw(&self, page: DrawingArea<SVGBackend<'_>, Shift>) -> Result<()> {
        page.fill(&WHITE)?;
        let (area, legend) = page.split_horizontally(WIDTH - LEGEND_WIDTH);
        let points = || self.series.iter().flat_map(|series| &series.points);
        let mut chart = ChartBuilder::on(&area)
            .caption(self.title, ("sans-serif", 20))
            .margin(12)
            .x_label_area_size(46)
            .y_label_area_size(72)
            .build_cartesian_2d(
                self.x.fitted(points().map(|point| point.0)),
                self.y.fitted(points().map(|point| point.1)),
            )?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(228, 228, 228))
            .label_style(("sans-serif", 15))
            .x_desc(self.x.label)
            .y_desc(self.y.label)
            .draw()?;
        for (index, series) in self.series.iter().enumerate() {
            let colour = COLOURS[index % COLOURS.len()];
            let (pen, dot) = (colour.stroke_width(2), colour.mix(0.75).filled());
            let points = series.points.iter().copied();
            let y: i32 = 56 + 22 * index as i32;
            if series.mark == Mark::Dashes {
                chart.draw_series(DashedLineSeries::new(points, 6, 4, pen))?;
                for x in [0, 13] {
                    legend.draw(&PathElement::new([(x, y), (x + 9, y)], pen))?;
                }
            } else {
                if series.mark == Mark::Line {
                    chart.draw_series(LineSeries::new(points.clone(), pen))?;
                    legend.draw(&PathElement::new([(0, y), (22, y)], pen))?;
                }
                chart.draw_series(points.map(|point| Circle::new(point, 3, dot)))?;
                legend.draw(&Circle::new((11, y), 3, dot))?;
            }
            legend.draw(&Text::new(series.name.as_str(), (30, y - 5), ("sans-serif", 15)))?;
        }
        Ok(page.present()?)
    }
}
