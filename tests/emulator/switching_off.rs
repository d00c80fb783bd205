//! Every way out of a test leaves everything off.

use protocol::{HOST_SILENCE_MS, Instrument, Refusal, Reply, Request, ResetCause};
use simulator::{Fault, Output};

use crate::fixture::{Fixture, flag, lit};
use crate::parts::typical;
use crate::wiring::OffSince;

const LONG_LOOK: Request = Request::Look { vop_mv: None, wait_ms: 5000, read_ms: 50, range: 1 };

fn clamped(fixture: &mut Fixture) -> bool {
    !fixture.bench().is_on(Output::Power)
}

#[track_caller]
fn assert_off(fixture: &mut Fixture) {
    let supplies = fixture.bench().supplies();
    assert!(supplies.are_off(), "{supplies:?}");
    assert!(clamped(fixture) && !fixture.bench().is_on(Output::Illuminator));
    assert!(!fixture.wiring.feeds_the_bus());
    fixture.assert_harmless();
}

/// For the ways out that the firmware takes itself. When the clamps act, the circuit sets the order instead, and
/// hardware/checks/reset-clamp.cir checks it.
#[track_caller]
fn assert_off_in_order(fixture: &mut Fixture) {
    assert_off(fixture);
    let OffSince { backlight, vop, vdd } = fixture.wiring.off_since;
    assert!(backlight.is_some() && backlight < vop && vop < vdd, "{:?}", fixture.wiring.off_since);
    fixture.assert_clean();
}

#[test]
fn at_the_end() {
    let mut fixture = lit(typical());
    assert_eq!(fixture.ask(Request::Off), Reply::Done);
    assert_off_in_order(&mut fixture);
}

#[test]
fn on_an_abort_in_the_middle_of_a_request() {
    let mut fixture = lit(typical());
    fixture.send(LONG_LOOK);
    fixture.run_ms(400);
    let abort = fixture.send(Request::Off);
    fixture.run_until(20, Fixture::has_spoken).expect("the abort is answered at once");
    assert_eq!(fixture.response(abort).reply, Reply::Done);
    assert_off_in_order(&mut fixture);
}

#[test]
fn when_the_host_falls_silent() {
    let mut fixture = lit(typical());
    let took = fixture.run_until(HOST_SILENCE_MS + 10, clamped).expect("it switches off");
    assert!(took > f64::from(HOST_SILENCE_MS - 10), "after only {took} ms");
    fixture.run_ms(1);
    assert_off_in_order(&mut fixture);
    assert_eq!(fixture.ask(Request::Measure), Reply::Refused(Refusal::HostSilent));
}

#[test]
fn on_a_short_in_the_middle_of_a_request() {
    let mut fixture = lit(typical());
    let look = fixture.send(LONG_LOOK);
    fixture.run_ms(100);
    fixture.bench().add_pin_fault(Fault::Short(1, 2));
    fixture.run_until(100, clamped).expect("it switches off");
    assert_eq!(fixture.response(look).reply, Reply::Refused(Refusal::OverCurrent));
    assert_off(&mut fixture);
}

#[test]
fn when_the_i2c_bus_hangs() {
    let mut fixture = lit(typical());
    let look = fixture.send(LONG_LOOK);
    fixture.run_ms(100);
    fixture.wiring.twi.stuck_for_clocks = u32::MAX;
    fixture.run_until(50, clamped).expect("the clamps need no I2C");
    assert_eq!(fixture.response(look).reply, Reply::Refused(Refusal::Instrument(Instrument::SupplyMeter)));
    assert_off(&mut fixture);
}

#[test]
fn when_the_program_hangs() {
    for with_interrupts in [true, false] {
        let mut fixture = lit(typical());
        fixture.processor.hang(with_interrupts);
        fixture.run_until(260, clamped).expect("the watchdog bites");
        assert_off(&mut fixture);
        assert_eq!(fixture.greeting().reset, ResetCause::Watchdog);
        assert_stays_off(&mut fixture);
    }
}

#[test]
fn on_a_reset() {
    let mut fixture = lit(typical());
    fixture.reset(flag::EXTERNAL);
    assert_off(&mut fixture);
    let went_off = fixture.wiring.off_since.vdd;
    assert_eq!(fixture.greeting().reset, ResetCause::External);
    assert_eq!(fixture.wiring.off_since.vdd, went_off, "the supply came back during start-up");
    assert_stays_off(&mut fixture);
}

/// The watchdog does not bite again, and the DAC has lost the outputs that it kept through the reset.
#[track_caller]
fn assert_stays_off(fixture: &mut Fixture) {
    fixture.run_ms(600);
    assert_eq!(fixture.ask(Request::Poll), Reply::Alive { presses: 0, powered: false });
    assert_off(fixture);
    fixture.bench().set(Output::Power, true);
    assert!(fixture.bench().supplies().are_off(), "the DAC was not zeroed");
}
