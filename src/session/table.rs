//! The one table of settings. The command's options, the REPL's `:set`, Python's keywords and the
//! playground's links all read it.

use super::words::{Choice, count, drawn, lifted, seconds};
use super::{Dialect, Prelude, Semantics, Settings, Steps, Strategy};
use crate::text::quote;
use crate::{Notation, Renaming, Target};

#[derive(Debug)]
pub(crate) struct Setting {
    pub name: &'static str,
    pub topic: Topic,
    pub takes: Takes,
    pub help: &'static str,
    /// Its error says what it takes.
    pub set: fn(&mut Settings, &str) -> Result<(), String>,
}

/// Settings that a command offers together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Input,
    Reduction,
    Limits,
    /// The one limit that holds without reduction.
    Size,
    Notation,
    Type,
    Detail,
    /// The command spells it in another way.
    Unlisted,
}

/// The kind of a value. All but a flag have a word that stands for it in help.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Takes {
    /// `true` or `false`.
    Flag,
    /// One of these words, each with its meaning.
    Word(&'static str, fn() -> Vec<(&'static str, &'static str)>),
    /// A number, of which 0 lifts the limit. The function gives the one that is in force.
    Limit(&'static str, fn(&Settings) -> Option<u64>),
    Text(&'static str),
}

pub(crate) static SETTINGS: &[Setting] = &[
    Setting {
        name: "syntax",
        topic: Topic::Input,
        takes: Takes::Word("SYNTAX", Dialect::words),
        help: "The language of the input [default: by file extension, otherwise srl]",
        set: |it, text| put(&mut it.syntax, Choice::from_word(text).map(Some)),
    },
    Setting {
        name: "prelude",
        topic: Topic::Input,
        takes: Takes::Word("NAME", Prelude::words),
        help: "The definitions to start with [default: standard]",
        set: |it, text| put(&mut it.prelude, Choice::from_word(text)),
    },
    Setting {
        name: "no-prelude",
        topic: Topic::Input,
        takes: Takes::Flag,
        help: "Leave out the standard definitions",
        set: |it, text| {
            let kept = it.prelude;
            put(
                &mut it.prelude,
                bool::from_word(text).map(|on| if on { Prelude::None } else { kept }),
            )
        },
    },
    Setting {
        name: "semantics",
        topic: Topic::Input,
        takes: Takes::Word("SEMANTICS", Semantics::words),
        help: "How to run FL [default: operational]",
        set: |it, text| put(&mut it.semantics, Choice::from_word(text).map(Some)),
    },
    Setting {
        name: "no-warnings",
        topic: Topic::Input,
        takes: Takes::Flag,
        help: "Do not warn about input that is valid but probably not meant",
        set: |it, text| put(&mut it.warnings, bool::from_word(text).map(|on| !on)),
    },
    Setting {
        name: "warnings",
        topic: Topic::Unlisted,
        takes: Takes::Flag,
        help: "Warn about input that is valid but probably not meant",
        set: |it, text| put(&mut it.warnings, Choice::from_word(text)),
    },
    Setting {
        name: "strategy",
        topic: Topic::Reduction,
        takes: Takes::Word("STRATEGY", Strategy::words),
        help: "The order of reduction [default: normal; value for Scheme and FL]",
        set: |it, text| put(&mut it.strategy, Choice::from_word(text).map(Some)),
    },
    Setting {
        name: "steps",
        topic: Topic::Reduction,
        takes: Takes::Word("SIZE", Steps::words),
        help: "What counts as a step [default: small]",
        set: |it, text| put(&mut it.steps, Choice::from_word(text).map(Some)),
    },
    Setting {
        name: "eta",
        topic: Topic::Reduction,
        takes: Takes::Flag,
        help: "Go on from the β normal form with η steps",
        set: |it, text| put(&mut it.eta, Choice::from_word(text)),
    },
    Setting {
        name: "to",
        topic: Topic::Reduction,
        takes: Takes::Word("FORM", Target::words),
        help: "The form to stop at [default: nf; whnf for Scheme and FL]",
        set: |it, text| put(&mut it.target, Choice::from_word(text).map(Some)),
    },
    Setting {
        name: "rename",
        topic: Topic::Reduction,
        takes: Takes::Word("WHEN", Renaming::words),
        help: "When β3 renames its binder [default: needed]",
        set: |it, text| put(&mut it.renaming, Choice::from_word(text)),
    },
    Setting {
        name: "no-machine-code",
        topic: Topic::Reduction,
        takes: Takes::Flag,
        help: "Do not compile steps that recur to machine code; only the speed changes",
        set: |it, text| put(&mut it.machine_code, bool::from_word(text).map(|on| !on)),
    },
    Setting {
        name: "machine-code",
        topic: Topic::Unlisted,
        takes: Takes::Flag,
        help: "Compile steps that recur to machine code",
        set: |it, text| put(&mut it.machine_code, Choice::from_word(text)),
    },
    Setting {
        name: "max-steps",
        topic: Topic::Limits,
        takes: Takes::Limit("N", |it| it.limits.steps),
        help: "The most steps for one expression",
        set: |it, text| put(&mut it.limits.steps, count(text).map(lifted)),
    },
    Setting {
        name: "max-nodes",
        topic: Topic::Limits,
        takes: Takes::Limit("N", |it| it.limits.nodes.map(|nodes| nodes as u64)),
        help: "The most live nodes; it bounds the stack too",
        set: |it, text| {
            put(
                &mut it.limits.nodes,
                count(text).map(|n| lifted(n.try_into().unwrap_or(usize::MAX))),
            )
        },
    },
    Setting {
        name: "max-size",
        topic: Topic::Size,
        takes: Takes::Limit("N", |it| it.max_size),
        help: "The most nodes in a printed result",
        set: |it, text| put(&mut it.max_size, count(text).map(lifted)),
    },
    Setting {
        name: "timeout",
        topic: Topic::Limits,
        takes: Takes::Limit("SECONDS", |it| it.limits.time.map(|time| time.as_secs())),
        help: "The most seconds for one expression",
        set: |it, text| put(&mut it.limits.time, seconds(text).map(lifted)),
    },
    Setting {
        name: "print",
        topic: Topic::Notation,
        takes: Takes::Word("NOTATION", Notation::words),
        help: "The notation to print in [default: the input's for run, trace and equal, otherwise srl]",
        set: |it, text| put(&mut it.notation, Choice::from_word(text).map(Some)),
    },
    Setting {
        name: "ascii",
        topic: Topic::Notation,
        takes: Takes::Flag,
        help: "Write \\ for λ",
        set: |it, text| put(&mut it.ascii, Choice::from_word(text)),
    },
    Setting {
        name: "canonical",
        topic: Topic::Notation,
        takes: Takes::Flag,
        help: "Name the binders x1, x2, … in textual order",
        set: |it, text| put(&mut it.canonical, Choice::from_word(text)),
    },
    Setting {
        name: "as",
        topic: Topic::Type,
        takes: Takes::Text("TYPE"),
        help: "Read a Church-encoded result back: nat, bool, list TYPE or pair TYPE TYPE",
        set: |it, text| put(&mut it.encoding, text.parse().map(Some)),
    },
    Setting {
        name: "rules",
        topic: Topic::Detail,
        takes: Takes::Text("LIST"),
        help: "Only steps by these rules or families, such as beta3,β4,gamma,list,builtin",
        set: |it, text| put(&mut it.detail.rules, text.parse().map(Some)),
    },
    Setting {
        name: "from",
        topic: Topic::Detail,
        takes: Takes::Text("N"),
        help: "Only steps from the Nth on",
        set: |it, text| put(&mut it.detail.from, count(text).map(Some)),
    },
    Setting {
        name: "expand",
        topic: Topic::Detail,
        takes: Takes::Flag,
        help: "Spell out the definitions that no step has touched yet",
        set: |it, text| put(&mut it.detail.expand, Choice::from_word(text)),
    },
    Setting {
        name: "width",
        topic: Topic::Detail,
        takes: Takes::Text("N"),
        help: "Elide a term to about N characters around its redex; 0 never elides [default: 300, and 200 on a page]",
        set: |it, text| put(&mut it.detail.width, count(text).map(Some)),
    },
    Setting {
        name: "max-drawn",
        topic: Topic::Detail,
        takes: Takes::Text("N"),
        help: "The most nodes to draw for a step of the page [default: 80]",
        set: |it, text| put(&mut it.detail.max_drawn, drawn(text).map(Some)),
    },
];

fn put<T>(field: &mut T, value: Result<T, impl Into<String>>) -> Result<(), String> {
    value.map(|value| *field = value).map_err(Into::into)
}

impl Settings {
    /// Changes one setting, for a front that has only text. `_` may stand for `-` in its name.
    /// Once all are set, [`Self::check`] says whether they go together.
    pub(crate) fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let spelled = name.replace('_', "-");
        let setting = SETTINGS.iter().find(|it| it.name == spelled);
        let setting = setting.ok_or_else(|| format!("there is no setting {}", quote(name)))?;
        (setting.set)(self, value)
            .map_err(|hint| format!("{} is not a value for `{name}`: {hint}", quote(value)))
    }
}
