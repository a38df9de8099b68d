//! The library, used from outside as a program would use it.

mod networks;
mod reading;
mod released;
mod solving;
