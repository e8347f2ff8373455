//! Looks at the clock, and at the caller's wishes, between single steps.

use std::ops::ControlFlow;

use web_time::{Duration, Instant};

use super::Tracer;
use crate::Stop;

/// How many quick steps go by between two looks.
const STRIDE: u64 = 256;

pub(in crate::trace) struct Pace<P> {
    started: Instant,
    time: Option<Duration>,
    poll: P,
}

impl<P: FnMut(u64) -> ControlFlow<()>> Pace<P> {
    pub fn new(time: Option<Duration>, poll: P) -> Self {
        Self { started: Instant::now(), time, poll }
    }

    /// Call it before each move. One that `is_shown` is slow, as a whole step is. It gives the time
    /// so far, if it has looked.
    pub fn keep(&mut self, tracer: &Tracer, is_shown: bool) -> Result<Option<Duration>, Stop> {
        let steps = tracer.steps();
        if !is_shown && tracer.whole().is_none() && !steps.is_multiple_of(STRIDE) {
            return Ok(None);
        }
        let elapsed = self.started.elapsed();
        if (self.poll)(steps).is_break() {
            Err(Stop::Interrupted)
        } else if self.time.is_some_and(|time| elapsed > time) {
            Err(Stop::TimeLimit)
        } else {
            Ok(Some(elapsed))
        }
    }
}
