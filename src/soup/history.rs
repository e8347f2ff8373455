//! What a plot needs of one run.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::molecule::Molecule;
use super::reducer::Reducer;
use super::{Row, Soup};

/// A plot has no room for more points in a line.
const MAX_POINTS: usize = 400;
/// More than a plot shows, since later rows may change which are the commonest.
const SAVED_SPECIES: usize = 20;
/// A smaller share is too thin to be drawn.
const THINNEST: f64 = 0.005;

/// Evenly spaced rows of a run, and the last, in bounded memory.
#[derive(Debug, Default)]
pub(crate) struct History {
    points: Vec<Point>,
    rows: u64,
    /// The logarithm of the number of rows between two points.
    thinning: u32,
}

#[derive(Debug)]
struct Point {
    /// Which row it is, counting from 0.
    number: u64,
    row: Row,
    shares: Vec<(Arc<Molecule>, f64)>,
}

impl History {
    /// Adds the latest row of `soup`.
    #[expect(clippy::cast_precision_loss, reason = "there are at most 10⁸ members")]
    pub fn record(&mut self, row: Row, soup: &Soup) {
        let is_kept = |point: &Point, thinning| point.number.trailing_zeros() >= thinning;
        self.points.pop_if(|last| !is_kept(last, self.thinning));
        if self.points.len() == MAX_POINTS {
            self.thinning += 1;
            self.points.retain(|point| is_kept(point, self.thinning));
        }
        let shares = soup.census.living().filter_map(|it| {
            let share = f64::from(it.count) / row.members as f64;
            (share >= THINNEST).then(|| (Arc::clone(&it.molecule), share))
        });
        self.points.push(Point { number: self.rows, row, shares: shares.collect() });
        self.rows += 1;
    }

    /// As text for [`Self::restore`], with only the commonest species.
    pub fn saved(&self) -> String {
        let points: Vec<_> = self.points.iter().map(|it| (it.number, it.row)).collect();
        serde_json::json!((points, self.commonest(SAVED_SPECIES), self.rows, self.thinning))
            .to_string()
    }

    pub fn restore(text: &str) -> Option<Self> {
        type Saved = (Vec<(u64, Row)>, Vec<(String, Vec<f64>)>, u64, u32);
        let (points, species, rows, thinning): Saved = serde_json::from_str(text).ok()?;
        let point = |(number, row)| Point { number, row, shares: Vec::new() };
        let mut points: Vec<_> = points.into_iter().map(point).collect();
        let mut reducer = Reducer::default();
        for (term, shares) in species {
            let molecule = reducer.read(&term)?;
            for (point, share) in points.iter_mut().zip(shares) {
                point.shares.push((Arc::clone(&molecule), share));
            }
        }
        Some(Self { points, rows, thinning })
    }

    pub(super) fn rows(&self) -> impl DoubleEndedIterator<Item = &Row> + Clone {
        self.points.iter().map(|point| &point.row)
    }

    /// The text of the `most` species with the largest mean share, and their share in each row.
    pub(super) fn commonest(&self, most: usize) -> Vec<(String, Vec<f64>)> {
        let mut totals = FxHashMap::<&Molecule, f64>::default();
        for (molecule, share) in self.points.iter().flat_map(|point| &point.shares) {
            *totals.entry(molecule).or_default() += share;
        }
        let mut totals = Vec::from_iter(totals);
        totals.sort_by(|(a, x), (b, y)| y.total_cmp(x).then_with(|| a.atoms.cmp(&b.atoms)));
        let mut reducer = Reducer::default();
        let series = totals.into_iter().take(most).map(|(molecule, _)| {
            let share = |point: &Point| {
                point.shares.iter().find(|it| *it.0 == *molecule).map_or(0.0, |it| it.1)
            };
            (reducer.text(molecule), self.points.iter().map(share).collect())
        });
        series.collect()
    }
}
