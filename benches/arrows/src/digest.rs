//! A hash of a tree, which depends on its shape and on the kind of each node.

#[derive(Clone, Copy)]
pub enum Kind {
    Let,
    Return,
    If,
    Block,
    Function,
    Parameter,
    Pattern,
    Less,
    Add,
    Subtract,
    Multiply,
    Call,
    Member,
    Sequence,
    Array,
    Name,
    Literal,
}

#[inline]
pub fn node(kind: Kind, children: &[u64]) -> u64 {
    children.iter().fold(kind as u64 + 1, |hash, child| (hash.rotate_left(5) ^ child).wrapping_mul(0x9E37_79B9))
}

#[inline]
pub fn leaf(kind: Kind, text: &str) -> u64 {
    node(kind, &[text.len() as u64])
}
