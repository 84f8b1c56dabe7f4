//! Storage for trees of any depth.
//!
//! `1 + 1 + 1 + ...` nests nothing in the parser, yet its tree is as deep as the text is long, and dropping a chain
//! of `Box`es that long overflows the stack. Nodes in an arena hold plain references, and are all freed at once.

use bumpalo::Bump;
use gramlet::Span;

#[derive(Clone, Copy)]
pub struct Spanned<T> {
    pub span: Span,
    pub kind: T,
}

pub type Node<'a, T> = &'a Spanned<T>;

/// Takes only `Copy` values, because it runs no destructor.
#[derive(Default)]
pub struct Arena(Bump);

impl Arena {
    #[inline]
    pub fn node<T: Copy>(&self, span: Span, kind: T) -> Node<'_, T> {
        self.0.alloc(Spanned { span, kind })
    }

    #[inline]
    pub fn list<T: Copy>(&self, items: Vec<T>) -> &[T] {
        self.0.alloc_slice_copy(&items)
    }
}
