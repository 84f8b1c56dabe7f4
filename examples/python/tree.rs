//! The typed tree, with the names of CPython's `ast` module. Every node has a span, and lives in an arena.
//!
//! Parentheses leave no node, and do not count in the span of what they hold, unless they make a tuple or a generator.

use gramlet::Span;

use crate::common::arena::{Node, Spanned};

pub type Block<'a> = &'a [Stmt<'a>];
pub type Stmt<'a> = Node<'a, Statement<'a>>;
pub type Expr<'a> = Node<'a, Expression<'a>>;
pub type Pat<'a> = Node<'a, Pattern<'a>>;
pub type Name<'a> = Spanned<&'a str>;

#[derive(Clone, Copy)]
pub enum Statement<'a> {
    Expr(Expr<'a>),
    Assign {
        targets: &'a [Expr<'a>],
        value: Expr<'a>,
    },
    AugAssign {
        target: Expr<'a>,
        operator: Binary,
        value: Expr<'a>,
    },
    /// `is_simple` if the target is a name without parentheses.
    AnnAssign {
        target: Expr<'a>,
        annotation: Expr<'a>,
        value: Option<Expr<'a>>,
        is_simple: bool,
    },
    TypeAlias(&'a TypeAlias<'a>),
    Return(Option<Expr<'a>>),
    Raise {
        exception: Option<Expr<'a>>,
        cause: Option<Expr<'a>>,
    },
    Assert {
        test: Expr<'a>,
        message: Option<Expr<'a>>,
    },
    Delete(&'a [Expr<'a>]),
    Import(&'a [Alias<'a>]),
    ImportFrom(&'a ImportFrom<'a>),
    Global(&'a [Name<'a>]),
    Nonlocal(&'a [Name<'a>]),
    Pass,
    Break,
    Continue,
    /// The `if`, and then each `elif`.
    If {
        branches: &'a [Branch<'a>],
        otherwise: Block<'a>,
    },
    While {
        branch: &'a Branch<'a>,
        otherwise: Block<'a>,
    },
    For(&'a For<'a>),
    With {
        is_async: bool,
        items: &'a [WithItem<'a>],
        body: Block<'a>,
    },
    Try(&'a Try<'a>),
    Match {
        subject: Expr<'a>,
        cases: &'a [Case<'a>],
    },
    FunctionDef {
        decorators: &'a [Expr<'a>],
        function: &'a Function<'a>,
    },
    ClassDef {
        decorators: &'a [Expr<'a>],
        class: &'a Class<'a>,
    },
}

#[derive(Clone, Copy)]
pub struct TypeAlias<'a> {
    pub name: Name<'a>,
    pub type_parameters: &'a [Parameter<'a>],
    pub value: Expr<'a>,
}

/// `a.b.c as d`. The path of `from m import *` is empty.
#[derive(Clone, Copy)]
pub struct Alias<'a> {
    pub span: Span,
    pub path: &'a [Name<'a>],
    pub rename: Option<Name<'a>>,
}

#[derive(Clone, Copy)]
pub struct ImportFrom<'a> {
    /// How many dots come first.
    pub level: usize,
    pub module: &'a [Name<'a>],
    pub names: &'a [Alias<'a>],
}

#[derive(Clone, Copy)]
pub struct Branch<'a> {
    pub span: Span,
    pub test: Expr<'a>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct For<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iterable: Expr<'a>,
    pub body: Block<'a>,
    pub otherwise: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct WithItem<'a> {
    pub span: Span,
    pub context: Expr<'a>,
    pub target: Option<Expr<'a>>,
}

#[derive(Clone, Copy)]
pub struct Try<'a> {
    pub body: Block<'a>,
    pub handlers: &'a [Handler<'a>],
    pub otherwise: Block<'a>,
    pub finally: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Handler<'a> {
    pub span: Span,
    /// `except*`.
    pub is_star: bool,
    pub class: Option<Expr<'a>>,
    pub name: Option<Name<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub span: Span,
    pub pattern: Pat<'a>,
    pub guard: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub is_async: bool,
    pub name: Name<'a>,
    pub type_parameters: &'a [Parameter<'a>],
    pub parameters: &'a [Parameter<'a>],
    pub returns: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Class<'a> {
    pub name: Name<'a>,
    pub type_parameters: &'a [Parameter<'a>],
    pub arguments: &'a [Argument<'a>],
    pub body: Block<'a>,
}

pub type Parameter<'a> = Node<'a, Param<'a>>;

/// Of a function, a lambda or a generic type.
#[derive(Clone, Copy)]
pub enum Param<'a> {
    /// The `/` after those that are only positional.
    Slash,
    /// The `*` before those that are only keywords.
    BareStar,
    /// `stars` is 1 in `*args`, and 2 in `**kwargs`.
    Named { stars: u8, name: Name<'a>, annotation: Option<Expr<'a>>, default: Option<Expr<'a>> },
}

#[derive(Clone, Copy)]
pub enum Argument<'a> {
    /// It may be starred.
    Positional(Expr<'a>),
    Keyword(Node<'a, (Name<'a>, Expr<'a>)>),
    /// `**mapping`.
    Unpacked(Node<'a, Expr<'a>>),
}

#[derive(Clone, Copy)]
pub enum Expression<'a> {
    Name(&'a str),
    Constant(Constant),
    Number(Number<'a>),
    /// Literals that stand side by side.
    Strings(&'a [Literal<'a>]),
    Attribute(Expr<'a>, &'a Name<'a>),
    Subscript(Expr<'a>, Expr<'a>),
    Slice {
        lower: Option<Expr<'a>>,
        upper: Option<Expr<'a>>,
        step: Option<Expr<'a>>,
    },
    Call(Expr<'a>, &'a [Argument<'a>]),
    Await(Expr<'a>),
    Unary(Unary, Expr<'a>),
    Binary(Binary, Expr<'a>, Expr<'a>),
    Compare(Expr<'a>, &'a [(Comparison, Expr<'a>)]),
    And(&'a [Expr<'a>]),
    Or(&'a [Expr<'a>]),
    IfExp {
        body: Expr<'a>,
        test: Expr<'a>,
        otherwise: Expr<'a>,
    },
    Lambda(&'a [Parameter<'a>], Expr<'a>),
    /// `name := value`.
    Named(&'a Name<'a>, Expr<'a>),
    Starred(Expr<'a>),
    Yield(Option<Expr<'a>>),
    YieldFrom(Expr<'a>),
    Tuple(&'a [Expr<'a>]),
    List(&'a [Expr<'a>]),
    Set(&'a [Expr<'a>]),
    Dict(&'a [Entry<'a>]),
    Generator(Expr<'a>, &'a [Clause<'a>]),
    ListComp(Expr<'a>, &'a [Clause<'a>]),
    SetComp(Expr<'a>, &'a [Clause<'a>]),
    DictComp(&'a Entry<'a>, &'a [Clause<'a>]),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Constant {
    None,
    True,
    False,
    Ellipsis,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number<'a> {
    Integer(u64),
    /// As it is written.
    BigInteger(&'a str),
    Float(f64),
    Imaginary(f64),
}

pub type Literal<'a> = Spanned<Quoted<'a>>;

#[derive(Clone, Copy)]
pub enum Quoted<'a> {
    /// `is_marked` if it has a `u` before it.
    Str {
        value: Wtf8<'a>,
        is_marked: bool,
    },
    Bytes(&'a [u8]),
    /// `opener` is the prefix and the quotes.
    Formatted {
        opener: &'a str,
        parts: &'a [Part<'a>],
    },
}

/// UTF-8, but for the lone surrogates that a Python string may hold.
pub type Wtf8<'a> = &'a [u8];

/// Of an f-string, or of a format specification.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    Text { span: Span, spelling: &'a str, value: Wtf8<'a> },
    Field(Node<'a, Field<'a>>),
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub value: Expr<'a>,
    /// In `{x = }`, the text `x = `, which is shown too.
    pub debug: Option<&'a str>,
    /// `s`, `r` or `a`.
    pub conversion: Option<char>,
    pub specification: Option<&'a [Part<'a>]>,
}

/// `key: value`, or with no key `**value`.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub span: Span,
    pub key: Option<Expr<'a>>,
    pub value: Expr<'a>,
}

/// A `for` of a comprehension, with the `if`s after it.
#[derive(Clone, Copy)]
pub struct Clause<'a> {
    pub span: Span,
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iterable: Expr<'a>,
    pub conditions: &'a [Expr<'a>],
}

#[derive(Clone, Copy)]
pub enum Unary {
    Not,
    Plus,
    Minus,
    Invert,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Binary {
    BitOr,
    BitXor,
    BitAnd,
    LShift,
    RShift,
    Add,
    Sub,
    Mult,
    Div,
    FloorDiv,
    Mod,
    MatMult,
    Pow,
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

#[derive(Clone, Copy)]
pub enum Pattern<'a> {
    /// A literal, or a name with dots.
    Value(Expr<'a>),
    /// With no name, the wildcard `_`.
    Capture(Option<Name<'a>>),
    Star(Option<Name<'a>>),
    As(Pat<'a>, Name<'a>),
    Or(&'a [Pat<'a>]),
    Sequence(&'a [Pat<'a>]),
    Mapping {
        entries: &'a [(Expr<'a>, Pat<'a>)],
        rest: Option<&'a Name<'a>>,
    },
    /// Each argument may have a keyword.
    Class(Expr<'a>, &'a [(Option<Name<'a>>, Pat<'a>)]),
}
