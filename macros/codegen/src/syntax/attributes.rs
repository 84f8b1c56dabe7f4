//! Reads attributes, and refuses those that mean nothing where they stand.

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::Reach;
use gramlet_analysis::lookahead::MOST_TOKENS;
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, Expr, LitInt, Meta};

use super::ast::{Indentation, Name, Options, unraw};
use super::fragments::as_arm;
use super::names::{bare_name, name, string};
use super::stream::{Read, within};
use super::types::value_type;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};

#[derive(Clone, Copy, PartialEq)]
pub enum Site {
    Header,
    Token,
    Skip,
    Rule,
    Alternative,
    /// Any other declaration.
    Line,
}

/// Each attribute: its name, how it is written, and where it may stand.
const KNOWN: &[(&str, &str, &[Site])] = &[
    ("algorithm", "algorithm(lr1)", &[Site::Header]),
    ("explain", "explain", &[Site::Header]),
    ("max_depth", "max_depth(1000)", &[Site::Header]),
    ("ignore_case", "ignore_case", &[Site::Header]),
    ("bytes", "bytes", &[Site::Header]),
    ("no_hints", "no_hints", &[Site::Header]),
    ("contextual", "contextual", &[Site::Header]),
    ("indentation", "indentation(\"(\" \")\", \"[\" \"]\")", &[Site::Header]),
    ("tokens", "tokens(Token)", &[Site::Header]),
    ("derive", "derive(Trait)", &[Site::Header]),
    ("cfg", "cfg(condition)", &[Site::Header]),
    ("cfg_attr", "cfg_attr(condition, attribute)", &[Site::Header]),
    ("label", "label(\"a number\")", &[Site::Token, Site::Skip, Site::Rule]),
    ("extend", "extend(function)", &[Site::Token, Site::Skip]),
    ("push", "push(mode)", &[Site::Token, Site::Skip]),
    ("pop", "pop", &[Site::Token, Site::Skip]),
    ("sample", "sample(\"text\")", &[Site::Token]),
    ("placeholder", "placeholder(value)", &[Site::Token]),
    ("inline", "inline", &[Site::Rule]),
    ("prefix", "prefix", &[Site::Rule]),
    ("lookahead", "lookahead(2)", &[Site::Header, Site::Rule, Site::Alternative]),
    ("prefer", "prefer", &[Site::Alternative]),
    ("prec", "prec(NAME)", &[Site::Alternative]),
];

impl Site {
    fn words(self) -> &'static str {
        match self {
            Self::Header => "the `grammar` header",
            Self::Token => "a token",
            Self::Skip => "a `skip`",
            Self::Rule => "a rule",
            Self::Alternative => "an alternative",
            Self::Line => "this declaration",
        }
    }
}

/// Attributes whose site is not yet known.
pub struct Attributes(Vec<Attribute>);

impl Attributes {
    pub fn read(input: ParseStream<'_>) -> Read<Self> {
        Ok(Self(Attribute::parse_outer(input)?))
    }

    pub fn at(self, site: Site, found: &mut Diagnostics) -> Options {
        let mut options = Options::default();
        let mut seen = Vec::new();
        for attribute in self.0 {
            let key = name_of(&attribute);
            match key.as_str() {
                "doc" => options.docs.push(attribute),
                "allow" | "warn" | "deny" | "forbid" => {
                    let mut lints = arguments(&attribute).into_iter().map(|lint| lint.to_string().replace("r#", ""));
                    options.allows_unused |=
                        key == "allow" && lints.any(|lint| lint == "unused" || lint == "dead_code");
                    options.lints.push(attribute);
                }
                _ if key != "sample" && key != "derive" && seen.contains(&key) => {
                    found.add(Diagnostic::new(Place::of(&attribute), format!("`#[{key}]` is given twice")));
                }
                _ => {
                    found.keep(apply(&attribute, &key, site, &mut options));
                    seen.push(key);
                }
            }
        }
        options
    }
}

pub fn name_of(attribute: &Attribute) -> String {
    attribute.path().segments.iter().map(|segment| unraw(&segment.ident)).collect_vec().join("::")
}

fn arguments(attribute: &Attribute) -> TokenStream {
    if let Meta::List(list) = &attribute.meta { list.tokens.clone() } else { TokenStream::new() }
}

fn apply(attribute: &Attribute, key: &str, site: Site, options: &mut Options) -> Read<()> {
    let error = |message: String| Diagnostic::new(Place::of(attribute), message);
    let Some(&(_, usage, sites)) = KNOWN.iter().find(|known| known.0 == key) else {
        let unknown = error(format!("`#[{key}]` is not an attribute of {}", site.words()));
        let fitting = KNOWN.iter().filter(|known| known.2.contains(&site)).map(|known| known.0).collect_vec();
        let unknown = unknown
            .note(format!("those that can stand here are `{}`", [&fitting[..], &["allow"]].concat().join("`, `")));
        return Err(unknown.suggest(key, KNOWN.iter().map(|known| known.0)));
    };
    if !sites.contains(&site) {
        let homes = sites.iter().map(|site| site.words()).collect_vec();
        return Err(error(format!("`#[{key}]` belongs on {}, not on {}", homes.join(" or "), site.words())));
    }
    let tokens = arguments(attribute);
    let takes_arguments = usage != key;
    let is_well_formed = match attribute.meta {
        Meta::Path(_) => !takes_arguments || key == "lookahead" || key == "indentation",
        Meta::List(_) => takes_arguments && (!tokens.is_empty() || key == "derive" || key == "indentation"),
        Meta::NameValue(_) => false,
    };
    if !is_well_formed {
        return Err(error(format!("this attribute is written `#[{usage}]`")));
    }
    within(tokens, |input| {
        match key {
            "algorithm" => options.algorithm = Some(algorithm(input.parse()?)?),
            "explain" => options.explain = true,
            "max_depth" => options.max_depth = Some(depth(&input.parse()?)?),
            "ignore_case" => options.ignore_case = true,
            "bytes" => options.bytes = true,
            "no_hints" => options.no_hints = true,
            "contextual" => options.contextual = Some(Place::of(attribute.path()).first),
            "indentation" => {
                options.indentation = Some(Indentation { span: Place::of(attribute.path()).first, pairs: Vec::new() });
                options.indentation.iter_mut().try_for_each(|it| pairs(input, &mut it.pairs))?;
            }
            "tokens" => {
                options.tokens = Some(value_type(input)?);
                if input.parse::<Option<syn::Token![,]>>()?.is_some() && !input.is_empty() {
                    options.lexer_error = Some(value_type(input)?);
                    input.parse::<Option<syn::Token![,]>>()?;
                }
            }
            "derive" => options.derives.extend(input.parse_terminated(syn::Path::parse_mod_style, syn::Token![,])?),
            "label" => options.label = Some(string(input)?.value()),
            "extend" => options.extend = Some(input.parse::<Expr>()?.into_token_stream()),
            "push" => options.push = Some(input.parse()?),
            "pop" => options.pop = true,
            "sample" => options.samples.push(string(input)?),
            "placeholder" => options.placeholder = Some(as_arm(&input.parse()?)),
            "prefix" => options.prefix = Some(Place::of(attribute.path()).first),
            "lookahead" => options.lookahead = Some((reach(input.parse()?)?, Place::of(attribute.path()).first)),
            "prefer" => options.prefer = Some(Place::of(attribute.path()).first),
            "inline" => options.inline = true,
            _ => options.precedence = Some(name(input)?),
        }
        Ok(())
    })
}

fn algorithm(tokens: TokenStream) -> Read<Algorithm> {
    let written = tokens.to_string().split_whitespace().collect::<String>().replace(',', ", ").replace("r#", "");
    let written = written.trim_end_matches(", ");
    Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == written).ok_or_else(|| {
        let names = Algorithm::ALL.map(Algorithm::name);
        Diagnostic::new(Place::of(&tokens), format!("`{written}` is not an algorithm"))
            .note(format!("the algorithms are `{}`", names.join("`, `")))
            .suggest(written, names)
    })
}

fn pairs(input: ParseStream<'_>, pairs: &mut Vec<[Name; 2]>) -> Read<()> {
    let error = |span| {
        Diagnostic::new(span, "`#[indentation]` lists pairs of tokens, with a comma between two pairs")
            .help("write it like `#[indentation(\"(\" \")\", \"[\" \"]\")]`")
    };
    while !input.is_empty() {
        let opener = bare_name(input)?;
        if input.is_empty() || input.peek(syn::Token![,]) {
            return Err(error(opener.span()));
        }
        pairs.push([opener, bare_name(input)?]);
        if !input.is_empty() {
            input.parse::<syn::Token![,]>().map_err(|found| error(found.span()))?;
        }
    }
    Ok(())
}

fn reach(number: Option<LitInt>) -> Read<Reach> {
    let Some(number) = number else { return Ok(Reach::Unbounded) };
    number.base10_parse().ok().filter(|tokens| (2..=MOST_TOKENS).contains(tokens)).map(Reach::Tokens).ok_or_else(|| {
        Diagnostic::new(number.span(), format!("the number of tokens must be from 2 to {MOST_TOKENS}"))
            .help("`#[lookahead]` with no number reads as far as it must")
    })
}

fn depth(number: &LitInt) -> Read<usize> {
    let depth: Option<u32> = number.base10_parse().ok().filter(|&depth| depth > 0);
    depth
        .map(|depth| depth as usize)
        .ok_or_else(|| Diagnostic::new(number.span(), format!("`max_depth` must be from 1 to {}", u32::MAX)))
}
