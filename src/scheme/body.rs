//! The places that hold definitions: a body, a `letrec`, and the top level.

use super::compiler::{Compiled, Compiler, deeper};
use super::datum::{Datum, Shape};
use super::definitions::{Definition, Definitions, Premature};
use super::forms::Bindings;
use super::scope::Binder;
use super::words::Keyword;
use crate::term::Expr;
use crate::text::{Diagnostic, quote};

/// A definition, or an expression among definitions.
#[derive(Clone, Copy)]
struct Item<'a> {
    name: Option<&'a Datum>,
    value: Value<'a>,
}

#[derive(Clone, Copy)]
enum Value<'a> {
    Expression(&'a Datum),
    Function { parameters: &'a [Datum], body: &'a [Datum] },
}

impl<'a> Compiler<'a> {
    /// Makes the definitions, and gives each expression with the byte at which it starts.
    pub fn top_level(&mut self, data: &'a [Datum]) -> Result<Vec<(usize, Expr)>, Diagnostic> {
        let names = data.iter().filter_map(|datum| self.name(self.item(datum).ok()?.name?).ok());
        self.upcoming = names.collect();
        let mut expressions = Vec::new();
        for datum in data {
            let item = self.item(datum)?;
            self.in_function = item.name.is_some() && self.is_function(item.value);
            let definition = self.definition(item)?;
            let outcome = if item.name.is_some() {
                self.globals.add(definition)
            } else {
                let whole = self.globals.around(self.code, definition.value, &definition.uses);
                whole.map(|whole| expressions.push((datum.span.start, whole)))
            };
            outcome.map_err(|error| self.premature(&error))?;
        }
        Ok(expressions)
    }

    /// One or more forms, of which the last gives the result.
    pub fn body(&mut self, data: &'a [Datum]) -> Compiled {
        let (before, result) = (&data[..data.len() - 1], &data[data.len() - 1]);
        if before.is_empty() {
            return self.expression(result);
        }
        let items = before.iter().map(|datum| self.item(datum)).collect::<Result<Vec<_>, _>>()?;
        self.group(&items, std::slice::from_ref(result))
    }

    pub fn letrec(&mut self, bindings: &Bindings<'a>, body: &'a [Datum]) -> Compiled {
        if let [(name, value)] = bindings[..]
            && self.is_function(Value::Expression(value))
        {
            let name = self.name(name)?;
            self.scope.bind(&[name], Binder::Parameter);
            let (value, body) = (self.expression(value)?, self.body(body)?);
            self.scope.unbind(&[name]);
            return Ok(self.code.bind_recursive(name, value, body));
        }
        let item = |&(name, value)| Item { name: Some(name), value: Value::Expression(value) };
        self.group(&bindings.iter().map(item).collect::<Vec<_>>(), body)
    }

    /// Definitions that all see each other, and the body that they are for.
    fn group(&mut self, items: &[Item<'a>], body: &'a [Datum]) -> Compiled {
        let names = self.distinct(items.iter().filter_map(|item| item.name))?;
        self.scope.bind(&names, self.scope.next_group());
        let mut definitions = Box::<Definitions>::default();
        for &item in items {
            let definition = self.definition(item)?;
            definitions.add(definition).map_err(|error| self.premature(&error))?;
        }
        self.scope.begin_part(false);
        let body = self.body(body)?;
        let uses = self.scope.end_part();
        self.scope.unbind(&names);
        definitions.around(self.code, body, &uses).map_err(|error| self.premature(&error))
    }

    fn item(&self, datum: &'a Datum) -> Result<Item<'a>, Diagnostic> {
        let (name, value) = match self.as_form(datum, Keyword::Define) {
            None => (None, Value::Expression(datum)),
            Some([name @ Datum { shape: Shape::Symbol(_), .. }, value]) => {
                (Some(name), Value::Expression(value))
            }
            Some([head @ Datum { shape: Shape::List(_) | Shape::Dotted(_), .. }, body @ ..])
                if !body.is_empty()
                    && let [name, parameters @ ..] = self.parameters(Keyword::Define, head)? =>
            {
                (Some(name), Value::Function { parameters, body })
            }
            Some(_) => return Err(self.malformed(Keyword::Define, datum)),
        };
        Ok(Item { name, value })
    }

    fn is_function(&self, value: Value) -> bool {
        match value {
            Value::Expression(datum) => self.as_form(datum, Keyword::Lambda).is_some(),
            Value::Function { .. } => true,
        }
    }

    fn definition(&mut self, item: Item<'a>) -> Result<Definition, Diagnostic> {
        let name = item.name.map(|name| self.name(name)).transpose()?;
        let is_function = name.is_some() && self.is_function(item.value);
        self.scope.begin_part(is_function);
        let value = match item.value {
            Value::Expression(datum) => self.expression(datum)?,
            Value::Function { parameters, body } => deeper(|| self.lambda(parameters, body))?,
        };
        Ok(Definition { name, value, is_function, uses: self.scope.end_part() })
    }

    fn premature(&self, Premature { name, through }: &Premature) -> Diagnostic {
        let [needed, called] =
            [*name, through.name].map(|id| quote(&self.code.tree.names[id].text));
        let message = if *name == through.name {
            format!("{needed} is used before its definition")
        } else {
            format!("this call of {called} uses {needed} before its definition")
        };
        self.source.error(through.span.clone(), message)
    }
}
