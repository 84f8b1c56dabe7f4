//! No module imports one that imports it back, in any of the crates that a user builds.
//!
//! A module counts as importing its children. An import between two folders counts as one between the folders, so
//! `a::x` using `b::y` while `b::z` uses `a::w` is a cycle too.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const CRATES: [&str; 9] = [
    "macros",
    "macros/analysis",
    "macros/codegen",
    "runtime",
    "runtime/core",
    "runtime/features",
    "runtime/mending",
    "runtime/tables",
    "runtime/tools",
];

/// A path from the crate's root, which is the empty one.
type Module = Vec<String>;
type Imports = BTreeMap<Module, BTreeSet<Module>>;

#[test]
fn no_crate_has_a_cycle_of_imports() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    for name in CRATES {
        let mut sources = BTreeMap::new();
        read_folder(&checkout.join(name).join("src"), &[], &mut sources);
        assert!(sources.contains_key(&Module::new()), "{name} has no root");
        assert_eq!(cycle(&sources), None, "in {name}");
    }
}

#[test]
fn each_kind_of_cycle_is_found() {
    let with = |source: &str| {
        let files = [("", ""), ("a", ""), ("a x", "use crate::b::Y;"), ("a w", ""), ("b", source), ("c", "")];
        let module = |path: &str| path.split_whitespace().map(str::to_owned).collect();
        cycle(&files.map(|(path, text)| (module(path), text.parse().unwrap())).into())
    };
    for source in ["use crate::a::w::W;", "use super::{c::C, a::{self, A}};", "fn f() { vec![crate::a::f()] }"] {
        assert_eq!(with(source).as_deref(), Some("crate::a -> crate::b -> crate::a"), "{source}");
    }
    assert_eq!(with("use crate::Exported;").as_deref(), Some("crate -> crate::a -> crate::b -> crate"));
    for source in ["pub(crate) use crate::c::C;", "#[cfg(test)] mod tests { use crate::a; }", "quote!(crate::a);"] {
        assert_eq!(with(source), None, "{source}");
    }
}

fn read_folder(folder: &Path, parent: &[String], sources: &mut BTreeMap<Module, TokenStream>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let is_parent = name == "mod" || name == "lib";
        let module = if is_parent { parent.to_vec() } else { [parent, &[name.to_owned()]].concat() };
        if path.is_dir() {
            read_folder(&path, &module, sources);
        } else if path.extension().is_some_and(|it| it == "rs") {
            sources.insert(module, fs::read_to_string(&path).unwrap().parse().unwrap());
        }
    }
}

/// One of the crate's cycles, in words.
fn cycle(sources: &BTreeMap<Module, TokenStream>) -> Option<String> {
    let mut imports = Imports::new();
    for (module, source) in sources {
        if let Some((_, parent)) = module.split_last() {
            imports.entry(parent.to_vec()).or_default().insert(module.clone());
        }
        let mut paths = Vec::new();
        find_paths(source.clone(), module, &mut paths);
        for mut target in paths {
            while !sources.contains_key(&target) {
                target.pop();
            }
            // The import is one between the two children of the nearest module that holds both ends.
            let shared = module.iter().zip(&target).take_while(|(one, other)| one == other).count();
            let [from, to] = [module, &target].map(|path| path[..path.len().min(shared + 1)].to_vec());
            if from != to {
                imports.entry(from).or_default().insert(to);
            }
        }
    }
    let cycle = search(&imports, &Module::new(), &mut Vec::new(), &mut BTreeSet::new())?;
    let names: Vec<_> = cycle.iter().map(|module| [&["crate".to_owned()], &module[..]].concat().join("::")).collect();
    Some(names.join(" -> "))
}

/// Depth-first search. `open` holds the modules on the way here.
fn search(imports: &Imports, at: &Module, open: &mut Vec<Module>, seen: &mut BTreeSet<Module>) -> Option<Vec<Module>> {
    if let Some(start) = open.iter().position(|module| module == at) {
        return Some([&open[start..], std::slice::from_ref(at)].concat());
    }
    if !seen.insert(at.clone()) {
        return None;
    }
    open.push(at.clone());
    let cycle = imports.get(at).into_iter().flatten().find_map(|next| search(imports, next, open, seen));
    open.pop();
    cycle
}

/// Finds the paths that begin with `crate::` or `super::`, apart from those in unit tests and in generated code.
fn find_paths(source: TokenStream, module: &[String], paths: &mut Vec<Module>) {
    let tokens = Vec::from_iter(source);
    let mut rest = &tokens[..];
    while let Some((first, after)) = rest.split_first() {
        rest = match (first, after) {
            (TokenTree::Ident(word), [TokenTree::Ident(name), _, after @ ..]) if word == "mod" && name == "tests" => {
                after
            }
            (TokenTree::Ident(word), [sign, _, after @ ..]) if word.to_string().contains("quote") && is(sign, '!') => {
                after
            }
            (sign, [_, after @ ..]) if is(sign, '$') => after,
            (TokenTree::Ident(word), [sign, ..]) if (word == "crate" || word == "super") && is(sign, ':') => {
                follow(rest, module.to_vec(), paths)
            }
            (TokenTree::Group(group), _) => {
                find_paths(group.stream(), module, paths);
                after
            }
            _ => after,
        };
    }
}

/// Reads a path or a tree of them, relative to `path`. Gives the tokens that are left.
fn follow<'t>(tokens: &'t [TokenTree], mut path: Module, paths: &mut Vec<Module>) -> &'t [TokenTree] {
    match &tokens[0] {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            for branch in Vec::from_iter(group.stream()).split(|it| is(it, ',')).filter(|it| !it.is_empty()) {
                follow(branch, path.clone(), paths);
            }
            return &tokens[1..];
        }
        word => match word.to_string().as_str() {
            "crate" => path.clear(),
            "super" => _ = path.pop(),
            name => path.push(name.to_owned()),
        },
    }
    match &tokens[1..] {
        [one, other, rest @ ..] if is(one, ':') && is(other, ':') => follow(rest, path, paths),
        rest => {
            paths.push(path);
            rest
        }
    }
}

fn is(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}
