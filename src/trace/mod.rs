//! Observers of the machine.
