//! Reads any normal form as a Church-encoded value of a given type, up to η. It needs no marks.

mod types;
mod walk;

use rustc_hash::FxHashMap;

use crate::machine::Unread;
use crate::machine::graph::{Graph, NodeId};
pub(crate) use types::Encoding;
use walk::Levels;

impl Encoding {
    /// Reads the normal form at `root`. Items and η-expansions may be shared, so `max_size` bounds those.
    pub fn read(
        &self,
        graph: &Graph,
        root: NodeId,
        max_size: Option<u64>,
    ) -> Result<String, Unread> {
        let mut decoder = Decoder {
            walk: Levels::new(graph, max_size.unwrap_or(u64::MAX)),
            chains: FxHashMap::default(),
            path: Vec::new(),
            text: String::new(),
        };
        decoder.value(self, root)?;
        Ok(decoder.text)
    }
}

struct Decoder<'a> {
    walk: Levels<'a>,
    /// Each is closed, and so reads alike wherever it is shared.
    chains: FxHashMap<NodeId, Chain>,
    /// From the result to the part that is being read.
    path: Vec<PairSide>,
    text: String,
}

#[derive(Clone, Copy)]
enum PairSide {
    First,
    Second,
    Item(usize),
}

/// `λa.λb.a (a … v)`, with `length` applications of the first variable to one of the two.
#[derive(Clone, Copy)]
struct Chain {
    length: u64,
    ends_in_first: bool,
}

impl Decoder<'_> {
    fn value(&mut self, encoding: &Encoding, node: NodeId) -> Result<(), Unread> {
        let depth = self.walk.depth();
        match encoding {
            Encoding::Nat => match self.chain(node)? {
                Some(Chain { length, ends_in_first: false }) => {
                    self.text.push_str(itoa::Buffer::new().format(length));
                }
                _ => return Err(self.is_not("a Church numeral, λf.λx.(f)…(f)x")),
            },
            Encoding::Bool => match self.chain(node)? {
                Some(Chain { length: 0, ends_in_first }) => {
                    self.text.push_str(if ends_in_first { "true" } else { "false" });
                }
                _ => return Err(self.is_not("a Church boolean, λx.λy.x or λx.λy.y")),
            },
            Encoding::Pair(types) => {
                let parts = self.pair(node)?.ok_or_else(|| self.is_not("a pair, λf.((f)a)b"))?;
                self.text.push('(');
                self.part(PairSide::First, &types[0], parts[0])?;
                self.part(PairSide::Second, &types[1], parts[1])?;
                self.text.push(')');
            }
            Encoding::List(item) => {
                self.text.push('[');
                if !self.list(item, node)? {
                    let shapes = "a list: pairs λf.((f)a)rest that end in λx.λy.y, \
                                  or a fold λc.λn.((c)a)((c)b)n";
                    return Err(self.is_not(shapes));
                }
                self.text.push(']');
            }
        }
        self.walk.leave(depth);
        Ok(())
    }

    fn part(&mut self, part: PairSide, encoding: &Encoding, node: NodeId) -> Result<(), Unread> {
        self.walk.spend()?;
        if !matches!(part, PairSide::First | PairSide::Item(1)) {
            self.text.push_str(", ");
        }
        self.path.push(part);
        self.value(encoding, node)?;
        self.path.pop();
        Ok(())
    }

    fn is_not(&self, expected: &str) -> Unread {
        let path = self.path.iter().rev().map(|part| match part {
            PairSide::First => "the first part of ".into(),
            PairSide::Second => "the second part of ".into(),
            PairSide::Item(n) => format!("item {n} of "),
        });
        Unread::Undefined(format!("{}the result is not {expected}", path.collect::<String>()))
    }

    fn chain(&mut self, node: NodeId) -> Result<Option<Chain>, Unread> {
        if let Some(&known) = self.chains.get(&node) {
            return Ok(Some(known));
        }
        let first = self.walk.depth();
        let Some(body) = self.walk.enter(node) else { return Ok(None) };
        let Some(mut rest) = self.walk.enter(body) else {
            // `λf.f` is 1.
            let is_identity = self.walk.level(body) == Some(first);
            return Ok(is_identity.then_some(Chain { length: 1, ends_in_first: false }));
        };
        let mut length = 0;
        loop {
            let Some((head, operands)) = self.walk.contract(rest)? else { return Ok(None) };
            match (head.checked_sub(first), &operands[..]) {
                (Some(end @ (0 | 1)), []) => {
                    let chain = Chain { length, ends_in_first: end == 0 };
                    self.chains.insert(node, chain);
                    return Ok(Some(chain));
                }
                (Some(0), &[operand]) => (length, rest) = (length + 1, operand),
                _ => return Ok(None),
            }
        }
    }

    /// The parts of `λf.f a b`. If it is one, the walk stays under its binder.
    fn pair(&mut self, node: NodeId) -> Result<Option<[NodeId; 2]>, Unread> {
        let level = self.walk.depth();
        let Some(body) = self.walk.enter(node) else { return Ok(None) };
        let found = self.walk.contract(body)?.filter(|&(head, _)| head == level);
        let parts = found.and_then(|(_, operands)| operands.try_into().ok());
        if parts.is_none() {
            self.walk.leave(level);
        }
        Ok(parts)
    }

    /// Whether it is a list. No fold is a pair, even up to η, so the first cell tells the kind.
    fn list(&mut self, item: &Encoding, mut node: NodeId) -> Result<bool, Unread> {
        let mut count = 0;
        while let Some([head, tail]) = self.pair(node)? {
            count += 1;
            self.part(PairSide::Item(count), item, head)?;
            node = tail;
        }
        if count == 0 {
            return self.fold(item, node);
        }
        Ok(matches!(self.chain(node)?, Some(Chain { length: 0, ends_in_first: false })))
    }

    fn fold(&mut self, item: &Encoding, node: NodeId) -> Result<bool, Unread> {
        let cons = self.walk.depth();
        let Some(body) = self.walk.enter(node) else { return Ok(false) };
        let under_nil = self.walk.enter(body);
        let (mut rest, mut count) = (under_nil.unwrap_or(body), 0);
        loop {
            let Some((head, operands)) = self.walk.contract(rest)? else { return Ok(false) };
            count += 1;
            match (head.checked_sub(cons), &operands[..], under_nil) {
                (Some(1), [], Some(_)) => return Ok(true),
                (Some(0), &[first, others], Some(_)) => {
                    self.part(PairSide::Item(count), item, first)?;
                    rest = others;
                }
                // `λc.c a` is `λc.λn.c a n`.
                (Some(0), &[only], None) => {
                    return self.part(PairSide::Item(1), item, only).map(|()| true);
                }
                _ => return Ok(false),
            }
        }
    }
}
