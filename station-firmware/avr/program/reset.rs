//! The watchdog, and the cause of the last reset.
//!
//! The Optiboot on most boards clears the chip's reset flags before this program starts. So a note is also kept
//! in RAM that start-up leaves alone: that the program was running, and how long the watchdog had gone unfed.

use core::mem::MaybeUninit;

use firmware::timing::WATCHDOG_FED_MS;
use protocol::ResetCause;

use crate::chip;
use crate::clock::LAP_US;

/// Unlikely to be in RAM that has just been powered.
const RUNNING: u32 = 0x1CD1_9C5A;
/// Laps of the timer that a sound program never leaves unfed: 164 ms at most, well before the watchdog bites.
const STARVED_LAPS: u8 = (WATCHDOG_FED_MS * 1000).div_ceil(LAP_US) as u8 + 1;

#[unsafe(link_section = ".noinit")]
static mut SIGNATURE: MaybeUninit<u32> = MaybeUninit::uninit();
#[unsafe(link_section = ".noinit")]
static mut UNFED_LAPS: MaybeUninit<u8> = MaybeUninit::uninit();

fn unfed_laps() -> u8 {
    // SAFETY: RAM holds some value from power-on, any value will do, and one byte is read in one instruction.
    unsafe { (&raw const UNFED_LAPS).cast::<u8>().read_volatile() }
}

fn set_unfed_laps(laps: u8) {
    // SAFETY: one byte is written in one instruction.
    unsafe { (&raw mut UNFED_LAPS).cast::<u8>().write_volatile(laps) };
}

/// Call once, before interrupts are on.
pub fn take_cause() -> ResetCause {
    let cpu = chip().CPU;
    let flags = cpu.mcusr().read();
    cpu.mcusr().reset();
    let signature = (&raw mut SIGNATURE).cast::<u32>();
    // SAFETY: only this function touches the signature, and any value will do.
    let was_running = unsafe { signature.read_volatile() } == RUNNING;
    // SAFETY: as above.
    unsafe { signature.write_volatile(RUNNING) };

    if flags.porf().bit_is_set() {
        ResetCause::PowerOn
    } else if flags.borf().bit_is_set() {
        ResetCause::BrownOut
    } else if flags.extrf().bit_is_set() {
        // Before the watchdog's flag, because Optiboot itself leaves by a watchdog reset.
        ResetCause::External
    } else if flags.wdrf().bit_is_set() || was_running && unfed_laps() >= STARVED_LAPS {
        ResetCause::Watchdog
    } else if was_running {
        ResetCause::External
    } else {
        ResetCause::PowerOn
    }
}

/// Resets the chip 256 ms after the last feed. The pins then float, which closes the analogue board's clamps.
pub fn start_watchdog() {
    const WDTCSR: u8 = 0x60;
    const CHANGE: u8 = 0x18;
    const RESET_AFTER_256_MS: u8 = 0x0C;
    feed_watchdog();
    // SAFETY: the datasheet's timed sequence. Its two writes must fall within four cycles; interrupts are off.
    unsafe {
        core::arch::asm!(
            "sts {control}, {change}", "sts {control}, {setting}",
            control = const WDTCSR, change = in(reg) CHANGE, setting = in(reg) RESET_AFTER_256_MS,
            options(nostack),
        );
    }
}

pub fn feed_watchdog() {
    avr_device::asm::wdr();
    set_unfed_laps(0);
}

/// Called by the timer's interrupt.
pub fn note_lap() {
    set_unfed_laps(unfed_laps().saturating_add(1));
}
