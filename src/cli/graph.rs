//! `srl graph`.
