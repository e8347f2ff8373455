//! What is observed of a soup.

use serde_json::Number;

use super::census::Census;

/// The state of a soup, and what has happened since the row before.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Row {
    /// The seed of the run.
    pub seed: u64,
    /// The collisions since the start.
    pub collisions: u64,
    /// The number of members.
    pub members: usize,
    /// The number of distinct terms among them.
    pub species: usize,
    /// Shannon's entropy of the species' shares, in base 10 and to six places.
    pub entropy: f64,
    /// The species that the row before did not have. At collision 0 all are new.
    pub new: usize,
    /// The mean number of nodes in a member, to six places.
    pub mean_size: f64,
    /// The collisions since the row before whose product joined the soup.
    pub reactive: u64,
    /// Those that gave no normal form within the limits.
    pub limited: u64,
    /// Those whose product was rejected, by a filter or as a copy.
    pub filtered: u64,
}

impl Row {
    /// Fills in what `census` shows.
    #[expect(clippy::cast_precision_loss, reason = "the figures are rounded anyway")]
    pub(super) fn observing(self, census: &Census) -> Self {
        let living = census.living();
        let members: usize = living.clone().map(|it| it.count as usize).sum();
        let nodes: u64 =
            living.clone().map(|it| u64::from(it.count) * it.molecule.size() as u64).sum();
        let entropy = living.clone().fold(0.0, |sum, it| {
            let share = f64::from(it.count) / members as f64;
            sum - share * share.log10()
        });
        // The last digits of a logarithm differ between computers.
        let rounded = |figure: f64| (figure * 1e6).round() / 1e6;
        Self {
            members,
            species: living.len(),
            entropy: rounded(entropy),
            new: living.filter(|it| !it.is_noted || self.collisions == 0).count(),
            mean_size: rounded(nodes as f64 / members.max(1) as f64),
            ..self
        }
    }

    /// Its columns, by name.
    pub(crate) fn fields(&self) -> [(&'static str, Number); 10] {
        let figure = |value| Number::from_f64(value).unwrap_or(0.into());
        [
            ("seed", self.seed.into()),
            ("collisions", self.collisions.into()),
            ("members", self.members.into()),
            ("species", self.species.into()),
            ("entropy", figure(self.entropy)),
            ("new", self.new.into()),
            ("mean_size", figure(self.mean_size)),
            ("reactive", self.reactive.into()),
            ("limited", self.limited.into()),
            ("filtered", self.filtered.into()),
        ]
    }
}
