//! Chooses what each binder is called, so that none captures a variable of the same spelling.

use rustc_hash::{FxHashMap, FxHashSet};

use super::spelling::{Alphabet, Spelling, Spellings};
use super::survey::Unnumbered;
use crate::machine::graph::{Binder, Graph, NodeId, Variable};
use crate::term::NameId;
use crate::{Notation, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Naming {
    /// A binder keeps its name where it can.
    Kept,
    /// The same, but a renamed binder always shows that it is.
    Traced,
    /// As `Kept`, but a free name that the notation lacks is put in quotes, and not replaced.
    Exact,
    /// As `Kept`, but even a name that the notation lacks is written as it is.
    Verbatim,
    /// `x1`, `x2`, …
    Canonical,
    /// No names: a variable stands for the depth of its binder.
    Levels,
}

/// Who has a spelling, at this point of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Holder {
    Nobody,
    Variable(Variable),
    /// A constant that no set shows, so that no binder may take its spelling.
    Constant,
}

/// A binder's claim to a spelling, which it gives back when it ends.
struct Claim {
    spelling: Spelling,
    previous: Holder,
    /// The spelling that it could not have.
    refused: Option<Spelling>,
}

/// The names in scope at one point of a walk through a term.
pub(crate) struct Namer<'g> {
    graph: &'g Graph,
    naming: Naming,
    spellings: Spellings<'g>,
    /// By variable: its spelling, canonical number or level.
    meanings: Vec<Option<u32>>,
    /// The meaning that each open binder has hidden.
    hidden: Vec<(Variable, Option<u32>)>,
    claims: Vec<Claim>,
    holders: Vec<Holder>,
    /// The substitutes for a spelling, and how many of them are in scope.
    substitutes: FxHashMap<Spelling, (Vec<Spelling>, usize)>,
    generations: FxHashMap<(Spelling, u32), Spelling>,
    /// The last canonical number given, and those that free names have.
    numbered: u32,
    skipped: FxHashSet<u32>,
}

impl<'g> Namer<'g> {
    /// One that names as a trace in `style` does, for a picture of the graph at `root`.
    pub fn traced(graph: &'g Graph, root: NodeId, mut style: Style) -> Self {
        // A shared variable has no one index, so a picture always has names.
        if matches!(style.notation, Notation::DeBruijn | Notation::Blc) {
            style.notation = Notation::Lambda;
        }
        Self::for_style(graph, root, style, Naming::Traced, &Unnumbered::possible(graph))
    }

    /// `kept` is the naming where `style` asks for no other.
    pub(super) fn for_style(
        graph: &'g Graph,
        root: NodeId,
        style: Style,
        kept: Naming,
        constants: &Unnumbered,
    ) -> Self {
        let naming = match style.notation {
            Notation::DeBruijn | Notation::Blc => Naming::Levels,
            _ if style.canonical => Naming::Canonical,
            _ => kept,
        };
        let alphabet = match kept {
            Naming::Verbatim => Alphabet::Any,
            _ if style.notation.is_pure() => Alphabet::Lambda,
            _ => Alphabet::Srl,
        };
        let mut spellings = Spellings::new(graph, alphabet);
        spellings.quotes = kept == Naming::Exact;
        Self::new(graph, root, naming, spellings, constants)
    }

    pub(super) fn new(
        graph: &'g Graph,
        root: NodeId,
        naming: Naming,
        spellings: Spellings<'g>,
        constants: &Unnumbered,
    ) -> Self {
        let mut namer = Self {
            graph,
            naming,
            spellings,
            meanings: vec![None; 64],
            hidden: Vec::with_capacity(32),
            claims: Vec::new(),
            holders: Vec::new(),
            substitutes: FxHashMap::default(),
            generations: FxHashMap::default(),
            numbered: 0,
            skipped: FxHashSet::default(),
        };
        let numbered =
            graph.free_names(root).map(|(name, variable)| (name, Holder::Variable(variable)));
        for (name, holder) in
            numbered.chain(constants.names.iter().map(|&name| (name, Holder::Constant)))
        {
            let spelling = namer.spellings.of(name, true);
            *namer.holder(spelling) = holder;
            let digits = namer
                .spellings
                .text(spelling)
                .strip_prefix('x')
                .filter(|rest| !rest.starts_with('0'));
            namer.skipped.extend(digits.and_then(|digits| digits.parse::<u32>().ok()));
        }
        for builtin in &constants.predicates {
            let spelling = namer.spellings.intern(builtin.text());
            *namer.holder(spelling) = Holder::Constant;
        }
        namer
    }

    fn holder(&mut self, spelling: Spelling) -> &mut Holder {
        let place = spelling.0 as usize;
        if self.holders.len() <= place {
            self.holders.resize(place + 1, Holder::Nobody);
        }
        &mut self.holders[place]
    }

    /// Whether a variable in scope here, bound or free, is written as `text`.
    pub fn has(&self, text: &str) -> bool {
        let holder =
            self.spellings.find(text).and_then(|spelling| self.holders.get(spelling.0 as usize));
        let number = text.strip_prefix('x').and_then(|digits| digits.parse::<u32>().ok());
        holder.is_some_and(|&holder| holder != Holder::Nobody)
            || number.is_some_and(|number| number <= self.numbered)
    }

    #[inline]
    pub fn meaning(&self, binder: Binder) -> Option<u32> {
        self.meanings.get(self.graph.variable(binder).index()).copied().flatten()
    }

    /// Enters the scope of `binder`, whose body is `body`. `level` is for [`Naming::Levels`].
    #[inline(always)]
    pub fn bind(&mut self, binder: Binder, body: NodeId, level: Option<u32>) {
        let variable = self.graph.variable(binder);
        let meaning = match self.naming {
            Naming::Levels => level,
            Naming::Canonical => Some(self.next_number()),
            _ => Some(self.claim(binder, self.graph.follow(body)).0),
        };
        if self.meanings.len() <= variable.index() {
            self.meanings.resize(variable.index() + 1, None);
        }
        self.hidden
            .push((variable, std::mem::replace(&mut self.meanings[variable.index()], meaning)));
    }

    #[inline(always)]
    pub fn unbind(&mut self) {
        if let Some((variable, meaning)) = self.hidden.pop() {
            self.meanings[variable.index()] = meaning;
        }
        if let Some(claim) = self.claims.pop() {
            *self.holder(claim.spelling) = claim.previous;
            if let Some((_, in_scope)) =
                claim.refused.and_then(|wanted| self.substitutes.get_mut(&wanted))
            {
                *in_scope -= 1;
            }
        }
    }

    #[inline(always)]
    pub(super) fn next_number(&mut self) -> u32 {
        self.numbered += 1;
        while !self.skipped.is_empty() && self.skipped.contains(&self.numbered) {
            self.numbered += 1;
        }
        self.numbered
    }

    #[inline(never)]
    fn claim(&mut self, binder: Binder, body: NodeId) -> Spelling {
        let (variable, wanted) = (self.graph.variable(binder), self.wanted(binder));
        let captures = match *self.holder(wanted) {
            Holder::Nobody => false,
            Holder::Constant => true,
            Holder::Variable(other) => {
                let meaning = self.meanings.get(other.index()).copied().flatten();
                other != variable
                    && meaning.is_none_or(|now| now == wanted.0)
                    && self.graph.has_free(body, other)
            }
        };
        let mut spelling = wanted;
        if captures {
            let (substitutes, in_scope) = self.substitutes.entry(wanted).or_default();
            if substitutes.len() == *in_scope {
                let stem = self.spellings.text(wanted).to_owned();
                substitutes.push(self.spellings.invent(&stem));
            }
            spelling = substitutes[*in_scope];
            *in_scope += 1;
        }
        let previous = std::mem::replace(self.holder(spelling), Holder::Variable(variable));
        self.claims.push(Claim { spelling, previous, refused: captures.then_some(wanted) });
        spelling
    }

    #[inline(never)]
    fn wanted(&mut self, binder: Binder) -> Spelling {
        let spelling = self.spellings.of(self.graph.name_id(binder), false);
        if self.naming == Naming::Traced
            && let Some(generation) = self.graph.generation(binder)
        {
            let stem = format!("{}{generation}", self.spellings.text(spelling));
            return *self
                .generations
                .entry((spelling, generation))
                .or_insert_with(|| self.spellings.invent(&stem));
        }
        spelling
    }

    /// Writes a variable by name. Under [`Naming::Levels`], only a free one has a name.
    #[inline(always)]
    pub fn write(&mut self, binder: Binder, out: &mut String) {
        match (self.meaning(binder), self.naming) {
            (Some(number), Naming::Canonical) => {
                out.push('x');
                write_number(number, out);
            }
            (Some(spelling), _) => out.push_str(self.spellings.text(Spelling(spelling))),
            (None, _) => {
                let spelling = self.wanted(binder);
                out.push_str(self.spellings.text(spelling));
            }
        }
    }

    pub fn write_free(&mut self, name: NameId, out: &mut String) {
        let spelling = self.spellings.of(name, true);
        out.push_str(self.spellings.text(spelling));
    }
}

/// Most numbers here have a digit or two, for which a call to copy them would cost more than the node.
#[inline(always)]
pub(super) fn write_number(number: u32, out: &mut String) {
    if number >= 100 {
        return out.push_str(itoa::Buffer::new().format(number));
    }
    let [tens, ones] =
        [number / 10, number % 10].map(|digit| char::from(b'0' | (digit & 15) as u8));
    if number >= 10 {
        out.push(tens);
    }
    out.push(ones);
}
