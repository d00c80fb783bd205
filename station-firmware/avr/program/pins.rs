//! The pin map. Both nibbles of the data bus keep their bit positions, so nothing is shifted.
//!
//! | Port | Bit 7 to 6 | 5 | 4 | 3 | 2 | 1 | 0 |
//! | --- | --- | --- | --- | --- | --- | --- | --- |
//! | B | crystal | FAIL | illuminator | PASS | E | RW | RS |
//! | C | | SCL | SDA | DB3 | DB2 | DB1 | DB0 |
//! | D | DB7, DB6 | DB5 | DB4 | /POWER_EN | button | TX | RX |

use firmware::Output;

use crate::chip;

const B_BUS: u8 = 0x03;
const C_BUS: u8 = 0x0F;
const D_BUS: u8 = 0xF0;

/// Sets the bits of `$mask` in a port's register to those of `$bits`.
macro_rules! assign {
    ($register:expr, $mask:expr, $bits:expr) => {
        // SAFETY: every value of a port's register is valid.
        $register.modify(|now, next| unsafe { next.bits(now.bits() & !$mask | $bits & $mask) })
    };
}

/// Lets go before it changes a level, and drives after, so that no line is driven high by the way.
macro_rules! drive_port {
    ($direction:expr, $level:expr, $mask:expr, $outputs:expr, $levels:expr) => {
        assign!($direction, $mask & !$outputs, 0);
        assign!($level, $mask, $levels);
        assign!($direction, $mask, $outputs);
    };
}

/// The clamps on, the bus released, and E and the lamps low.
pub fn make_safe() {
    let chip = chip();
    set(Output::Power, false);
    chip.PORTD.ddrd().modify(|_, pins| pins.pd3().set_bit());
    assign!(chip.PORTB.portb(), !B_BUS, 0);
    chip.PORTB.ddrb().modify(|_, pins| pins.pb2().set_bit().pb3().set_bit().pb4().set_bit().pb5().set_bit());
    drive(0, 0);
    chip.PORTD.portd().modify(|_, pins| pins.pd2().set_bit());
}

pub fn drive(outputs: u16, levels: u16) {
    let chip = chip();
    let [data_outputs, control_outputs] = outputs.to_le_bytes();
    let [data, control] = levels.to_le_bytes();
    drive_port!(chip.PORTB.ddrb(), chip.PORTB.portb(), B_BUS, control_outputs, control);
    drive_port!(chip.PORTC.ddrc(), chip.PORTC.portc(), C_BUS, data_outputs, data);
    drive_port!(chip.PORTD.ddrd(), chip.PORTD.portd(), D_BUS, data_outputs, data);
}

pub fn sense() -> u16 {
    let chip = chip();
    let data = chip.PORTC.pinc().read().bits() & C_BUS | chip.PORTD.pind().read().bits() & D_BUS;
    u16::from_le_bytes([data, chip.PORTB.pinb().read().bits() & B_BUS])
}

#[inline(always)]
pub fn set_e(high: bool) {
    chip().PORTB.portb().modify(|_, pins| pins.pb2().bit(high));
}

pub fn set(output: Output, on: bool) {
    let chip = chip();
    match output {
        Output::Power => chip.PORTD.portd().modify(|_, pins| pins.pd3().bit(!on)),
        Output::PassLamp => chip.PORTB.portb().modify(|_, pins| pins.pb3().bit(on)),
        Output::Illuminator => chip.PORTB.portb().modify(|_, pins| pins.pb4().bit(on)),
        Output::FailLamp => chip.PORTB.portb().modify(|_, pins| pins.pb5().bit(on)),
    };
}

pub fn button_down() -> bool {
    chip().PORTD.pind().read().pd2().bit_is_clear()
}

#[derive(Clone, Copy)]
pub enum I2cLine {
    Data = 1 << 4,
    Clock = 1 << 5,
}

/// For while the TWI is off. The pull-up keeps the line high on a board that has no breakouts.
pub fn pull_i2c_low(line: I2cLine, low: bool) {
    let chip = chip();
    let outputs: u8 = if low { 0xFF } else { 0 };
    drive_port!(chip.PORTC.ddrc(), chip.PORTC.portc(), line as u8, outputs, !outputs);
}

pub fn i2c_is_low(line: I2cLine) -> bool {
    chip().PORTC.pinc().read().bits() & line as u8 == 0
}
