//! What a terminal or a pipe gives when it is read.

pub(super) enum Event {
    Line(String),
    /// Ctrl-C.
    Cancel,
    End,
}
