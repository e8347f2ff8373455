//! The playground's side of the machine. It answers the page in JSON.
//!
//! `page/protocol.d.ts` gives the shape of each request and answer.

mod catalogue;
mod check;
mod marks;
mod program;
mod run;
mod stepping;
mod survey;

use std::ops::ControlFlow;

use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::trace::Stepper;
use program::Script;
use stepping::{Walker, Waypoint};

#[wasm_bindgen]
extern "C" {
    /// Whoever waits for an answer. `machine.js` describes it.
    pub type Asker;

    /// Takes part of the answer, while the rest is worked out.
    #[wasm_bindgen(method)]
    fn tell(this: &Asker, news: &str);

    #[wasm_bindgen(method, js_name = hasGivenUp)]
    fn has_given_up(this: &Asker) -> bool;
}

impl Asker {
    fn send(&self, news: &Value) {
        self.tell(&news.to_string());
    }

    fn poll(&self) -> ControlFlow<()> {
        if self.has_given_up() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    Catalogue,
    Try { programs: Vec<Script> },
    Read { program: Script },
    Run { program: Script },
    Check { program: Script },
    Mark { program: Script, handout: String },
    Frame(Waypoint),
    Inside(Waypoint),
    Svg(Waypoint),
    Latex(Waypoint),
}

/// What lasts from one request to the next.
#[wasm_bindgen]
#[derive(Default)]
pub struct Playground {
    stepping: Walker,
}

#[wasm_bindgen]
impl Playground {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `{"answer": …}`, or `{"refusal": "why"}`.
    pub fn answer(&mut self, request: &str, asker: &Asker) -> String {
        let request = serde_json::from_str(request).map_err(|error| error.to_string());
        match request.and_then(|request| self.perform(request, asker)) {
            Ok(answer) => json!({ "answer": answer }).to_string(),
            Err(why) => json!({ "refusal": why }).to_string(),
        }
    }
}

impl Playground {
    fn perform(&mut self, request: Request, asker: &Asker) -> Result<Value, String> {
        let walker = &mut self.stepping;
        Ok(match request {
            Request::Catalogue => catalogue::catalogue(),
            Request::Try { programs } => programs.iter().map(|it| it.settings().err()).collect(),
            Request::Read { program } => survey::survey(&program)?,
            Request::Run { program } => run::run(&program, asker)?,
            Request::Check { program } => check::check(&program, asker)?,
            Request::Mark { program, handout } => check::mark(&program, &handout, asker)?,
            Request::Frame(point) => walker.reach(point, asker)?.frame(),
            Request::Inside(point) => walker.reach(point, asker)?.stepper.inside_json(),
            Request::Svg(point) => walker.export(point, asker, Stepper::svg)?.into(),
            Request::Latex(point) => walker.export(point, asker, |it| Some(it.latex()))?.into(),
        })
    }
}
