//! The library, used from outside as a program would use it.

mod released;
