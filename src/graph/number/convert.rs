//! Weights from a program's floats and integers.
//!
//! `From<u32>` has to remain the only conversion trait for integers. With a second one, the
//! compiler could no longer infer the type of the literal in `builder.capacity("a", 3)`.

use super::{Number, NumberError};

impl Number {
    /// An integer of any primitive type. For a `u32`, [`From`] does the same and cannot fail.
    ///
    /// ```
    /// use cdstui::{Number, NumberError};
    ///
    /// assert_eq!(Number::from_integer(u64::MAX)?.to_string(), "18446744073709551615");
    /// assert_eq!(Number::from_integer(-1), Err(NumberError::Negative));
    /// # Ok::<(), NumberError>(())
    /// ```
    ///
    /// # Errors
    /// If it is negative.
    pub fn from_integer(integer: impl TryInto<u128>) -> Result<Self, NumberError> {
        let whole = integer.try_into().map_err(|_| NumberError::Negative)?;
        whole.to_string().parse()
    }
}

/// Reads a float as the decimal that it prints as, so 0.1 becomes exactly 1/10, as it does in a
/// file. [`Number::to_f64`] gives the same float back.
///
/// ```
/// use cdstui::{Number, NumberError};
///
/// assert_eq!(Number::try_from(0.1)?.to_string(), "1/10");
/// assert_eq!(Number::try_from(-0.1), Err(NumberError::Negative));
/// assert_eq!(Number::try_from(f64::NAN), Err(NumberError::NotFinite));
/// assert_eq!(Number::try_from(1e101), Err(NumberError::OutOfRange));
/// # Ok::<(), NumberError>(())
/// ```
impl TryFrom<f64> for Number {
    type Error = NumberError;

    fn try_from(float: f64) -> Result<Self, NumberError> {
        format!("{float:e}").parse()
    }
}

/// As for `f64`. Widening the float first would turn 0.1 into 0.10000000149011612.
impl TryFrom<f32> for Number {
    type Error = NumberError;

    fn try_from(float: f32) -> Result<Self, NumberError> {
        format!("{float:e}").parse()
    }
}
