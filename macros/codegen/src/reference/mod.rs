//! Writes a grammar's page for rustdoc.
//!
//! The page is the documentation of the grammar's struct: sections of ours, with the user's doc comments between them.
//! Those stay attributes with their own spans, so that rustdoc treats them as it does any others.

mod docs;
mod html;
mod page;
mod railroad;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, LitStr, Visibility};

use crate::check::{self, Checked};
use crate::diagnostic::Diagnostics;
use crate::syntax::{self, Written};
use docs::{Doc, docs};

/// The whole page as one text. Mistakes are left for `grammar!` itself to report.
pub fn page(input: TokenStream) -> String {
    let mut ignored = Diagnostics::default();
    let Some(written) = syntax::read(input, &mut ignored) else { return String::new() };
    let mut page = String::new();
    for section in page::sections(&check::resolve(&written, &mut ignored)) {
        page += &section.text;
        for doc in docs(section.docs) {
            if let Doc::Text(line) = doc {
                page += &format!("\n{}", line.value());
            }
        }
        page += "\n\n";
    }
    page
}

/// The doc attributes of the grammar's struct.
pub fn attributes(checked: &Checked<'_>, explanation: Option<&str>) -> TokenStream {
    let Written { header, input, runtime, .. } = checked.written;
    let blank = Doc::blank(header.name.span()).attribute(None);
    let mut own = docs(&header.options.docs);
    if !own.iter().any(Doc::is_text) {
        own.push(Doc::Text(LitStr::new("A parser, generated from the grammar below.", header.name.span())));
    }
    let mut attributes: TokenStream = own.iter().map(|doc| doc.attribute(None)).collect();
    attributes.extend(blank.clone());
    // A crate that re-exports a grammar reads its docs from an ordinary build. Any other page can wait for rustdoc.
    if matches!(header.visibility, Visibility::Public(_)) || inner_docs(checked.written).next().is_some() {
        let outside_doctests = quote!(not(doctest));
        let mut text = String::new();
        for section in page::sections(checked) {
            text += &section.text;
            text.push('\n');
            if !section.docs.is_empty() {
                let ours = std::mem::take(&mut text);
                let theirs = docs(section.docs).into_iter().filter(Doc::is_text);
                let theirs = theirs.map(|doc| doc.attribute(Some(&outside_doctests)));
                attributes.extend(quote!(#[doc = #ours] #blank #(#theirs)* #blank));
            }
        }
        attributes.extend(quote!(#[doc = #text]));
    } else {
        attributes.extend(quote!(#[cfg_attr(doc, doc = #runtime::__private::reference! { #input })]));
    }
    let explained = explanation.map(|text| format!("\n# Explanation\n\n{text}")).into_iter();
    quote!(#attributes #(#[doc = #explained])* #blank)
}

/// An item for each doc comment within the grammar, which exists only while doctests are collected. On the page, the
/// lines of ours between the comments would give each example a wrong line number.
pub fn doctests(written: &Written) -> TokenStream {
    let item = |(index, attributes): (usize, &[Attribute])| {
        let docs = docs(attributes).into_iter().filter(Doc::is_text).map(|doc| doc.attribute(None));
        let name = quote::format_ident!("{}_{}", written.header.name, index + 1);
        quote!(#[cfg(doctest)] #(#docs)* mod #name {})
    };
    let items = inner_docs(written).enumerate().map(item);
    quote!({ #(#items)* })
}

/// The docs of each declaration and alternative that has some, apart from the header.
fn inner_docs(written: &Written) -> impl Iterator<Item = &[Attribute]> {
    let alternatives = written.rules.iter().flat_map(|rule| &rule.alternatives).map(|it| &it.options);
    let options = (written.rules.iter().map(|it| &it.options).chain(alternatives))
        .chain(written.lexemes.iter().map(|it| &it.options))
        .chain(written.modes.iter().map(|it| &it.options))
        .chain(written.lines.iter().chain(&written.contextual).map(|it| &it.options));
    options.map(|it| it.docs.as_slice()).filter(|docs| !docs.is_empty())
}
