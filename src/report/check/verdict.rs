//! How a claim stands, and how a check says so.

/// How a claim of the report stands.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Verdict {
    Holds,
    Fails(String),
    /// It could not be rechecked, for this reason.
    Unchecked(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// The part of the report, such as "dominating_set.lp".
    pub section: String,
    pub claim: &'static str,
    pub verdict: Verdict,
}

/// A claim holds unless it comes to another verdict.
pub(super) type Checked<T = ()> = Result<T, Verdict>;

/// Fails the claim, with a formatted reason, unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::report::check::Verdict::Fails(format!($($reason)+)));
        }
    };
}
pub(super) use ensure;

pub(super) fn unchecked<T>(reason: &str) -> Checked<T> {
    Err(Verdict::Unchecked(reason.to_owned()))
}
