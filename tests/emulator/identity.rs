//! What the firmware says of itself, and how it sets up the chip.

use protocol::{Instrument, Instruments, Reply, Request, ResetCause};
use simulator::Setup;

use crate::fixture::{Fixture, flag};
use crate::parts::typical;

#[test]
fn it_greets_with_its_version_and_the_instruments_that_are_there() {
    let some = Instruments::ALL.without(Instrument::Climate).without(Instrument::Relay);
    for instruments in [Instruments::ALL, some, Instruments::NONE] {
        let mut fixture = Fixture::new(Setup { instruments, ..typical() }, flag::POWER_ON);
        let identity = fixture.greeting();
        assert_eq!(identity.version.map(|part| part.to_string()).join("."), env!("CARGO_PKG_VERSION"));
        assert_eq!(identity.instruments, instruments);
        assert_eq!(fixture.ask(Request::Identify), Reply::Identity(identity));
        fixture.assert_clean();
    }
}

/// simavr passes whole bytes whatever the line's settings are, so only the registers can show them.
#[test]
fn the_serial_line_is_250000_baud_8n1() {
    let mut fixture = Fixture::started(typical());
    let [ucsr0a, ucsr0b, ucsr0c, _, ubrr0l, ubrr0h] = fixture.processor.registers()[0xC0..0xC6] else {
        unreachable!("six registers");
    };
    let cycles_per_bit = if ucsr0a & 0x02 == 0 { 16 } else { 8 };
    assert_eq!(16_000_000 / cycles_per_bit / (u32::from(u16::from_le_bytes([ubrr0l, ubrr0h])) + 1), 250_000);
    assert_eq!((ucsr0b & 0x04, ucsr0c), (0, 0x06));
}

#[test]
fn it_knows_why_it_was_reset_whether_or_not_the_bootloader_keeps_the_flags() {
    for flags in [flag::POWER_ON | flag::BROWN_OUT, flag::CLEARED] {
        assert_eq!(Fixture::new(typical(), flags).greeting().reset, ResetCause::PowerOn);
    }
    let mut fixture = Fixture::started(typical());
    for (flags, cause) in [
        (flag::BROWN_OUT, ResetCause::BrownOut),
        (flag::EXTERNAL, ResetCause::External),
        (flag::WATCHDOG, ResetCause::Watchdog),
        (flag::EXTERNAL | flag::WATCHDOG, ResetCause::External),
        (flag::CLEARED, ResetCause::External),
    ] {
        fixture.run_ms(300);
        fixture.reset(flags);
        assert_eq!(fixture.greeting().reset, cause, "flags {flags:04b}");
    }

    // The watchdog's reset, as it looks after a bootloader has cleared the flags.
    fixture.processor.hang(true);
    fixture.run_ms(200);
    fixture.reset(flag::CLEARED);
    assert_eq!(fixture.greeting().reset, ResetCause::Watchdog);
    fixture.reset(flag::CLEARED);
    assert_eq!(fixture.greeting().reset, ResetCause::External);
}

#[test]
fn a_chip_that_a_reset_left_holding_the_bus_is_clocked_free() {
    let mut fixture = Fixture::started(typical());
    fixture.reset(flag::EXTERNAL);
    fixture.wiring.twi.stuck_for_clocks = 8;
    assert_eq!(fixture.greeting().instruments, Instruments::ALL);
}

#[test]
fn a_flood_of_noise_neither_hangs_it_nor_spoils_the_next_request() {
    let mut fixture = Fixture::started(typical());
    let noise: Vec<u8> = (0..5000_u32).map(|count| (count.wrapping_mul(2_654_435_761) >> 26) as u8).collect();
    fixture.send_bytes(&noise);
    fixture.run_ms(400);
    assert_eq!(fixture.ask(Request::Poll), Reply::Alive { presses: 0, powered: false });
    fixture.assert_clean();
}
