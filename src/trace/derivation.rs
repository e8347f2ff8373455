//! Whole steps as a file that `check` accepts, and that a student could have written.

use std::io::{self, Write};
use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tracer::Tableau;
use crate::engine::{Ending, Move, Reduction, Strategy, WholeOptions, WholeRule};
use crate::term::{Builtin, Flat, Mark, Name, Names, SharedBody, Token};
use crate::{Limits, Notation, PrintError, Stop, Style, Syntax, Term};

/// Words of the file's own, which no variable may be.
const KEYWORDS: [&str; 4] = ["let", "eval", "conf", "in"];

/// One file. It has a block for each expression.
pub(crate) struct File {
    style: Style,
    /// The text of each definition so far. A name that a block has used in another way has none.
    taken: FxHashMap<String, Option<String>>,
    blocks: usize,
}

impl File {
    /// Starts a file in SRL or the colon notation if `style` has that, and otherwise in Elsa's.
    pub fn new(mut style: Style, out: &mut dyn Write) -> io::Result<Self> {
        style.canonical = false;
        if style.notation.is_pure() {
            (style.notation, style.ascii) = (Notation::Elsa, true);
        } else {
            writeln!(out, "-- syntax: {}", style.notation)?;
        }
        Ok(Self { style, taken: FxHashMap::default(), blocks: 0 })
    }

    /// Writes the definitions that `term` uses and a block of its steps. Gives its last state.
    pub fn add(
        &mut self,
        term: &Term,
        (options, expand): (WholeOptions, bool),
        limits: &Limits,
        out: &mut dyn Write,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> io::Result<(Reduction, Ending)> {
        let is_elsa = self.style.notation.is_pure();
        let fold_numerals = options.fold_numerals && is_elsa;
        let options = WholeOptions { fold_numerals, fold_open_definitions: false, ..options };
        let term = if is_elsa { &with_combinator(term, options.strategy) } else { term };
        let term = respelled(term, is_elsa);
        let mut reduction = Reduction::new(&term, options);
        let (definitions, first) = match self.begin(&mut reduction, options, expand) {
            Ok(beginning) => beginning,
            Err(error) => return Ok((reduction, error.into())),
        };
        // The block's keyword says whether it ends in a normal form, so a copy goes ahead. The two
        // share the time.
        let (mut ahead, limits) =
            (reduction.clone(), &Limits { time: limits.time.map(|it| it / 2), ..*limits });
        let stop = ahead.run_with(limits, |stats| poll(stats.steps()));
        let is_finished = stop == Stop::Normal && ahead.redexes(1).is_empty();
        let keyword = if is_finished { "eval" } else { "conf" };

        for (name, text) in &definitions {
            writeln!(out, "let {name} = {text}")?;
        }
        self.blocks += 1;
        let gap = if definitions.is_empty() { "" } else { "\n" };
        writeln!(out, "{gap}{keyword} e{} :\n  {first}", self.blocks)?;
        let ending = loop {
            if stop == Stop::Interrupted || poll(reduction.stats().steps()).is_break() {
                break Stop::Interrupted.into();
            }
            let arrow = match reduction.advance(limits) {
                Ok(Move::Unfold(_)) => "d",
                Ok(Move::Step(WholeRule::Beta)) => "b",
                Ok(Move::Step(WholeRule::Eta)) => "e",
                Ok(Move::Step(rule)) => rule.name(),
                Ok(Move::Rename(_)) => "a",
                Err(stop) => break stop.into(),
            };
            match reduction.folded(self.most()).and_then(|term| self.text(&term)) {
                Ok(text) => writeln!(out, "  ={arrow}> {text}")?,
                Err(error) => break error.into(),
            }
        };
        Ok((reduction, ending))
    }

    /// Says in a comment what else the last result can be written as.
    pub fn end(equals: &[&str], out: &mut dyn Write) -> io::Result<()> {
        if equals.is_empty() {
            Ok(())
        } else {
            writeln!(out, "  -- which is {}", equals.join(", or "))
        }
    }

    /// The new definitions and the first line. A name has one meaning in the whole file, so if an
    /// earlier block gave it another, `reduction` starts again with everything spelled out.
    fn begin(
        &mut self,
        reduction: &mut Reduction,
        options: WholeOptions,
        expand: bool,
    ) -> Result<(Vec<(String, String)>, String), PrintError> {
        let mut term = reduction.folded(self.most())?.into_flat();
        if self.style.notation.is_pure()
            && term.parts().flatten().any(|it| matches!(it, Token::Builtin(_)))
        {
            return Err(PrintError::Inexpressible(Notation::Lambda, "a built-in function".into()));
        }
        let style = Style { max_size: None, ..self.style };
        let definitions = term.definitions.iter().map(|definition| {
            let by_name = definition.body.iter().map(|&token| match token {
                Token::Definition(which) => Token::Variable(term.definitions[which as usize].name),
                token => token,
            });
            let text = term.alone(by_name).print_verbatim(&style)?;
            Ok((term.names[definition.name.index()].text.to_string(), text))
        });
        let mut definitions = definitions.collect::<Result<Vec<_>, PrintError>>()?;
        let clashes = |(name, text): &(String, String)| {
            self.taken.get(name).is_some_and(|known| known.as_ref() != Some(text))
        };
        if expand || definitions.iter().any(clashes) {
            let options = WholeOptions { fold_numerals: false, ..options };
            *reduction = Reduction::new(&reduction.term(self.most())?, options);
            (term, definitions) = (reduction.folded(self.most())?.into_flat(), Vec::new());
        }
        definitions
            .retain(|(name, text)| self.taken.insert(name.clone(), Some(text.clone())).is_none());
        for token in &term.body {
            if let Token::Variable(name) = token {
                self.taken.entry(term.names[name.index()].text.to_string()).or_default();
            }
        }
        Ok((definitions, self.text(&term.into())?))
    }

    fn most(&self) -> u64 {
        self.style.max_size.unwrap_or(u64::MAX)
    }

    fn text(&self, term: &Term) -> Result<String, PrintError> {
        Tableau::new(term, &[]).text(self.style)
    }
}

/// `term` with a definition in place of `?`, which a pure file lacks: Curry's Y, or by value Z.
fn with_combinator(term: &Term, strategy: Strategy) -> Term {
    const FIX: Token = Token::Builtin(Builtin::Fix);
    let (name, text) = match strategy {
        Strategy::Value => ("Z", "λf.(λx.(f)λv.((x)x)v)λx.(f)λv.((x)x)v"),
        _ => ("Y", "λf.(λx.(f)(x)x)λx.(f)(x)x"),
    };
    let is_recursive = term.flat().parts().flatten().any(|&token| token == FIX);
    let (true, Ok(combinator)) = (is_recursive, Term::parse(text, Syntax::Srl)) else {
        return term.clone();
    };
    let (mut term, combinator, mut names) =
        (term.clone().into_flat(), combinator.into_flat(), Names::default());
    let ids: Vec<_> = term.names.iter().map(|name| names.intern(name)).collect();
    term.map_names(|name| ids[name.index()]);
    for token in term.tokens_mut() {
        *token = match *token {
            FIX => Token::Definition(0),
            Token::Definition(which) => Token::Definition(which + 1),
            other => other,
        };
    }
    let rename = |it: &Token| it.map_name(|name| names.intern(&combinator.names[name.index()]));
    let body = combinator.body.iter().map(rename).collect();
    // The mark makes it give way to any name of the term's own.
    let name = names.intern(&Name { mark: Mark::Apart, ..Name::plain(name) });
    term.definitions.insert(0, SharedBody { name, body });
    Flat { names: names.into_list().into(), ..term }.into()
}

/// `term` with names that the file can hold and tell apart, since its steps are exact about names.
fn respelled(term: &Term, is_elsa: bool) -> Term {
    let term = term.flat();
    let is_letter = |it: char| it.is_alphanumeric() && it != 'λ' || is_elsa && "_'".contains(it);
    // A definition would hide the built-in function of its name.
    let builtins = term.parts().flatten().filter_map(|token| match token {
        Token::Builtin(builtin) => Some(builtin.text()),
        _ => None,
    });
    let mut taken: FxHashSet<_> = builtins.chain(KEYWORDS).map(String::from).collect();
    let mut is_kept = |name: &Name| {
        let starts_well =
            name.text.starts_with(|it: char| it.is_alphabetic() || is_elsa && it != '\'');
        let is_word = starts_well && name.text.chars().all(is_letter);
        name.mark == Mark::Plain && is_word && taken.insert(name.text.to_string())
    };
    let kept: Vec<_> = term.names.iter().map(&mut is_kept).collect();
    let respell = |(name, is_kept): (&Name, bool)| {
        if is_kept {
            return name.clone();
        }
        let mut stem: String = name.text.chars().filter(|&it| is_letter(it)).collect();
        if !stem.starts_with(char::is_alphabetic) {
            stem.insert(0, 'v');
        }
        let (mut text, mut number) = (stem.clone(), 0_u64);
        while !taken.insert(text.clone()) {
            number += 1;
            text = format!("{stem}{number}");
        }
        Name::plain(&text)
    };
    Flat { names: term.names.iter().zip(kept).map(respell).collect(), ..Flat::clone(&term) }.into()
}
