//! What the firmware needs from a microcontroller.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

/// The outputs that are not part of the module's bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// Releases the clamps on the DAC's outputs. The pin, /POWER_EN, is low when this is on.
    Power,
    Illuminator,
    PassLamp,
    FailLamp,
}

/// Only `write` and `read` of [`I2c`] and `delay_us` of [`DelayNs`] are called. An I2C transfer must end,
/// with an error, even if the bus hangs.
///
/// The module's bus moves as whole ports, since a test makes some 50,000 transfers. Masks are those of
/// [`protocol::line`].
pub trait Board: I2c + DelayNs {
    /// Lines in `outputs` are driven to their bit of `levels`. The others are inputs, pulled up where their
    /// bit of `levels` is set. No line may pass through being driven high on its way to something else.
    fn drive(&mut self, outputs: u16, levels: u16);
    fn sense(&mut self) -> u16;
    fn set_e(&mut self, high: bool);
    fn set(&mut self, output: Output, on: bool);
    fn button_down(&mut self) -> bool;
    /// A clock that wraps, with steps of at most 8 µs.
    fn micros(&mut self) -> u32;
    /// The next byte from a receive buffer of at least 64.
    fn receive(&mut self) -> Option<u8>;
    fn send(&mut self, bytes: &[u8]);
    /// Called at least every [`crate::timing::WATCHDOG_FED_MS`].
    fn feed_watchdog(&mut self);
}
