//! The places that hold definitions: a body, a `letrec`, and the top level.

use std::sync::Arc;

use super::datum::{Datum, DatumShape};
use super::definitions::{Additions, Premature, SchemeDefinition, SchemeDefinitions};
use super::form::{BindingGroup, SchemeId, SchemeNode, TopForm};
use super::forms::Bindings;
use super::plan::StagePlan;
use super::resolver::{Resolved, Resolver};
use super::words::Keyword;
use crate::read::church::depth::deeper;
use crate::text::{Diagnostic, quote};

/// A definition, or an expression among definitions.
#[derive(Clone, Copy)]
struct BodyItem<'a> {
    name: Option<&'a Datum>,
    value: ItemValue<'a>,
}

#[derive(Clone, Copy)]
enum ItemValue<'a> {
    Expression(&'a Datum),
    Function { whole: &'a Datum, parameters: &'a [Datum], body: &'a [Datum] },
}

impl<'a> Resolver<'a> {
    /// Notes the names that the top level will define.
    pub fn look_ahead(&mut self, data: &'a [Datum]) {
        let forms = data.iter().flat_map(|datum| self.spliced(datum));
        let names = forms.filter_map(|datum| self.name(self.item(datum).ok()?.name?).ok());
        self.upcoming = names.collect();
    }

    /// A definition or an expression of the top level.
    pub fn top_form(
        &mut self,
        datum: &'a Datum,
    ) -> Result<(TopForm, SchemeDefinition), Diagnostic> {
        let item = self.item(datum)?;
        self.in_function = item.name.is_some() && self.is_function(item.value);
        let (_, definition) = self.definition(item)?;
        let (source, name) = (Arc::clone(self.source), item.name.map(|name| name.span.clone()));
        let (whole, nodes) = (datum.span.clone(), self.nodes.drain(..).collect());
        Ok((TopForm { source, whole, name, nodes }, definition))
    }

    /// The forms of a `begin` that holds a definition, at any depth of `begin`s. They count as if
    /// they stood in its place. Any other datum stands for itself.
    pub fn spliced(&self, datum: &'a Datum) -> Vec<&'a Datum> {
        let (mut todo, mut forms) = (vec![datum], Vec::new());
        while let Some(next) = todo.pop() {
            match self.as_form(next, Keyword::Begin) {
                Some(parts @ [_, ..]) => todo.extend(parts.iter().rev()),
                _ => forms.push(next),
            }
        }
        let defines = forms.iter().any(|form| self.as_form(form, Keyword::Define).is_some());
        if defines { forms } else { vec![datum] }
    }

    /// One or more forms, of which the last gives the result.
    pub fn body(&mut self, data: &'a [Datum]) -> Resolved {
        let forms: Vec<_> = data.iter().flat_map(|datum| self.spliced(datum)).collect();
        let (before, result) = (&forms[..forms.len() - 1], forms[forms.len() - 1]);
        if before.is_empty() {
            return self.expression(result);
        }
        let items = before.iter().map(|datum| self.item(datum)).collect::<Result<Vec<_>, _>>()?;
        self.group(&items, std::slice::from_ref(result))
    }

    pub fn letrec(&mut self, bindings: &Bindings<'a>, body: &'a [Datum]) -> Resolved {
        if let [(name, value)] = bindings[..]
            && self.is_function(ItemValue::Expression(value))
        {
            let symbol = self.name(name)?;
            self.binders.open([symbol]);
            let function = self.expression(value)?;
            self.binders.close();
            let body = self.under(vec![symbol], body)?;
            let fixed = self.add(SchemeNode::Fix { name: name.span.clone(), function }, value);
            return Ok(self.bind(name, fixed, body));
        }
        let item =
            |&(name, value)| BodyItem { name: Some(name), value: ItemValue::Expression(value) };
        self.group(&bindings.iter().map(item).collect::<Vec<_>>(), body)
    }

    /// Definitions that all see each other, and the body that they are for.
    fn group(&mut self, items: &[BodyItem<'a>], data: &'a [Datum]) -> Resolved {
        let mut symbols = self.distinct(items.iter().filter_map(|item| item.name))?.into_iter();
        let slots = items.iter().map(|item| item.name.and_then(|_| symbols.next()));
        self.binders.open_group(slots.collect());
        // Boxed, since this recurses as deep as the text nests.
        let none = Box::<SchemeDefinitions>::default();
        let (mut definitions, mut values) = (Box::new(Additions::after(&none)), Vec::new());
        for &item in items {
            let (value, definition) = self.definition(item)?;
            values.push(value);
            definitions.add(definition).map_err(|error| self.premature(&error))?;
        }
        self.binders.begin_part(false);
        let body = self.body(data)?;
        let uses = self.binders.end_part();
        self.binders.close();
        definitions.check(&uses).map_err(|error| self.premature(&error))?;

        // No name is defined again, so there is at most one stage.
        let waiting = definitions.take_waiting();
        let stage = StagePlan::new(&definitions, &waiting, &uses).stages.pop();
        let members = stage.map(|stage| stage.members).unwrap_or_default();
        let names = items.iter().map(|item| item.name.map(|name| name.span.clone())).collect();
        let group = BindingGroup { names, values, members, body };
        Ok(self.add(SchemeNode::Group(group.into()), &data[0]))
    }

    fn item(&self, datum: &'a Datum) -> Result<BodyItem<'a>, Diagnostic> {
        let (name, value) = match self.as_form(datum, Keyword::Define) {
            None => (None, ItemValue::Expression(datum)),
            Some([name @ Datum { shape: DatumShape::Symbol(_), .. }, value]) => {
                (Some(name), ItemValue::Expression(value))
            }
            Some([head, body @ ..])
                if matches!(head.shape, DatumShape::List(_) | DatumShape::Dotted(_))
                    && !body.is_empty()
                    && let [name, parameters @ ..] = self.parameters(Keyword::Define, head)? =>
            {
                (Some(name), ItemValue::Function { whole: datum, parameters, body })
            }
            Some(_) => return Err(self.malformed(Keyword::Define, datum)),
        };
        Ok(BodyItem { name, value })
    }

    fn is_function(&self, value: ItemValue) -> bool {
        match value {
            ItemValue::Expression(datum) => self.as_form(datum, Keyword::Lambda).is_some(),
            ItemValue::Function { .. } => true,
        }
    }

    fn definition(
        &mut self,
        item: BodyItem<'a>,
    ) -> Result<(SchemeId, SchemeDefinition), Diagnostic> {
        let name = item.name.map(|name| self.name(name)).transpose()?;
        let is_function = name.is_some() && self.is_function(item.value);
        self.binders.begin_part(is_function);
        let value = match item.value {
            ItemValue::Expression(datum) => self.expression(datum)?,
            ItemValue::Function { whole, parameters, body } => {
                deeper(|| self.lambda(whole, parameters, body))?
            }
        };
        Ok((value, SchemeDefinition { name, is_function, uses: self.binders.end_part() }))
    }

    pub fn premature(&self, Premature { needed, through }: &Premature) -> Diagnostic {
        let [name, called] = [needed, through].map(|used| quote(&used.text));
        let message = if needed.name == through.name {
            format!("{name} is used before its definition")
        } else {
            format!("this call of {called} uses {name} before its definition")
        };
        self.source.error(through.span.clone(), message)
    }
}
