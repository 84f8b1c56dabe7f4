//! Runs the examples of the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../../", $path))] mod $name {})*
    };
}

pages! {
    readme = "README.md",
    algorithms = "docs/algorithms.md",
    conflicts = "docs/conflicts.md",
    errors = "docs/errors.md",
    reference = "docs/reference.md",
    tokens = "docs/tokens.md",
    tutorial = "docs/tutorial.md",
}
