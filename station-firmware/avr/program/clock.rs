//! Timer 1 as a microsecond clock, and busy waits.

use core::cell::Cell;

use avr_device::interrupt::{self, Mutex};

use crate::{chip, reset};

/// The timer counts half microseconds in 16 bits.
pub const LAP_US: u32 = 32_768;

static LAP_STARTED_US: Mutex<Cell<u32>> = Mutex::new(Cell::new(0));

pub fn start() {
    let timer = chip().TC1;
    timer.tccr1a().reset();
    timer.tccr1b().write(|control| control.cs1().prescale_8());
    timer.timsk1().write(|mask| mask.toie1().set_bit());
}

#[avr_device::interrupt(atmega328p)]
fn TIMER1_OVF() {
    interrupt::free(|section| LAP_STARTED_US.borrow(section).update(|us| us.wrapping_add(LAP_US)));
    reset::note_lap();
}

pub fn micros() -> u32 {
    let timer = chip().TC1;
    interrupt::free(|section| {
        let ticks = timer.tcnt1().read().bits();
        let mut started = LAP_STARTED_US.borrow(section).get();
        // The timer has wrapped, and its interrupt is waiting for this section to end.
        if timer.tifr1().read().tov1().bit_is_set() && ticks < 0x8000 {
            started = started.wrapping_add(LAP_US);
        }
        started.wrapping_add((ticks / 2).into())
    })
}

/// Never shorter than asked; interrupts make it a little longer.
#[inline(never)]
pub fn delay_us(us: u32) {
    let [b0, b1, b2, b3] = us.to_le_bytes();
    // SAFETY: it changes only its operands and the flags. A turn takes 4 + 1 + 9 + 2 = 16 cycles.
    unsafe {
        core::arch::asm!(
            "2: subi {0}, 1", "sbci {1}, 0", "sbci {2}, 0", "sbci {3}, 0",
            "brcs 7f",
            "nop", "rjmp 3f", "3: rjmp 4f", "4: rjmp 5f", "5: rjmp 6f",
            "6: rjmp 2b",
            "7:",
            inout(reg_upper) b0 => _, inout(reg_upper) b1 => _, inout(reg_upper) b2 => _, inout(reg_upper) b3 => _,
            options(nostack),
        );
    }
}
