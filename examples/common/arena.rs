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

    #[inline]
    pub fn put<T: Copy>(&self, value: T) -> &T {
        self.0.alloc(value)
    }

    /// A list of one item.
    #[inline]
    pub fn one<T: Copy>(&self, item: T) -> &[T] {
        std::slice::from_ref(self.put(item))
    }

    /// A list that can grow.
    #[inline]
    pub fn start<T: Copy>(&self, first: T) -> List<'_, T> {
        List { arena: self, room: std::slice::from_mut(self.0.alloc(first)), length: 1 }
    }

    #[allow(clippy::mut_from_ref)]
    fn larger<T: Copy>(&self, items: &[T]) -> &mut [T] {
        let larger = self.0.alloc_slice_fill_copy(2 * items.len() + 2, items[0]);
        larger[..items.len()].copy_from_slice(items);
        larger
    }
}

/// A list that is built in an arena, where a `Vec` would be allocated, copied and freed.
pub struct List<'a, T> {
    arena: &'a Arena,
    room: &'a mut [T],
    length: usize,
}

impl<'a, T: Copy> List<'a, T> {
    #[inline]
    pub fn with(mut self, item: T) -> Self {
        if self.length == self.room.len() {
            self.room = self.arena.larger(self.room);
        }
        self.room[self.length] = item;
        Self { length: self.length + 1, ..self }
    }

    #[inline]
    pub fn with_all(self, others: Self) -> Self {
        others.finish().iter().copied().fold(self, Self::with)
    }

    #[inline]
    pub fn finish(self) -> &'a [T] {
        &self.room[..self.length]
    }
}
