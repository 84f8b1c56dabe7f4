//! Prints a value of the runtime's tables as a constant expression. It knows the names of the fields, and no more.
//!
//! rustc copies a constant into each unit of code that uses it, with all that it points to. So each array is printed as a
//! `static` of its own, and only the few words that point to those are copied.

use gramlet_tables::*;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub trait Constant {
    fn print(&self) -> TokenStream;
}

/// What an array can hold. A `static` must name its type.
trait Element: Constant {
    fn type_name() -> TokenStream;
}

macro_rules! elements {
    ($($name:ident)*) => {$(
        impl Element for $name {
            fn type_name() -> TokenStream {
                quote!(__gramlet::$name)
            }
        }
    )*};
}

macro_rules! numbers {
    ($($name:ident)*) => {$(
        impl Constant for $name {
            fn print(&self) -> TokenStream {
                Literal::u64_unsuffixed(*self as u64).into_token_stream()
            }
        }
    )*};
}

/// The pattern lists every field, so a new one cannot be forgotten.
macro_rules! structs {
    ($($name:ident { $($field:ident)* })*) => {$(
        impl Constant for $name {
            fn print(&self) -> TokenStream {
                let Self { $($field),* } = self;
                let mut fields = TokenStream::new();
                $(
                    let value = $field.print();
                    fields.extend(quote!($field: #value,));
                )*
                quote!(__gramlet::$name { #fields })
            }
        }
    )*};
}

macro_rules! enums {
    ($($name:ident { $($variant:ident $(($value:ident))?)* })*) => {$(
        impl Constant for $name {
            fn print(&self) -> TokenStream {
                match self {$(
                    Self::$variant $(($value))? => {
                        $(let $value = $value.print();)?
                        quote!(__gramlet::$name::$variant $((#$value))?)
                    }
                )*}
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 usize);
elements!(bool u16 u32 Keyword Label Lexeme RuleInfo Sample Sieve TerminalInfo);

structs! {
    Tables { engine forbidden terminals labels lexer context indentation sieves max_depth catches has_modes ignore_case }
    Indentation { newline }
    Lr { cells productions splits shortcuts }
    Shortcuts { idle cells }
    Ll { program cells retries productions splits }
    Splits { choices ranks ties }
    Ties { preferences names }
    Matrix { width page_bits pages cells }
    Lists { ends items }
    Context { standings twins touching rivals_of_skips }
    Productions { cells }
    TerminalInfo { name literal label bracket shape change layout is_inert shadows insertable nonassoc }
    Label { text rows first }
    Lexer { narrow wide moves matches losers lexemes assertions keywords open_ended }
    Assertions { starts backs loser_backs at_end }
    Lexeme { terminal name label mode change host extend }
    ModeChange { pop push }
    Keywords { words slots multiplier ignore_case }
    Keyword { text head mode terminal }
    Sieve { terminals lengths heads tails }
    Outline { rules entries sides numbers fused goals samples }
    RuleInfo { name written }
    Sample { terminal text given }
}

enums! {
    Engine { Lr(table) Ll(table) Backtrack(table) }
    Bracket { Neither Opens(family) Closes(family) }
    Shape { Keyword Sign Name Prose Layout Other }
    Layout { Plain Opens Closes Newline Indent Dedent }
}

/// One token, however many cells, since rustc's time goes by the token.
impl Constant for Cells {
    fn print(&self) -> TokenStream {
        if self.is_empty() {
            return quote!(__gramlet::Cells::new(&[]));
        }
        let (bytes, length) = (Literal::byte_string(self.bytes()), number(self.bytes().len()));
        quote!({
            static __GRAMLET_CELLS: [__gramlet::u8; #length] = *#bytes;
            __gramlet::Cells::new(&__GRAMLET_CELLS)
        })
    }
}

impl Constant for bool {
    fn print(&self) -> TokenStream {
        self.to_token_stream()
    }
}

impl Constant for &str {
    fn print(&self) -> TokenStream {
        self.to_token_stream()
    }
}

impl Element for &str {
    fn type_name() -> TokenStream {
        quote!(&__gramlet::str)
    }
}

impl<T: Constant> Constant for Option<T> {
    fn print(&self) -> TokenStream {
        self.as_ref().map(T::print).map_or_else(|| quote!(__gramlet::None), |value| quote!(__gramlet::Some(#value)))
    }
}

impl<T: Element> Constant for &[T] {
    fn print(&self) -> TokenStream {
        if self.is_empty() {
            return quote!(&[]);
        }
        let (element, length, items) = (T::type_name(), number(self.len()), self.iter().map(T::print));
        quote!({
            static __GRAMLET_ARRAY: [#element; #length] = [#(#items),*];
            &__GRAMLET_ARRAY
        })
    }
}

impl<T: Constant, const N: usize> Constant for [T; N] {
    fn print(&self) -> TokenStream {
        let items = self.iter().map(T::print);
        quote!([#(#items),*])
    }
}
