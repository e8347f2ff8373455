//! The folder of `--snapshots`.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::options::Runs;
use crate::cli::failure::{Failure, reason};
use crate::cli::{Destination, input};
use crate::soup::{Row, Soup};

pub(super) struct Snapshots {
    folder: PathBuf,
    /// Those of the last collision. With leading zeros, the names sort by time.
    digits: usize,
}

impl Snapshots {
    /// Makes the folder, unless the runs would write over the run that one of `inputs` is from.
    pub fn open(folder: &Path, runs: &Runs, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let name = input::name(folder);
        let whole = fs::create_dir_all(folder).and_then(|()| fs::canonicalize(folder));
        let whole = whole
            .map_err(|error| Failure::new(format!("cannot make {name}: {}", reason(&error))))?;
        for input in inputs.iter().filter_map(|input| fs::canonicalize(input).ok()) {
            if input.parent() == Some(&whole) && seed(&input).is_some_and(|seed| runs.has(seed)) {
                let message = format!("{name} holds an input, whose run would be overwritten");
                return Err(Failure::new(message).with_hint("choose another folder or seed"));
            }
        }
        Ok(Self { folder: folder.into(), digits: runs.collisions.to_string().len() })
    }

    /// The file appears whole or not at all.
    pub fn save(&self, soup: &Soup, Row { seed, collisions, .. }: Row) -> Result<(), Failure> {
        let name = format!("seed{seed}-{collisions:0digits$}.srl", digits = self.digits);
        let mut file = Destination { output: Some(self.folder.join(name)) }.open(&[])?;
        file.write_all(soup.snapshot().as_bytes())?;
        Ok(file.finish()?)
    }
}

/// The seed in the name of a snapshot.
fn seed(path: &Path) -> Option<u64> {
    path.file_name()?.to_str()?.strip_prefix("seed")?.split_once('-')?.0.parse().ok()
}
