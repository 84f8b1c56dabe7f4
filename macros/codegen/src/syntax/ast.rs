//! A grammar as it is written.

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::Reach;
use gramlet_analysis::precedence::Associativity;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Attribute, Generics, Ident, LitStr, Visibility};

use crate::diagnostic::Place;

/// Types, patterns and expressions are checked by `syn`, and then kept as tokens. The types of values have all their
/// lifetimes named.
pub struct Written {
    /// All of the macro's input.
    pub input: TokenStream,
    /// The path of the `gramlet` crate.
    pub runtime: TokenStream,
    pub header: Header,
    pub error_type: Option<TokenStream>,
    pub modes: Vec<Mode>,
    pub lexemes: Vec<Lexeme>,
    pub parts: Vec<Part>,
    pub lines: Vec<Line>,
    /// The `contextual` lines, which have no associativity.
    pub contextual: Vec<Line>,
    pub uses: Vec<Use>,
    pub rules: Vec<Rule>,
}

impl Written {
    pub fn new(input: TokenStream, runtime: TokenStream, header: Header) -> Self {
        let (modes, lexemes, parts, lines, contextual, uses, rules) = Default::default();
        Self { input, runtime, header, error_type: None, modes, lexemes, parts, lines, contextual, uses, rules }
    }

    pub fn has_prefix_rule(&self) -> bool {
        self.rules.iter().any(|rule| rule.options.prefix.is_some())
    }
}

pub struct Header {
    pub options: Options,
    pub visibility: Visibility,
    pub name: Ident,
    pub generics: Generics,
    pub parameters: Vec<Parameter>,
    pub algorithm: Algorithm,
}

pub struct Parameter {
    pub name: Ident,
    pub value_type: syn::Type,
}

/// What the attributes of a declaration say. Each is allowed only where it means something.
#[derive(Default)]
pub struct Options {
    pub docs: Vec<Attribute>,
    /// `allow`, `warn`, `deny` and `forbid`, which are handed on to the actions.
    pub lints: Vec<Attribute>,
    pub allows_unused: bool,

    pub derives: Vec<syn::Path>,
    pub algorithm: Option<Algorithm>,
    pub explain: bool,
    pub max_depth: Option<usize>,
    pub ignore_case: bool,
    pub bytes: bool,
    pub no_hints: bool,
    pub contextual: Option<Span>,
    pub indentation: Option<Indentation>,
    pub tokens: Option<TokenStream>,
    /// The second argument of `#[tokens]`.
    pub lexer_error: Option<TokenStream>,

    pub label: Option<String>,
    pub extend: Option<TokenStream>,
    pub push: Option<Ident>,
    pub pop: bool,
    pub samples: Vec<LitStr>,
    pub placeholder: Option<TokenStream>,

    pub lookahead: Option<(Reach, Span)>,
    pub prefer: Option<Span>,
    pub inline: bool,
    /// Where `#[prefix]` stands.
    pub prefix: Option<Span>,
    pub precedence: Option<Name>,
}

pub struct Indentation {
    pub span: Span,
    /// The tokens between which line breaks are skipped.
    pub pairs: Vec<[Name; 2]>,
}

impl Indentation {
    /// The tokens that it gives, each with its label.
    pub const TOKENS: [(&str, &str); 3] =
        [("NEWLINE", "the end of the line"), ("INDENT", "an indented block"), ("DEDENT", "the end of the block")];
}

pub struct Mode {
    pub options: Options,
    pub name: Ident,
}

/// A `token` or a `skip`.
pub struct Lexeme {
    pub options: Options,
    /// The index of its block in [`Written::modes`].
    pub mode: Option<usize>,
    /// `None` for a skip.
    pub name: Option<Name>,
    pub skip_name: Option<Ident>,
    pub matcher: Matcher,
    pub conversion: Option<Conversion>,
}

/// A `use` line: tokens and skips that belong to its mode too.
pub struct Use {
    pub options: Options,
    /// The index of its block in [`Written::modes`].
    pub mode: Option<usize>,
    pub names: Vec<Name>,
}

/// A `pattern`: a named part of other patterns.
pub struct Part {
    pub options: Options,
    pub name: Ident,
    pub text: LitStr,
}

impl Lexeme {
    /// The name of a token or a skip, unless that is a literal.
    pub fn word(&self) -> Option<&Ident> {
        match &self.name {
            Some(Name::Word(word)) => Some(word),
            _ => self.skip_name.as_ref(),
        }
    }

    /// The text that recovery gives a token with no conversion.
    pub fn placeholder_text(&self) -> Option<String> {
        let text: LitStr = syn::parse2(self.options.placeholder.clone()?).ok()?;
        self.conversion.is_none().then(|| text.value())
    }
}

pub enum Matcher {
    Literal(LitStr),
    Pattern(LitStr),
    /// A Rust pattern, under `#[tokens]`, and the condition of its guard.
    Outside(TokenStream, Option<TokenStream>),
}

impl Matcher {
    /// An outside token's pattern and guard, as they would begin an arm of a `match`.
    pub fn arm(&self) -> Option<TokenStream> {
        let Self::Outside(pattern, guard) = self else { return None };
        let guard = guard.iter();
        Some(quote!(#pattern #(if #guard)*))
    }

    pub fn place(&self) -> Place {
        match self {
            Self::Literal(text) | Self::Pattern(text) => text.span().into(),
            Self::Outside(pattern, guard) => Place::of(pattern).to(Place::of(guard.as_ref().unwrap_or(pattern))),
        }
    }
}

pub struct Conversion {
    pub value_type: TokenStream,
    /// The closure's parameter, or the outside token's pattern and guard.
    pub pattern: TokenStream,
    pub body: TokenStream,
}

/// A token or a rule, as the grammar refers to it.
#[derive(Clone)]
pub enum Name {
    Word(Ident),
    Literal(LitStr),
    /// One of the others, after a `~` that stands at this span.
    Touching(Span, Box<Name>),
}

impl Name {
    /// Without any `~`.
    pub fn bare(&self) -> &Self {
        if let Self::Touching(_, name) = self { name } else { self }
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Word(word) => word.span(),
            Self::Literal(text) => text.span(),
            Self::Touching(_, name) => name.span(),
        }
    }

    /// As it stands in the source, with any `r#`.
    pub fn source(&self) -> String {
        match self {
            Self::Word(word) => word.to_string(),
            Self::Literal(text) => text.token().to_string(),
            Self::Touching(_, name) => format!("~{}", name.source()),
        }
    }

    pub fn spelling(&self) -> String {
        match self {
            Self::Word(word) => unraw(word),
            Self::Literal(text) => format!("{:?}", text.value()),
            Self::Touching(_, name) => format!("~{}", name.spelling()),
        }
    }
}

/// A name without its `r#`.
pub fn unraw(word: &Ident) -> String {
    let name = word.to_string();
    name.strip_prefix("r#").map(str::to_owned).unwrap_or(name)
}

/// A `left`, `right`, `nonassoc`, `greedy` or `contextual` line.
pub struct Line {
    pub options: Options,
    /// `None` for `greedy` and `contextual`.
    pub associativity: Option<Associativity>,
    pub names: Vec<Name>,
}

pub struct Rule {
    pub options: Options,
    pub visibility: Visibility,
    pub name: Ident,
    pub parameters: Vec<Ident>,
    pub value_type: Option<TokenStream>,
    pub alternatives: Vec<Alternative>,
}

impl Rule {
    pub fn is_entry(&self) -> bool {
        !matches!(self.visibility, Visibility::Inherited)
    }
}

pub struct Alternative {
    pub options: Options,
    /// Binds the span of the whole.
    pub span_binding: Option<Ident>,
    pub items: Vec<Item>,
    pub action: Option<TokenStream>,
    /// Of the items, without the action.
    pub place: Place,
}

pub struct Item {
    pub binding: Option<TokenStream>,
    pub form: Form,
    pub span_binding: Option<Ident>,
}

pub struct Form {
    pub shape: Shape,
    pub place: Place,
}

pub enum Shape {
    Name(Name),
    Instance(Ident, Vec<Form>),
    /// The branches, each a row. `()` is one branch with nothing in it.
    Group(Vec<Vec<Form>>),
    Optional(Box<Form>),
    Star(Box<Form>),
    Plus(Box<Form>),
}
