//! From FL text to an [`FlProgram`], by the precedence of its forms.

use std::ops::Range;

use pest::Parser as _;

use super::binders::FlBinders;
use super::grammar::{FlGrammar, Rule, brackets};
use super::program::{FlId, FlNode, FlProgram, Function, Operator, Precedence};
use super::syntax_error::explain;
use crate::read::church::depth::{deeper, parse_nested};
use crate::term::index;
use crate::text::{Diagnostic, Source, integer, quote};

type FlPair<'a> = pest::iterators::Pair<'a, Rule>;

/// None if the source holds no expression.
pub(crate) fn parse(source: &Source) -> Result<Option<FlProgram>, Diagnostic> {
    let parse = || FlGrammar::parse(Rule::program, source.text());
    let pairs =
        parse_nested(source, (b"(il", brackets(source.text())), parse, |it| explain(source, &it))?;
    let Some(whole) = pairs.flatten().find(|pair| pair.as_rule() == Rule::expression) else {
        return Ok(None);
    };
    let (nodes, spans, groups) = Default::default();
    let program = FlProgram { source: source.clone(), nodes, spans, groups };
    let mut parser = Parser { source, program, binders: FlBinders::default() };
    parser.expression(whole)?;
    Ok(Some(parser.program))
}

struct Parser<'a> {
    source: &'a Source,
    program: FlProgram,
    binders: FlBinders<'a>,
}

/// A form that lacks only its last part.
enum Pending<'a> {
    Lambda { name: &'a str, continued: bool },
    If { condition: FlId, yes: FlId },
    Let { name: &'a str, value: FlId },
    Letrec { group: usize },
    Operation(Operator, FlId),
    Apply(FlId),
    Project(usize),
}

/// The pending forms of an expression, innermost last, each with the byte at which it starts.
type PendingStack<'a> = Vec<(usize, Pending<'a>)>;

impl Pending<'_> {
    fn precedence(&self) -> Precedence {
        match self {
            Self::Operation(operator, _) => operator.precedence(),
            Self::Apply(_) | Self::Project(_) => Precedence::Application,
            _ => Precedence::Open,
        }
    }
}

/// An operand, and its place with any brackets.
type Operand = (FlId, Range<usize>);

fn span(pair: &FlPair) -> Range<usize> {
    pair.as_span().start()..pair.as_span().end()
}

fn parts(pair: FlPair<'_>, rule: Rule) -> impl Iterator<Item = FlPair<'_>> {
    pair.into_inner().filter(move |part| part.as_rule() == rule)
}

fn part(pair: FlPair<'_>, rule: Rule) -> FlPair<'_> {
    parts(pair, rule).next().expect("the grammar requires it")
}

impl<'a> Parser<'a> {
    fn expression(&mut self, pair: FlPair<'a>) -> Result<FlId, Diagnostic> {
        deeper(|| {
            let (mut stack, mut operand) = (PendingStack::new(), None);
            for item in pair.into_inner() {
                if let Some(left) = operand.take() {
                    self.infix(&mut stack, left, &item)?;
                }
                let place = span(&item);
                match item.as_rule() {
                    Rule::operator => {}
                    Rule::lambda
                    | Rule::branch
                    | Rule::binding
                    | Rule::recursion
                    | Rule::projection => {
                        self.prefix(&mut stack, item)?;
                    }
                    Rule::brackets => operand = Some((self.brackets(item)?, place)),
                    _ => operand = Some((self.atom(&item)?, place)),
                }
            }
            let last = operand.expect("an expression ends with an operand");
            Ok(self.reduce(&mut stack, last, Precedence::Open).0)
        })
    }

    /// Starts the operation or the application that `next` shows `left` to be part of.
    fn infix(
        &mut self,
        stack: &mut PendingStack,
        left: Operand,
        next: &FlPair,
    ) -> Result<(), Diagnostic> {
        use Operator::{Add, Equal, Less, Multiply, Subtract};
        let operator = [Add, Subtract, Multiply, Equal, Less]
            .into_iter()
            .find(|operator| operator.text() == next.as_str());
        let own = operator.map_or(Precedence::Application, Operator::precedence);
        let (left, place) = self.reduce(stack, left, own.max(Precedence::Sum));
        if own == Precedence::Comparison
            && stack.last().is_some_and(|top| top.1.precedence() == own)
        {
            let error = self.source.error(span(next), "comparisons do not chain");
            return Err(error.with_hint("use `if` to make two comparisons"));
        }
        let pending = operator.map_or(Pending::Apply(left), |sign| Pending::Operation(sign, left));
        stack.push((place.start, pending));
        Ok(())
    }

    /// Completes the pending forms that hold at least as tightly as `loosest`.
    fn reduce(
        &mut self,
        stack: &mut PendingStack,
        (mut last, mut place): Operand,
        loosest: Precedence,
    ) -> Operand {
        while let Some((start, pending)) = stack.pop_if(|top| top.1.precedence() >= loosest) {
            let node = match pending {
                Pending::Lambda { name, continued } => {
                    self.binders.unbind(name);
                    FlNode::Lambda { name: name.into(), body: last, continued }
                }
                Pending::Let { name, value } => {
                    self.binders.unbind(name);
                    FlNode::Let { name: name.into(), value, body: last }
                }
                Pending::Letrec { group } => {
                    self.binders.unbind_group(&self.program.groups[group]);
                    FlNode::Letrec { group, body: last }
                }
                Pending::If { condition, yes } => FlNode::If { condition, yes, no: last },
                Pending::Operation(operator, left) => FlNode::Operation(operator, [left, last]),
                Pending::Apply(left) => FlNode::Apply([left, last]),
                Pending::Project(n) => FlNode::Project(n, last),
            };
            place.start = start;
            last = self.add(node, place.clone());
        }
        (last, place)
    }

    fn prefix(&mut self, stack: &mut PendingStack<'a>, pair: FlPair<'a>) -> Result<(), Diagnostic> {
        let place = span(&pair);
        let pending = match pair.as_rule() {
            Rule::lambda => {
                let mut names = parts(pair, Rule::name).map(|name| name.as_str()).peekable();
                while let Some(name) = names.next() {
                    self.binders.bind(name, true);
                    let continued = names.peek().is_some();
                    stack.push((place.start, Pending::Lambda { name, continued }));
                }
                return Ok(());
            }
            Rule::branch => {
                let parts = self.expressions(pair)?;
                Pending::If { condition: parts[0], yes: parts[1] }
            }
            Rule::binding => {
                let definition = part(pair, Rule::definition);
                let name = part(definition.clone(), Rule::name).as_str();
                let value = self.expression(part(definition, Rule::expression))?;
                self.binders.bind(name, false);
                Pending::Let { name, value }
            }
            Rule::recursion => Pending::Letrec { group: self.group(&pair)? },
            _ => match pair.as_str()[1..].parse() {
                Ok(0) => return Err(self.source.error(place, "items are counted from `#1`")),
                Ok(n) => Pending::Project(n),
                Err(_) => return Err(self.source.error(place, "no tuple has this many items")),
            },
        };
        stack.push((place.start, pending));
        Ok(())
    }

    /// Reads the functions of a `letrec`, and leaves their names bound.
    fn group(&mut self, pair: &FlPair<'a>) -> Result<usize, Diagnostic> {
        let definitions = || parts(pair.clone(), Rule::definition);
        let names: Vec<FlPair> = definitions().map(|it| part(it, Rule::name)).collect();
        let group = self.binders.bind_group(names.iter().map(FlPair::as_str)).map_err(|again| {
            let message = format!("{} is bound twice", quote(names[again].as_str()));
            self.source.error(span(&names[again]), message)
        })?;
        self.program.groups.push(Vec::new());
        for (name, definition) in names.iter().map(|name| name.as_str().into()).zip(definitions()) {
            self.binders.begin_function(group);
            let lambda = self.expression(part(definition, Rule::expression))?;
            if !matches!(self.program[lambda], FlNode::Lambda { .. }) {
                let error = self.source.error(self.program.span(lambda), "expected a λ");
                return Err(error.with_hint("`letrec` defines functions; use `let` for a value"));
            }
            let uses = self.binders.end_function(group);
            self.program.groups[group].push(Function { name, lambda, uses });
        }
        Ok(group)
    }

    fn expressions(&mut self, pair: FlPair<'a>) -> Result<Vec<FlId>, Diagnostic> {
        parts(pair, Rule::expression).map(|part| self.expression(part)).collect()
    }

    fn brackets(&mut self, pair: FlPair<'a>) -> Result<FlId, Diagnostic> {
        let (place, has_comma) = (span(&pair), parts(pair.clone(), Rule::comma).next().is_some());
        Ok(match self.expressions(pair)? {
            items if items.len() == 1 && !has_comma => items[0],
            items => self.add(FlNode::Tuple(items), place),
        })
    }

    fn atom(&mut self, pair: &FlPair) -> Result<FlId, Diagnostic> {
        let node = match pair.as_rule() {
            Rule::TRUE => FlNode::Boolean(true),
            Rule::FALSE => FlNode::Boolean(false),
            Rule::number => {
                FlNode::Number(integer::literal(self.source, span(pair))?.into_parts().1)
            }
            _ => self.binders.mention(pair.as_str()).ok_or_else(|| {
                let message = format!("{} is unbound", quote(pair.as_str()));
                let hint = self.binders.run_together(pair.as_str());
                hint.into_iter().fold(self.source.error(span(pair), message), Diagnostic::with_hint)
            })?,
        };
        Ok(self.add(node, span(pair)))
    }

    fn add(&mut self, node: FlNode, span: Range<usize>) -> FlId {
        self.program.nodes.push(node);
        self.program.spans.push(span);
        FlId(index(self.program.nodes.len() - 1))
    }
}
