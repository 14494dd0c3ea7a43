//! The Rust types that stand for C's arrays.
//!
//! Only `Numbers` and `NumbersMut` are public. `do_not_recommend` keeps the traits behind them out
//! of the compiler's messages.

use super::enumerant::GLenum;
use super::slices::{ArrayNumber, Slice};
use crate::math::Matrix;

/// What stands for C's `const T *`: an array, slice or `Vec` of numbers of any type, also of arrays
/// of them, one number, or a [`Matrix`], which gives its columns in turn.
#[diagnostic::on_unimplemented(
    message = "GL needs an array of numbers here, and `{Self}` is not one",
    label = "a reference to an array, a slice or a `Vec` of numbers fits"
)]
pub trait Numbers: Contents {
    #[doc(hidden)]
    type Element: ArrayNumber;

    #[doc(hidden)]
    fn numbers(&self) -> &[Self::Element];
}

/// What stands for C's `T *`: [`Numbers`] that GL may write to.
#[diagnostic::on_unimplemented(
    message = "GL writes numbers here, and `{Self}` cannot take them",
    label = "`&mut` of a number, an array, a slice or a `Vec` fits"
)]
pub trait NumbersMut: Numbers {
    #[doc(hidden)]
    fn numbers_mut(&mut self) -> &mut [Self::Element];
}

/// What untyped data refers to: [`Numbers`], or an array of vertex structs.
pub trait Contents {
    fn contents(&self) -> Slice<'_>;
}

/// An element of [`Contents`]: a number, a vertex struct, or an array of either.
pub trait Item: Sized {
    fn contents_of(slice: &[Self]) -> Slice<'_>;
}

impl<I: Item, const LENGTH: usize> Item for [I; LENGTH] {
    fn contents_of(slice: &[Self]) -> Slice<'_> {
        I::contents_of(slice.as_flattened())
    }
}

macro_rules! contents {
    ($([$($generics:tt)*] $type:ty: |$this:ident| $contents:expr;)*) => {$(
        impl<$($generics)*> Contents for $type {
            fn contents(&self) -> Slice<'_> {
                let $this = self;
                $contents
            }
        }
    )*};
}

contents! {
    [I: Item] [I]: |all| I::contents_of(all);
    [I: Item, const L: usize] [I; L]: |all| I::contents_of(all);
    [I: Item] Vec<I>: |all| I::contents_of(all);
    [C: Contents + ?Sized] Box<C>: |all| (**all).contents();
    [C: Contents + ?Sized] &mut C: |all| (**all).contents();
    [C: Contents + ?Sized] &C: |all| (**all).contents();
    [] Matrix: |matrix| Slice::F64(matrix.numbers());
}

/// A number or an array, of which slices can be flattened.
pub trait Nested: Item {
    type Element: ArrayNumber;

    fn flatten(slice: &[Self]) -> &[Self::Element];
    fn flatten_mut(slice: &mut [Self]) -> &mut [Self::Element];
}

impl<N: Nested, const LENGTH: usize> Nested for [N; LENGTH] {
    type Element = N::Element;

    #[inline(always)]
    fn flatten(slice: &[Self]) -> &[N::Element] {
        N::flatten(slice.as_flattened())
    }

    #[inline(always)]
    fn flatten_mut(slice: &mut [Self]) -> &mut [N::Element] {
        N::flatten_mut(slice.as_flattened_mut())
    }
}

macro_rules! numbers {
    ($([$($generics:tt)*] $type:ty: $element:ty, |$this:ident| $read:expr, $write:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Numbers for $type {
            type Element = $element;

            #[inline(always)]
            fn numbers(&self) -> &[$element] {
                let $this = self;
                $read
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> NumbersMut for $type {
            #[inline(always)]
            fn numbers_mut(&mut self) -> &mut [$element] {
                let $this = self;
                $write
            }
        }
    )*};
}

numbers! {
    [N: Nested] [N]: N::Element, |all| N::flatten(all), N::flatten_mut(all);
    [N: Nested, const L: usize] [N; L]: N::Element, |all| N::flatten(all), N::flatten_mut(all);
    [N: Nested] Vec<N>: N::Element, |all| N::flatten(all), N::flatten_mut(all);
    [N: NumbersMut + ?Sized] Box<N>: N::Element, |all| (**all).numbers(), (**all).numbers_mut();
    [N: NumbersMut + ?Sized] &mut N: N::Element, |all| (**all).numbers(), (**all).numbers_mut();
    [] Matrix: f64, |matrix| matrix.0.as_ref(), matrix.0.as_mut();
}

#[diagnostic::do_not_recommend]
impl<N: Numbers + ?Sized> Numbers for &N {
    type Element = N::Element;

    #[inline(always)]
    fn numbers(&self) -> &[N::Element] {
        (**self).numbers()
    }
}

macro_rules! single_numbers {
    ($($number:ty),*) => {$(
        numbers!([] $number: $number, |one| std::slice::from_ref(one), std::slice::from_mut(one););

        contents!([] $number: |one| ArrayNumber::erase(one.numbers()););

        impl Item for $number {
            fn contents_of(slice: &[Self]) -> Slice<'_> {
                ArrayNumber::erase(slice)
            }
        }

        impl Nested for $number {
            type Element = Self;

            #[inline(always)]
            fn flatten(slice: &[Self]) -> &[Self] {
                slice
            }

            #[inline(always)]
            fn flatten_mut(slice: &mut [Self]) -> &mut [Self] {
                slice
            }
        }
    )*};
}

single_numbers!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, f32, f64, bool, GLenum);
