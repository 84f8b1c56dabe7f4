//! The checks that CPython's parser makes, and that the grammar leaves to its actions.

use std::fmt;

use gramlet::Span;

use super::tree::*;

/// A text that the grammar takes and Python does not. It points closer than the action's own span would.
#[derive(Debug)]
pub struct Invalid(Box<(Span, String)>);

impl Invalid {
    #[cold]
    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self(Box::new((span, message.into())))
    }

    pub fn span(&self) -> Span {
        self.0.0
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.1)
    }
}

impl std::error::Error for Invalid {}

pub type Checked<T> = Result<T, Invalid>;

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Assigned,
    Augmented,
    Deleted,
}

#[inline]
pub fn target(whole: Expr<'_>, purpose: Target) -> Checked<Expr<'_>> {
    if is_single_target(whole) { Ok(whole) } else { targets(&[whole], purpose).map(|_| whole) }
}

pub fn targets<'a, 'b>(all: &'b [Expr<'a>], purpose: Target) -> Checked<&'b [Expr<'a>]> {
    let mut pending = Vec::new();
    let mut items = all;
    loop {
        let Some((&item, rest)) = items.split_first() else {
            let Some(outer) = pending.pop() else { return Ok(all) };
            items = outer;
            continue;
        };
        items = match &item.kind {
            _ if is_single_target(item) => rest,
            Expression::Tuple(inner) | Expression::List(inner) if purpose != Target::Augmented => {
                pending.extend(Some(rest).filter(|rest| !rest.is_empty()));
                inner
            }
            Expression::Starred(inner) if purpose == Target::Assigned => {
                pending.push(rest);
                std::slice::from_ref(inner)
            }
            _ => {
                let message = match purpose {
                    Target::Assigned => format!("cannot assign to {}", describe(item)),
                    Target::Augmented => format!("cannot use an augmented assignment on {}", describe(item)),
                    Target::Deleted => format!("cannot delete {}", describe(item)),
                };
                return Err(Invalid::at(item.span, message));
            }
        };
    }
}

fn is_single_target(target: Expr<'_>) -> bool {
    matches!(target.kind, Expression::Name(_) | Expression::Attribute(..) | Expression::Subscript(..))
}

/// Whether an annotated target is a bare name. `written` includes any parentheses around it.
pub fn annotated(target: Expr<'_>, written: Span) -> Checked<bool> {
    if !is_single_target(target) {
        return Err(Invalid::at(target.span, format!("cannot annotate {}", describe(target))));
    }
    // CPython takes the `(a)` of `(a).b: int` for the whole target, and never tries again.
    let first_in_parentheses = operands(target).find(|operand| operand.span.start > written.start);
    match first_in_parentheses.filter(|&operand| written == target.span && is_single_target(operand)) {
        Some(_) => Err(Invalid::at(target.span, "an annotated target cannot begin with another in parentheses")),
        None => Ok(written == target.span && matches!(target.kind, Expression::Name(_))),
    }
}

/// `a.b(c)`, `a.b` and `a`.
fn operands(primary: Expr<'_>) -> impl Iterator<Item = Expr<'_>> {
    std::iter::successors(Some(primary), |primary| match primary.kind {
        Expression::Attribute(value, _) | Expression::Subscript(value, _) | Expression::Call(value, _) => Some(value),
        _ => None,
    })
}

fn describe(expression: Expr<'_>) -> &'static str {
    use Expression::*;
    match expression.kind {
        Name(_) | Attribute(..) | Subscript(..) | Slice { .. } => "this",
        Constant(_) => "a constant",
        Number(_) | Strings(_) => "a literal",
        Call(..) => "a function call",
        Await(_) => "an `await` expression",
        Unary(..) | Binary(..) | And(_) | Or(_) => "the result of an operator",
        Compare(..) => "a comparison",
        IfExp { .. } => "a conditional expression",
        Lambda(..) => "a lambda",
        Named(..) => "a `:=` expression",
        Starred(_) => "a starred expression",
        Yield(_) | YieldFrom(_) => "a `yield` expression",
        Tuple(_) => "a tuple",
        List(_) => "a list",
        Set(_) => "a set",
        Dict(_) => "a dict",
        Generator(..) => "a generator expression",
        ListComp(..) | SetComp(..) | DictComp(..) => "a comprehension",
    }
}

pub fn parameters<'a>(all: &'a [Parameter<'a>]) -> Checked<&'a [Parameter<'a>]> {
    let (mut has_slash, mut has_star, mut has_default) = (false, false, false);
    for (index, parameter) in all.iter().enumerate() {
        let next = all.get(index + 1).map(|next| next.kind);
        let problem = match parameter.kind {
            Param::Slash if index == 0 => "at least one parameter must come before `/`",
            Param::Slash if has_star => "`/` must come before `*`",
            Param::Slash if std::mem::replace(&mut has_slash, true) => "`/` may appear only once",
            Param::BareStar | Param::Named { stars: 1, .. } if std::mem::replace(&mut has_star, true) => {
                "`*` may appear only once"
            }
            Param::BareStar if !matches!(next, Some(Param::Named { stars: 0, .. })) => {
                "a named parameter must follow a bare `*`"
            }
            Param::Named { stars: 2, .. } if next.is_some() => "no parameter may follow the one with `**`",
            Param::Named { stars: 0, default: None, .. } if has_default && !has_star => {
                "a parameter without a default follows one with a default"
            }
            kind => {
                has_default |= matches!(kind, Param::Named { default: Some(_), .. });
                continue;
            }
        };
        return Err(Invalid::at(parameter.span, problem));
    }
    Ok(all)
}

pub fn arguments<'a>(all: &'a [Argument<'a>]) -> Checked<&'a [Argument<'a>]> {
    let (mut has_keyword, mut has_unpacked) = (false, false);
    for argument in all {
        match argument {
            Argument::Keyword(_) => has_keyword = true,
            Argument::Unpacked(_) => has_unpacked = true,
            Argument::Positional(value) if has_unpacked => {
                return Err(Invalid::at(value.span, "a positional argument follows one with `**`"));
            }
            Argument::Positional(value) if has_keyword && !matches!(value.kind, Expression::Starred(_)) => {
                return Err(Invalid::at(value.span, "a positional argument follows a keyword argument"));
            }
            Argument::Positional(_) => {}
        }
    }
    Ok(all)
}

pub fn handlers<'a>(all: &'a [Handler<'a>]) -> Checked<&'a [Handler<'a>]> {
    match all.iter().find(|handler| handler.is_star != all[0].is_star) {
        Some(other) => Err(Invalid::at(other.span, "one `try` cannot have both `except` and `except*`")),
        None => Ok(all),
    }
}

pub fn joined<'a>(all: &'a [Literal<'a>]) -> Checked<&'a [Literal<'a>]> {
    let is_bytes = |literal: &Literal<'_>| matches!(literal.kind, Quoted::Bytes(_));
    match all[1..].iter().find(|literal| is_bytes(literal) != is_bytes(&all[0])) {
        Some(other) => Err(Invalid::at(other.span, "cannot join bytes with a string")),
        None => Ok(all),
    }
}

/// The colon of a lambda would begin a field's format, unless it is in brackets. `written` includes those.
pub fn field<'a>(value: Expr<'a>, source: &str, written: Span) -> Checked<Expr<'a>> {
    let is_bare = |inner: Expr<'_>| !source[..inner.span.start].trim_end().ends_with('(');
    let mut pending = Vec::new();
    let mut next = Some(value).filter(|value| value.span == written);
    while let Some(expression) = next {
        let inner = match &expression.kind {
            Expression::Lambda(..) => {
                return Err(Invalid::at(expression.span, "a lambda in an f-string needs parentheses"));
            }
            Expression::IfExp { otherwise: last, .. } | Expression::Yield(Some(last)) | Expression::YieldFrom(last) => {
                std::slice::from_ref(last)
            }
            Expression::Tuple(items) if !source[expression.span.range()].starts_with('(') => items,
            _ => &[],
        };
        pending.extend(inner.iter().copied().filter(|&inner| is_bare(inner)));
        next = pending.pop();
    }
    Ok(value)
}

pub fn unless_wildcard(name: Name<'_>) -> Option<Name<'_>> {
    Some(name).filter(|name| name.kind != "_")
}

pub fn captured(name: Name<'_>) -> Checked<Name<'_>> {
    unless_wildcard(name).ok_or_else(|| Invalid::at(name.span, "cannot use `_` as a target here"))
}

/// A pattern that begins with `_` is the wildcard, and nothing more.
pub fn looked_up(path: Expr<'_>) -> Checked<Expr<'_>> {
    match operands(path).last().filter(|first| matches!(first.kind, Expression::Name("_"))) {
        Some(first) => Err(Invalid::at(first.span, "in a pattern, `_` is the wildcard and names nothing")),
        None => Ok(path),
    }
}

pub fn class_arguments<'a>(all: &'a [(Option<Name<'a>>, Pat<'a>)]) -> Checked<&'a [(Option<Name<'a>>, Pat<'a>)]> {
    match all.windows(2).find(|pair| pair[0].0.is_some() && pair[1].0.is_none()) {
        Some(pair) => Err(Invalid::at(pair[1].1.span, "a positional pattern follows a keyword pattern")),
        None => Ok(all),
    }
}

pub fn complex<'a>(real: Expr<'a>, operator: Binary, imaginary: Expr<'a>) -> Checked<Expression<'a>> {
    let is_imaginary = |number: Expr<'_>| matches!(number.kind, Expression::Number(Number::Imaginary(_)));
    if is_imaginary(if let Expression::Unary(_, number) = real.kind { number } else { real }) {
        Err(Invalid::at(real.span, "a complex literal begins with a real number"))
    } else if !is_imaginary(imaginary) {
        Err(Invalid::at(imaginary.span, "a complex literal ends with an imaginary number"))
    } else {
        Ok(Expression::Binary(operator, real, imaginary))
    }
}
