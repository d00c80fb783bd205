//! The fixture's program for the ATmega328P at 16 MHz: pins and peripherals under the firmware library.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt, asm_experimental_arch)]

mod clock;
mod pins;
mod reset;
mod serial;
mod twi;

use avr_device::atmega328p::Peripherals;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use firmware::{Board, Firmware, Output};

const CPU_HZ: u32 = 16_000_000;

fn chip() -> Peripherals {
    // SAFETY: each peripheral is used by one module. The interrupts touch only UDR0, which main only writes.
    unsafe { Peripherals::steal() }
}

#[avr_device::entry]
fn main() -> ! {
    pins::make_safe();
    let cause = reset::take_cause();
    reset::start_watchdog();
    clock::start();
    serial::start();
    twi::start();
    // SAFETY: no critical section is open.
    unsafe { avr_device::interrupt::enable() };

    let mut firmware = Firmware::new(Arduino, cause);
    firmware.start();
    loop {
        firmware.poll();
    }
}

/// Switches off and waits for the watchdog, whose reset the station then hears of.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    pins::make_safe();
    loop {
        avr_device::asm::nop();
    }
}

struct Arduino;

impl Board for Arduino {
    fn drive(&mut self, outputs: u16, levels: u16) {
        pins::drive(outputs, levels);
    }

    fn sense(&mut self) -> u16 {
        pins::sense()
    }

    fn set_e(&mut self, high: bool) {
        pins::set_e(high);
    }

    fn set(&mut self, output: Output, on: bool) {
        pins::set(output, on);
    }

    fn button_down(&mut self) -> bool {
        pins::button_down()
    }

    fn micros(&mut self) -> u32 {
        clock::micros()
    }

    fn receive(&mut self) -> Option<u8> {
        serial::receive()
    }

    fn send(&mut self, bytes: &[u8]) {
        serial::send(bytes);
    }

    fn feed_watchdog(&mut self) {
        reset::feed_watchdog();
    }
}

impl DelayNs for Arduino {
    fn delay_ns(&mut self, ns: u32) {
        clock::delay_us(ns.div_ceil(1000));
    }

    fn delay_us(&mut self, us: u32) {
        clock::delay_us(us);
    }
}

impl ErrorType for Arduino {
    type Error = ErrorKind;
}

impl I2c for Arduino {
    fn read(&mut self, address: u8, bytes: &mut [u8]) -> Result<(), ErrorKind> {
        twi::read(address, bytes)
    }

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        twi::write(address, bytes)
    }

    /// [`Board`] promises single reads and writes, so repeated starts are left out of the flash.
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        match operations {
            [Operation::Read(bytes)] => twi::read(address, bytes),
            [Operation::Write(bytes)] => twi::write(address, bytes),
            _ => Err(ErrorKind::Other),
        }
    }
}
