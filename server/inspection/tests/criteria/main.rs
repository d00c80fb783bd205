//! The criteria language and the cosmetic rules, on the shipped files and on invented ones.

mod parts;
mod support;
