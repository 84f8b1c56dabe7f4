//! What generated code does with values and their stacks.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

use crate::text::{Input, Span};

/// `Vec::push` must be able to drop its value if growing panics, so it builds the value in memory and then copies it,
/// which stalls on the stores just made. Here the value goes from registers straight to its place.
#[inline]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    let value = ManuallyDrop::new(value);
    while stack.len() >= stack.capacity() {
        grow(stack);
    }
    stack.push(ManuallyDrop::into_inner(value));
}

#[cold]
fn grow<T>(stack: &mut Vec<T>) {
    if stack.capacity() > 0 {
        return stack.reserve(1);
    }
    // This is the quicker way to begin, which counts on a short text. The old stack owns nothing, and needs no dropping.
    core::mem::forget(core::mem::replace(stack, Vec::with_capacity(4)));
}

#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => underflow(),
    }
}

#[cold]
fn underflow() -> ! {
    unreachable!("every symbol of a handle has pushed its value")
}

#[cold]
pub fn misclassified() -> ! {
    unreachable!("an outside token is converted by the pattern that gave its terminal")
}

#[inline]
pub fn part<I: Input + ?Sized>(text: &I, span: Span) -> &I {
    text.part(span)
}

/// The start of a list, with the room that a first push would make.
#[inline]
pub fn singleton<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

/// Lengthens the list at the top of a stack, where it lies.
#[inline]
pub fn append<T>(lists: &mut [Vec<T>], item: T) {
    match lists.last_mut() {
        Some(list) => push(list, item),
        None => underflow(),
    }
}
