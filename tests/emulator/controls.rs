//! The start button and the lamps.

use protocol::{Reply, Request};
use simulator::Output;

use crate::fixture::Fixture;
use crate::parts::typical;

#[test]
fn a_bouncing_press_counts_once_and_a_glitch_not_at_all() {
    let mut fixture = Fixture::started(typical());
    let mut presses_after = |ms_down_and_up: &[u32]| {
        for (&ms, down) in ms_down_and_up.iter().zip([true, false].into_iter().cycle()) {
            fixture.bench().set_button(down);
            fixture.run_ms(ms);
        }
        match fixture.ask(Request::Poll) {
            Reply::Alive { presses, .. } => presses,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(presses_after(&[2, 100]), 0);
    assert_eq!(presses_after(&[1, 1, 2, 1, 150, 1, 1, 100]), 1);
    assert_eq!(presses_after(&[80, 80, 80, 80]), 3);
}

#[test]
fn each_lamp_has_its_own_pin() {
    let mut fixture = Fixture::started(typical());
    for (pass, fail) in [(true, false), (false, true), (true, true), (false, false)] {
        assert_eq!(fixture.ask(Request::Lamps { pass, fail }), Reply::Done);
        let on = [Output::PassLamp, Output::FailLamp, Output::Illuminator, Output::Power]
            .map(|output| fixture.bench().is_on(output));
        assert_eq!(on, [pass, fail, false, false]);
    }
}
