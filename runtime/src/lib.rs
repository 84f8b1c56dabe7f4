//! gramlet.
