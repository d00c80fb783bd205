//! Fixture logic, over embedded-hal traits.
#![no_std]
