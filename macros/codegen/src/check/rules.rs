//! Resolves the items of every rule.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Algorithm, ll};
use proc_macro2::Span;
use syn::Ident;

use super::checked::{Alternative, Checked, Rule};
use super::precedence;
use super::scope::{Meaning, Scope};
use super::term::{Kind, Separated, Term};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::{self, Form, Name, Shape, unraw};

pub(super) fn rules<'a>(checked: &Checked<'a>, scope: &Scope, found: &mut Diagnostics) -> Vec<Rule<'a>> {
    if !checked.written.rules.iter().any(syntax::Rule::is_entry) {
        let span = checked.written.rules.first().map_or(&checked.written.header.name, |rule| &rule.name).span();
        found.add(
            Diagnostic::new(span, "this grammar has no entry point")
                .help("write `pub rule` for the rule that `parse` starts at"),
        );
    }
    let mut resolver = Resolver { checked, scope, found, parameters: Vec::new(), count: 0, missing: Vec::new() };
    checked.written.rules.iter().map(|rule| resolver.rule(rule)).collect_vec()
}

struct Resolver<'r, 'a> {
    checked: &'r Checked<'a>,
    scope: &'r Scope,
    found: &'r mut Diagnostics,
    /// Those of the rule at hand.
    parameters: Vec<String>,
    /// How many alternatives have been numbered.
    count: usize,
    /// The unknown names that have been reported. Each is one mistake, however often it is used.
    missing: Vec<String>,
}

impl<'a> Resolver<'_, 'a> {
    fn rule(&mut self, written: &'a syntax::Rule) -> Rule<'a> {
        self.parameters = written.parameters.iter().map(unraw).collect_vec();
        for (index, parameter) in written.parameters.iter().enumerate() {
            if self.parameters[..index].contains(&self.parameters[index]) {
                self.found
                    .add(Diagnostic::new(parameter.span(), format!("there are two parameters named `{parameter}`")));
            }
        }
        if written.is_entry() && !written.parameters.is_empty() {
            let error = Diagnostic::new(written.name.span(), "a rule with parameters cannot be an entry point");
            self.found.add(error.help("remove `pub`, and add a `pub rule` that uses an instance of it"));
        }
        if let Some(span) = written.options.prefix {
            self.found.keep(self.check_prefix(written, span));
        }
        let alternatives = written.alternatives.iter().map(|alternative| self.alternative(alternative)).collect_vec();
        Rule { name: unraw(&written.name), written, alternatives, is_inline: written.options.inline }
    }

    fn check_prefix(&self, rule: &syntax::Rule, attribute: Span) -> Result<(), Diagnostic> {
        let header = &self.checked.written.header;
        let (message, help) = if !rule.is_entry() {
            ("`#[prefix]` belongs on an entry point", "make this rule `pub`")
        } else if header.algorithm == Algorithm::Ll(ll::Method::Backtrack) {
            (
                "`backtrack` cannot be used with `#[prefix]`",
                "remove `#[algorithm(backtrack)]`, which reads all the tokens before it parses",
            )
        } else if header.options.tokens.is_some() {
            (
                "`#[tokens]` cannot be used with `#[prefix]`",
                "remove `#[prefix]`, and give `parse` only the tokens of the part, as with `take_while`",
            )
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(attribute, message).help(help))
    }

    fn alternative(&mut self, written: &'a syntax::Alternative) -> Alternative<'a> {
        let mut terms = written.items.iter().map(|item| self.term(&item.form)).collect_vec();
        let binds = |item: &syntax::Item| item.binding.is_some() || item.span_binding.is_some();
        if written.action.is_none() && (written.span_binding.is_some() || written.items.iter().any(binds)) {
            let error = Diagnostic::new(written.place, "this alternative binds a name, but has no action to use it");
            let mut bound = written.items.iter().filter_map(|item| Some(item.binding.as_ref()?.to_string()));
            let error = error.help("add `=> expression`, or remove the binding");
            self.found.add(match bound.find(|name| self.scope.words.contains_key(name.trim_start_matches("r#"))) {
                Some(name) => error.help(format!("or, for `{name}` and then a colon, write `{name} \":\"`")),
                None => error,
            });
            // Its value is not known, and so cannot be of the wrong type as well.
            terms[0] = terms[0].with(Kind::Unknown, Vec::new());
        }
        let named = written.options.precedence.as_ref().map(|name| precedence::named(self.checked, self.scope, name));
        self.count += 1;
        Alternative { written, number: self.count, precedence: named.and_then(|named| self.found.keep(named)), terms }
    }

    fn terms(&mut self, forms: &[Form]) -> Vec<Term> {
        forms.iter().map(|form| self.term(form)).collect_vec()
    }

    fn term(&mut self, form: &Form) -> Term {
        let row = |resolver: &mut Self, forms: &[Form]| {
            let place = forms.first().zip(forms.last()).map_or(form.place, |(first, last)| first.place.to(last.place));
            Term { kind: Kind::Row, parts: resolver.terms(forms), place }
        };
        let (kind, parts) = match &form.shape {
            Shape::Name(name @ Name::Literal(_)) => (self.literal(name), Vec::new()),
            Shape::Name(Name::Touching(sign, name)) => (self.touching(*sign, name, form.place), Vec::new()),
            Shape::Name(Name::Word(word)) => (self.word(word, 0, form.place), Vec::new()),
            Shape::Instance(word, arguments) => (self.word(word, arguments.len(), form.place), self.terms(arguments)),
            Shape::Group(branches) if branches.len() == 1 => (Some(Kind::Row), self.terms(&branches[0])),
            Shape::Group(branches) => {
                (Some(Kind::Choice), branches.iter().map(|branch| row(self, branch)).collect_vec())
            }
            Shape::Optional(operand) => (Some(Kind::Optional), vec![self.term(operand)]),
            Shape::Star(operand) => (Some(Kind::Star), vec![self.term(operand)]),
            Shape::Plus(operand) => (Some(Kind::Plus), vec![self.term(operand)]),
        };
        Term { kind: kind.unwrap_or(Kind::Unknown), parts, place: form.place }
    }

    fn literal(&mut self, name: &Name) -> Option<Kind> {
        let terminals = self.scope.terminals(name);
        let mode = |&terminal: &Terminal| self.checked.tokens[terminal].declaration.map(|it| self.checked.mode_of(it));
        // Two in one mode are reported as a token that can never win.
        if terminals.iter().all(|terminal| mode(terminal) == mode(&terminals[0])) {
            return terminals.first().copied().map(Kind::Token);
        }
        let names = terminals.iter().map(|&terminal| self.checked.tokens[terminal].name.as_str()).collect_vec();
        let error = Diagnostic::new(
            name.span(),
            format!("`{}` is a different token in each of several modes", name.spelling()),
        );
        self.found.add(error.help(format!("write the name of the one that is meant: `{}`", names.join("` or `"))));
        None
    }

    fn touching(&mut self, sign: Span, name: &Name, place: Place) -> Option<Kind> {
        let error = match if let Name::Word(word) = name { self.word(word, 0, place)? } else { self.literal(name)? } {
            Kind::Token(terminal) => match self.checked.tokens[terminal].twin {
                Some(twin) => return Some(Kind::Token(twin)),
                // That had its error when the tokens were gathered.
                None if self.checked.tokens[terminal].layout_label().is_some() => return None,
                None => Diagnostic::new(sign, "`error` is no token of the text, so it cannot touch one")
                    .help("remove this `~`"),
            },
            Kind::Parameter(_, parameter) => {
                Diagnostic::new(sign, format!("`~` applies to a token, and `{parameter}` is a parameter"))
                    .help("write the `~` in the argument, as in `list<~NAME>`")
            }
            _ => syntax::joiner(sign),
        };
        self.found.add(error);
        None
    }

    fn word(&mut self, word: &Ident, given: usize, place: Place) -> Option<Kind> {
        let name = unraw(word);
        let separated = Separated::ALL.into_iter().find(|form| form.name() == name);
        let parameter = self.parameters.iter().position(|parameter| *parameter == name);
        let (kind, parameters) = match (parameter, self.scope.words.get(&name), separated) {
            (Some(parameter), ..) => (Kind::Parameter(parameter, name.clone()), Vec::new()),
            (_, Some(&Meaning::Token(terminal)), _) => (Kind::Token(terminal), Vec::new()),
            (_, Some(&Meaning::Rule(rule)), _) => {
                (Kind::Rule(rule), self.checked.written.rules[rule].parameters.iter().map(unraw).collect_vec())
            }
            (_, Some(Meaning::Skip(_)), _) => {
                let error = Diagnostic::new(word.span(), format!("`{name}` is a skip, so the parser never sees it"));
                self.found.add(error.help("leave it out here, or declare it with `token`"));
                return None;
            }
            (.., Some(form)) => (Kind::Separated(form), vec!["item".to_owned(), "separator".to_owned()]),
            _ if name == "text" => (Kind::Text, vec!["item".to_owned()]),
            _ if name == "error" => (Kind::Token(Terminal::ERROR), Vec::new()),
            _ => return self.unknown(word, name),
        };
        if parameters.len() == given {
            return Some(kind);
        }
        let message = match parameters.len() {
            0 => format!("`{name}` takes no arguments"),
            _ => format!("`{name}` is written with its arguments: `{name}<{}>`", parameters.join(", ")),
        };
        self.found.add(Diagnostic::new(place, message));
        None
    }

    fn unknown(&mut self, word: &Ident, name: String) -> Option<Kind> {
        if self.missing.contains(&name) {
            return None;
        } else if self.checked.written.parts.iter().any(|part| unraw(&part.name) == name) {
            let error = Diagnostic::new(word.span(), format!("`{name}` is a part of other patterns, and no token"));
            self.found.add(error.help(format!("declare it with `token`; `(?&{name})` can name a token too")));
        } else {
            let error = Diagnostic::new(word.span(), format!("there is no token or rule named `{name}`"));
            let declared = self.scope.words.keys().chain(&self.parameters).map(String::as_str);
            let error =
                error.suggest(&name, declared.chain(Separated::ALL.map(Separated::name)).chain(["text", "error"]));
            self.found.add(match name.as_str() {
                "EOF" | "EOI" => error.help("leave it out: `parse` always reads the whole text"),
                "NEWLINE" | "INDENT" | "DEDENT" => error.help("`#[indentation]` on the header gives this token"),
                "epsilon" | "empty" | "ε" => error.help("an alternative that matches nothing is written `()`"),
                _ if !error.helps.is_empty() => error,
                _ => error.help(format!("declare it with `rule` or `token`, or write `\"{name}\"` for the literal")),
            });
        }
        self.missing.push(name);
        None
    }
}
