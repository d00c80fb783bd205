//! Wire messages between the station and its fixture.
#![no_std]
