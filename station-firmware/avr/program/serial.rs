//! The UART, 8N1. Bytes arrive by interrupt, so none is lost during a measurement.

use core::cell::Cell;

use avr_device::interrupt::{self, Mutex};

use crate::{CPU_HZ, chip};

/// Two of the longest requests: one may be repeated before the first is read. It divides 256, so the counts wrap.
const CAPACITY: usize = 2 * protocol::frame::MAX_REQUEST;
const _: () = assert!(CAPACITY.is_power_of_two() && CAPACITY < 256);
const _: () = assert!(CPU_HZ.is_multiple_of(16 * protocol::BAUD), "the baud rate must be exact");

struct Queue {
    bytes: [Cell<u8>; CAPACITY],
    put: Cell<u8>,
    taken: Cell<u8>,
}

impl Queue {
    fn place(&self, count: u8) -> &Cell<u8> {
        &self.bytes[usize::from(count) % CAPACITY]
    }
}

static RECEIVED: Mutex<Queue> =
    Mutex::new(Queue { bytes: [const { Cell::new(0) }; CAPACITY], put: Cell::new(0), taken: Cell::new(0) });

pub fn start() {
    let uart = chip().USART0;
    // A bootloader may have left double speed on.
    uart.ucsr0a().write(|status| status.u2x0().clear_bit());
    uart.ucsr0c().write(|format| format.ucsz0().chr8());
    uart.ubrr0().write(|divisor| divisor.set((CPU_HZ / 16 / protocol::BAUD - 1) as u16));
    uart.ucsr0b().write(|control| control.rxen0().set_bit().txen0().set_bit().rxcie0().set_bit());
}

// A byte that finds the queue full is dropped, and its frame then fails its CRC.
#[avr_device::interrupt(atmega328p)]
fn USART_RX() {
    let byte = chip().USART0.udr0().read().bits();
    interrupt::free(|section| {
        let queue = RECEIVED.borrow(section);
        let put = queue.put.get();
        if usize::from(put.wrapping_sub(queue.taken.get())) < CAPACITY {
            queue.place(put).set(byte);
            queue.put.set(put.wrapping_add(1));
        }
    });
}

pub fn receive() -> Option<u8> {
    interrupt::free(|section| {
        let queue = RECEIVED.borrow(section);
        let taken = queue.taken.get();
        (taken != queue.put.get()).then(|| {
            queue.taken.set(taken.wrapping_add(1));
            queue.place(taken).get()
        })
    })
}

pub fn send(bytes: &[u8]) {
    let uart = chip().USART0;
    for &byte in bytes {
        while uart.ucsr0a().read().udre0().bit_is_clear() {}
        uart.udr0().write(|data| data.set(byte));
    }
}
