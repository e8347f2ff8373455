//! `srl trace`.
