//! The module's rules: the firmware keeps them at their strictest, and the suite does fail when one is broken.

use protocol::{Memory, Reply, Request, WRITE_BYTES};
use simulator::Led;

use crate::fixture::{CEILINGS, Fixture, lit};
use crate::parts::typical;

const DDRB: usize = 0x24;
const PORTB: usize = 0x25;
const DDRC: usize = 0x27;
const RS: u8 = 1;
const RW: u8 = 2;
const E: u8 = 4;

#[test]
fn the_slowest_controller_with_the_weakest_pull_ups_is_never_hurried() {
    let mut setup = typical();
    (setup.module.oscillator_hz, setup.module.pull_up) = (190e3, 10e-6);
    let mut fixture = lit(setup);
    for (vdd_mv, four_bit) in [(4500, false), (4500, true), (5500, true), (5500, false)] {
        fixture.ask(Request::Supply { vdd_mv, vop_mv: 3700 });
        fixture.ask(Request::Initialise { four_bit });
        for memory in [Memory::Display, Memory::Glyphs, Memory::Counter] {
            let reply = fixture.ask(Request::Exercise { memory, first: 0x55, stride: 0x55, passes: 2 });
            assert!(
                matches!(reply, Reply::Exercised { errors: 0, .. }),
                "{memory:?} at {vdd_mv} mV: {reply:?}"
            );
        }
    }
    let bytes: [u8; WRITE_BYTES] = std::array::from_fn(|index| index as u8 + 1);
    fixture.ask(Request::Write { instruction: 0x40, length: WRITE_BYTES as u8, bytes });
    fixture.ask(Request::Fill { code: 1 });
    assert_eq!(fixture.bench().dots(), [[9, 10, 11, 12, 13, 14, 15, 16]; 32]);
    fixture.assert_clean();
}

/// Sets bits of a port behind the firmware's back, as a faulty build would, and lets 40 µs pass.
fn meddle(fixture: &mut Fixture, register: usize, bits: u8) {
    fixture.processor.registers()[register] |= bits;
    fixture.step();
}

#[test]
#[should_panic(expected = "[Hold]")]
fn a_breach_of_bus_timing_fails() {
    let mut fixture = lit(typical());
    meddle(&mut fixture, DDRB, RS | RW);
    meddle(&mut fixture, PORTB, E);
    meddle(&mut fixture, PORTB, RS);
    fixture.assert_clean();
}

#[test]
#[should_panic(expected = "[Contention]")]
fn contention_fails() {
    let mut fixture = lit(typical());
    meddle(&mut fixture, DDRC, 0x0F);
    meddle(&mut fixture, PORTB, E);
    fixture.assert_clean();
}

#[test]
#[should_panic(expected = "WhileBusy")]
fn a_write_while_busy_fails() {
    let mut setup = typical();
    // A third of the slowest that the datasheets allow.
    setup.module.oscillator_hz = 63e3;
    let mut fixture = Fixture::started(setup);
    fixture.ask(Request::PowerUp { ceilings: CEILINGS, e_high: false });
    fixture.ask(Request::Initialise { four_bit: false });
    fixture.ask(Request::Fill { code: b'A' });
    fixture.assert_clean();
}

#[test]
#[should_panic(expected = "a rating was exceeded: [LedCurrent]")]
fn an_exceeded_rating_fails() {
    let mut setup = typical();
    setup.module.led = setup.module.led.map(|led| Led { max_current: 0.010, ..led });
    lit(setup).assert_harmless();
}
