//! The I2C master, at 400 kHz. Every wait is bounded, and a hung bus is cleared for the next transfer.

use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};

use crate::clock::delay_us;
use crate::pins::{I2cLine, i2c_is_low, pull_i2c_low};
use crate::{CPU_HZ, chip};

const BUS_HZ: u32 = 400_000;
/// About 1 ms of polling. A byte takes 23 µs, and no instrument is asked to stretch the clock.
const POLLS: u16 = 2000;

// TWCR
const DONE: u8 = 0x80;
const ACKNOWLEDGE: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;
const ENABLE: u8 = 0x04;

// TWSR
const STARTED: u8 = 0x08;
const WRITE_ACKNOWLEDGED: u8 = 0x18;
const WRITE_REFUSED: u8 = 0x20;
const BYTE_ACKNOWLEDGED: u8 = 0x28;
const BYTE_REFUSED: u8 = 0x30;
const READ_ACKNOWLEDGED: u8 = 0x40;
const READ_REFUSED: u8 = 0x48;
const BYTE_READ: u8 = 0x50;
const LAST_BYTE_READ: u8 = 0x58;

type Result = core::result::Result<(), ErrorKind>;

/// A chip that was cut off in mid-byte, as by a reset, holds SDA low until it has been clocked to the end.
pub fn start() {
    let twi = chip().TWI;
    twi.twcr().reset();
    pull_i2c_low(I2cLine::Data, false);
    pull_i2c_low(I2cLine::Clock, false);
    for _ in 0..9 {
        delay_us(5);
        if i2c_is_low(I2cLine::Data) {
            pull_i2c_low(I2cLine::Clock, true);
            delay_us(5);
            pull_i2c_low(I2cLine::Clock, false);
        }
    }
    twi.twsr().write(|status| status.twps().prescaler_1());
    twi.twbr().write(|rate| rate.set(((CPU_HZ / BUS_HZ - 16) / 2) as u8));
}

pub fn write(address: u8, bytes: &[u8]) -> Result {
    finish(
        open(address << 1, WRITE_ACKNOWLEDGED)
            .and_then(|()| bytes.iter().try_for_each(|&byte| send(byte, BYTE_ACKNOWLEDGED))),
    )
}

pub fn read(address: u8, bytes: &mut [u8]) -> Result {
    finish(open(address << 1 | 1, READ_ACKNOWLEDGED).and_then(|()| {
        let mut left = bytes.len();
        bytes.iter_mut().try_for_each(|byte| {
            left -= 1;
            if left == 0 { step(0, LAST_BYTE_READ) } else { step(ACKNOWLEDGE, BYTE_READ) }?;
            *byte = chip().TWI.twdr().read().bits();
            Ok(())
        })
    }))
}

fn open(address_and_direction: u8, expected: u8) -> Result {
    step(START, STARTED)?;
    send(address_and_direction, expected)
}

fn send(byte: u8, expected: u8) -> Result {
    chip().TWI.twdr().write(|data| data.set(byte));
    step(0, expected)
}

fn step(action: u8, expected: u8) -> Result {
    command(action, DONE, DONE)?;
    match chip().TWI.twsr().read().bits() & 0xF8 {
        status if status == expected => Ok(()),
        WRITE_REFUSED | READ_REFUSED => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)),
        BYTE_REFUSED => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data)),
        _ => Err(ErrorKind::Bus),
    }
}

fn finish(result: Result) -> Result {
    if matches!(result, Err(ErrorKind::Bus)) || command(STOP, STOP, 0).is_err() {
        start();
        return Err(ErrorKind::Bus);
    }
    result
}

/// Starts an action, and waits until the control register's `flag` reads as `awaited`.
fn command(action: u8, flag: u8, awaited: u8) -> Result {
    let twi = chip().TWI;
    // SAFETY: these are all defined bits of the register.
    twi.twcr().write(|control| unsafe { control.bits(DONE | ENABLE | action) });
    (0..POLLS).any(|_| twi.twcr().read().bits() & flag == awaited).then_some(()).ok_or(ErrorKind::Bus)
}
