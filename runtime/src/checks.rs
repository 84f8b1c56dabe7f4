//! What generated code uses to get the right errors and lints from rustc. None of it does any work at run time.

use core::iter::Empty;
use core::ops::Range;

/// A value of any type, for code that is compiled and never runs.
#[cold]
pub fn any<T>() -> T {
    unreachable!("this code is only there to be compiled")
}

/// A type of the user's, under a name that lints take for generated code.
pub type Same<T> = T;

/// The tokens of an outside lexer, for code that never runs.
pub type NoTokens<T, E> = Empty<(Result<T, E>, Range<usize>)>;

/// Code in an implementation for `()` always counts as used, and so does all that it names.
pub trait Uses<Grammar> {
    fn uses();
}

/// A header parameter that can be given to one action after another. `How` only keeps the implementations apart.
#[diagnostic::on_unimplemented(
    message = "this parameter is given to every action, but `{Self}` is not `Copy`",
    label = "take a `&{Self}`, or a `&mut {Self}` to change it"
)]
pub trait Lend<'a, How> {
    type Lent;

    fn lend(&'a mut self) -> Self::Lent;
}

pub struct Copied;
pub struct Reborrowed;

#[diagnostic::do_not_recommend]
impl<T: Copy> Lend<'_, Copied> for T {
    type Lent = T;

    #[inline(always)]
    fn lend(&mut self) -> T {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized + 'a> Lend<'a, Reborrowed> for &mut T {
    type Lent = &'a mut T;

    #[inline(always)]
    fn lend(&'a mut self) -> &'a mut T {
        self
    }
}

/// The one place where rustc reports a parameter that cannot be lent.
pub fn check_lendable<'a, How, T: Lend<'a, How>>(_: &'a mut T) {}

/// `Lender(&mut parameter).lent()` compiles for any type, so that each action does not repeat that error. Rust tries a
/// method on the value before one on a reference to it, so [`Refuses`] is chosen only where [`Lends`] does not apply.
pub struct Lender<'a, T>(pub &'a mut T);

pub trait Lends<How> {
    type Lent;

    fn lent(self) -> Self::Lent;
}

impl<'a, How, T: Lend<'a, How>> Lends<How> for Lender<'a, T> {
    type Lent = T::Lent;

    #[inline(always)]
    fn lent(self) -> T::Lent {
        self.0.lend()
    }
}

pub trait Refuses<T> {
    fn lent(&self) -> T {
        any()
    }
}

impl<T> Refuses<T> for Lender<'_, T> {}
