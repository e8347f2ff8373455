//! Runs as an SVG picture: species, entropy, and the shares of the commonest species.
#![expect(clippy::cast_precision_loss, reason = "a picture is less exact still")]

use std::fmt::{self, Display, Formatter};

use super::{History, Row};
use crate::text::clip;
use crate::trace::Markup;

const WIDTH: f64 = 720.0;
const LEFT: f64 = 64.0;
const RIGHT: f64 = WIDTH - 36.0;
/// The height of a panel, and the distance from one to the next.
const PANEL: f64 = 140.0;
const PITCH: f64 = 200.0;
const TOP: f64 = 36.0;
/// The height of a line of the legend.
const LINE: f64 = 18.0;
/// Okabe and Ito's, which people with colour blindness can tell apart.
const COLOURS: [&str; 6] = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];

/// The first run is drawn in colour and has its shares shown. The others are grey.
pub(crate) struct Plot<'a>(pub &'a [History]);

/// From figures to places, from 0 to a round number.
#[derive(Clone, Copy)]
struct Axis {
    step: f64,
    end: f64,
    from: f64,
    to: f64,
}

impl Axis {
    /// Its ticks are at least `finest` apart.
    fn new(largest: f64, finest: f64, from: f64, to: f64) -> Self {
        let powers = std::iter::successors(Some(finest), |power| Some(power * 10.0));
        let mut steps = powers.flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * power));
        let step = steps.find(|step| step * 5.0 >= largest).unwrap_or(finest);
        Self { step, end: (largest / step).ceil().max(1.0) * step, from, to }
    }

    fn place(self, figure: f64) -> f64 {
        self.from + (self.to - self.from) * figure / self.end
    }

    fn ticks(self) -> impl Iterator<Item = f64> {
        let ticks = (0..).map(move |count| (f64::from(count) * self.step * 100.0).round() / 100.0);
        ticks.take_while(move |&tick| tick < self.end + self.step / 2.0)
    }
}

impl Plot<'_> {
    /// More lines than this would hide each other.
    pub const MAX_RUNS: usize = 50;

    fn largest(&self, figure: fn(&Row) -> f64) -> f64 {
        self.0.iter().flat_map(History::rows).map(figure).fold(0.0, f64::max)
    }

    fn time(&self) -> Axis {
        Axis::new(self.largest(|row| row.collisions as f64), 1.0, LEFT, RIGHT)
    }

    /// The title, the grid and the labels of a panel.
    fn frame(
        &self,
        out: &mut Formatter,
        title: &str,
        y: Axis,
        label: fn(f64) -> String,
    ) -> fmt::Result {
        writeln!(out, r#"<text x="{LEFT}" y="{}" font-weight="bold">{title}</text>"#, y.to - 12.0)?;
        for tick in y.ticks() {
            let (at, x) = (y.place(tick), LEFT - 8.0);
            writeln!(out, r##"<path d="M{LEFT} {at:.1}H{RIGHT}" stroke="#ddd"/>"##)?;
            let (y, label) = (at + 4.0, label(tick));
            writeln!(out, r#"<text x="{x}" y="{y:.1}" text-anchor="end">{label}</text>"#)?;
        }
        let time = self.time();
        time.ticks().try_for_each(|tick| {
            let (x, y, label) = (time.place(tick), y.from + 18.0, short(tick));
            writeln!(out, r#"<text x="{x:.1}" y="{y}" text-anchor="middle">{label}</text>"#)
        })
    }

    /// A line for each run, with the first on top.
    fn lines(&self, out: &mut Formatter, y: Axis, figure: impl Fn(&Row) -> f64) -> fmt::Result {
        let time = self.time();
        self.0.iter().enumerate().rev().try_for_each(|(place, run)| {
            let (colour, width) = if place == 0 { (COLOURS[0], 2) } else { ("#aaa", 1) };
            write!(out, r#"<polyline fill="none" stroke="{colour}" stroke-width="{width}" "#)?;
            let places =
                run.rows().map(|row| (time.place(row.collisions as f64), y.place(figure(row))));
            points(out, places.clone())?;
            // Where rows are few, a line between two is no measurement.
            let is_marked = place == 0 && run.rows().count() <= 50;
            places.filter(|_| is_marked).try_for_each(|(x, y)| {
                writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}"/>"#)
            })
        })
    }

    /// Each species as a band on top of those before it, and the legend.
    fn shares(&self, out: &mut Formatter, y: Axis, species: &[(String, Vec<f64>)]) -> fmt::Result {
        let (time, rows) = (self.time(), self.0.iter().take(1).flat_map(History::rows));
        let mut edge: Vec<_> =
            rows.map(|row| (time.place(row.collisions as f64), y.from)).collect();
        let mut line = y.from + 62.0;
        for ((term, shares), colour) in species.iter().zip(COLOURS) {
            let below = edge.clone();
            edge.iter_mut()
                .zip(shares)
                .for_each(|(point, share)| point.1 -= y.from - y.place(share * 100.0));
            write!(out, r#"<polygon fill="{colour}" "#)?;
            points(out, edge.iter().copied().chain(below.into_iter().rev()))?;
            let (term, x, top) = (clip(term, 80), LEFT + 18.0, line - 10.0);
            let term = Markup(&term);
            writeln!(
                out,
                r#"<rect x="{LEFT}" y="{top}" width="12" height="12" fill="{colour}"/>"#
            )?;
            writeln!(out, r#"<text x="{x}" y="{line}" font-family="monospace">{term}</text>"#)?;
            line += LINE;
        }
        Ok(())
    }
}

impl Display for Plot<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let species = self.0.first().map(|run| run.commonest(COLOURS.len())).unwrap_or_default();
        let seeds = || self.0.iter().filter_map(|run| run.rows().next()).map(|row| row.seed);
        let first = seeds().next().unwrap_or(0);
        let runs = match seeds().count() {
            0 | 1 => format!("seed {first}"),
            runs => format!("{runs} runs, with seed {first} in colour"),
        };
        let axis = |panel: f64, largest, finest| {
            Axis::new(largest, finest, TOP + panel * PITCH + PANEL, TOP + panel * PITCH)
        };
        let height = TOP + 2.0 * PITCH + PANEL + 60.0 + LINE * species.len() as f64;
        writeln!(
            out,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12" fill="#222" role="img">
<title>The course of a soup: {runs}</title>
<rect width="100%" height="100%" fill="#fff"/>"##
        )?;

        // A soup soon has a hundredth of the species that it began with.
        let decades = |row: &Row| (row.species.max(1) as f64).log10();
        let y = axis(0.0, self.largest(decades), 1.0);
        self.frame(out, &format!("Species ({runs})"), y, |tick| short(10_f64.powf(tick).round()))?;
        self.lines(out, y, decades)?;

        let y = axis(1.0, self.largest(|row| row.entropy), 0.1);
        self.frame(out, "Entropy, in base 10", y, short)?;
        self.lines(out, y, |row| row.entropy)?;

        let stacked = |point: usize| species.iter().map(|it| it.1[point]).sum::<f64>();
        let points = species.first().map_or(0, |it| it.1.len());
        let highest = (0..points).map(stacked).fold(0.0, f64::max).min(1.0);
        let (y, title) = (axis(2.0, highest * 100.0, 1.0), "Shares of the commonest species");
        self.frame(out, &format!("{title} (seed {first})"), y, |tick| format!("{tick}%"))?;
        let (x, line) = (LEFT.midpoint(RIGHT), y.from + 38.0);
        writeln!(out, r#"<text x="{x}" y="{line}" text-anchor="middle">collisions</text>"#)?;
        self.shares(out, y, &species)?;
        writeln!(out, "</svg>")
    }
}

/// Ends an element with its points.
fn points(out: &mut Formatter, mut points: impl Iterator<Item = (f64, f64)>) -> fmt::Result {
    out.write_str("points=\"")?;
    points.try_for_each(|(x, y)| write!(out, "{x:.1},{y:.1} "))?;
    writeln!(out, "\"/>")
}

/// `20k` for 20,000.
fn short(figure: f64) -> String {
    let units = [(1e9, 1e9, "G"), (1e6, 1e6, "M"), (1e4, 1e3, "k")];
    let unit = units.into_iter().find(|&(least, ..)| figure >= least);
    unit.map_or_else(
        || figure.to_string(),
        |(_, size, letter)| format!("{}{letter}", figure / size),
    )
}
