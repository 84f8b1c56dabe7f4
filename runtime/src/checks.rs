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
pub type NoTokens<T> = Empty<(Result<T, ()>, Range<usize>)>;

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

#[inline(always)]
pub fn lend<'a, How, T: Lend<'a, How>>(parameter: &'a mut T) -> T::Lent {
    parameter.lend()
}
