//! The playground's side of the machine. It runs in a worker, and answers the page in JSON.
//!
//! `page/protocol.d.ts` gives the shape of each request and answer.

mod catalogue;
mod check;
mod marks;
mod program;
mod run;
mod stepping;
mod survey;

use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use program::Script;
use stepping::{Walker, Waypoint};

#[wasm_bindgen]
extern "C" {
    /// Gives the page part of an answer, while the rest is worked out. `worker.js` defines it.
    fn tell(news: &str);
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    Catalogue,
    Read { program: Script },
    Run { program: Script },
    Check { program: Script },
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
    pub fn answer(&mut self, request: &str) -> String {
        let request = serde_json::from_str(request).map_err(|error| error.to_string());
        match request.and_then(|request| self.perform(request)) {
            Ok(answer) => json!({ "answer": answer }).to_string(),
            Err(why) => json!({ "refusal": why }).to_string(),
        }
    }
}

impl Playground {
    fn perform(&mut self, request: Request) -> Result<Value, String> {
        let mut tell = |news: Value| tell(&news.to_string());
        match request {
            Request::Catalogue => Ok(catalogue::catalogue()),
            Request::Read { program } => survey::survey(&program),
            Request::Run { program } => run::run(&program, &mut tell),
            Request::Check { program } => check::check(&program, &mut tell),
            Request::Frame(point) => Ok(self.stepping.reach(point)?.frame_json()),
            Request::Inside(point) => Ok(self.stepping.reach(point)?.inside_json()),
            Request::Svg(point) => Ok(self
                .stepping
                .reach(point)?
                .svg()
                .ok_or("FL's own steps have no graph to save")?
                .into()),
            Request::Latex(point) => Ok(self.stepping.reach(point)?.latex().into()),
        }
    }
}
