//! Exact fractions.

mod arithmetic;
mod convert;
mod parse;

use std::{borrow::Cow, fmt, num::NonZeroU64};

use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

pub use parse::NumberError;

/// An exact fraction.
///
/// Parses from an integer, a decimal or a fraction: `"3"`, `"0.1"` (exactly 1/10), `"2.5e3"`,
/// `"1/3"`. Displays in lowest terms. It also converts from a `u32` with `into`, from any other
/// integer with [`from_integer`](Self::from_integer), and from a float with `try_from`.
///
/// ```
/// let sum = "1/3".parse::<cdstui::Number>()? + cdstui::Number::try_from(0.5)?;
/// assert_eq!(sum.to_string(), "5/6");
/// # Ok::<(), cdstui::NumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Form);

/// Always in lowest terms, and small whenever it can be, so that equal numbers have one form.
///
/// Nearly all numbers are small. They take a third of a big one's memory, and a tenth of its time.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Small(i64, NonZeroU64),
    Big(Box<RBig>),
}

impl Number {
    pub(crate) const ZERO: Self = Self::whole(0);
    pub(crate) const ONE: Self = Self::whole(1);

    const fn whole(n: i64) -> Self {
        Self(Form::Small(n, NonZeroU64::MIN))
    }

    /// The nearest float.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        const EXACT: u64 = 1 << 53;
        match self.0 {
            Form::Small(p, q) if p.unsigned_abs() <= EXACT && q.get() <= EXACT => {
                p as f64 / q.get() as f64
            }
            _ => self.big().to_f64().value(),
        }
    }

    /// `p/q`, for `q` above 0.
    pub(crate) fn ratio(p: usize, q: usize) -> Self {
        Self::reduced(p as i128, q as u128)
    }

    /// The float's own value, or 0 if it is not finite.
    pub(crate) fn from_f64(x: f64) -> Self {
        Self::from_big(RBig::try_from(x).unwrap_or_default())
    }

    pub(crate) fn from_big(big: impl Into<RBig>) -> Self {
        let big = big.into();
        let q = u64::try_from(big.denominator())
            .ok()
            .and_then(NonZeroU64::new);
        Self(match (i64::try_from(big.numerator()), q) {
            (Ok(p), Some(q)) => Form::Small(p, q),
            _ => Form::Big(Box::new(big)),
        })
    }

    /// The same number, for what only `dashu` can do.
    pub(crate) fn big(&self) -> Cow<'_, RBig> {
        match &self.0 {
            Form::Small(p, q) => Cow::Owned(RBig::from_parts((*p).into(), q.get().into())),
            Form::Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Form::Small(0, _))
    }

    pub(crate) fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.bits() == 1
    }

    /// The length of the denominator in bits: what arithmetic on this number costs.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        match &self.0 {
            Form::Small(_, q) => q.ilog2() as usize + 1,
            Form::Big(big) => big.denominator().bit_len(),
        }
    }

    /// The whole part, unless it is negative or too large.
    pub(crate) fn floor(&self) -> Option<u128> {
        match &self.0 {
            Form::Small(p, q) => Some((u64::try_from(*p).ok()? / *q).into()),
            Form::Big(big) => big.floor().try_into().ok(),
        }
    }

    /// The least whole number that is no smaller.
    pub(crate) fn ceil(&self) -> Self {
        Self::from_big(self.big().ceil())
    }

    /// The total of `numbers` over `nodes`.
    pub(crate) fn total(numbers: &[Number], nodes: &[usize]) -> Number {
        nodes.iter().map(|&v| &numbers[v]).sum()
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<u32> for Number {
    fn from(n: u32) -> Self {
        Self::whole(n.into())
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Small(p, NonZeroU64::MIN) => f.pad(itoa::Buffer::new().format(*p)),
            Form::Small(p, q) => f.pad(&format!("{p}/{q}")),
            Form::Big(big) => f.pad(&big.to_string()),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
