use lcd_iqc_inspection::Arg;
use lcd_iqc_inspection::Class::Major;
use lcd_iqc_inspection::sampling::Standard::{Gb2828, Mil105e};
use lcd_iqc_inspection::sampling::risk::Model::{Binomial, Hypergeometric, Poisson};
use lcd_iqc_inspection::sampling::risk::distribution::{hypergeometric, poisson};
use lcd_iqc_inspection::sampling::risk::{Curve, Model, lot_interval, percent, process_interval};
use lcd_iqc_inspection::sampling::{Aql, Severity};

use crate::{plan, scheme};

fn curve(model: Model, lot_size: u32, sample_size: u32, accepts: u32) -> Curve {
    Curve { model, lot_size, sample_size, accepts }
}

#[track_caller]
fn near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not {expected}");
}

#[test]
fn published_operating_characteristics() {
    let binomial = |n, ac| curve(Binomial, 10_000, n, ac);
    let ten_units = [
        0.9999980, 0.9999695, 0.9998529, 0.9995574, 0.9989715, 0.9979707, 0.9964239, 0.9941987, 0.9911662,
        0.9872048,
    ];
    for (percent, expected) in (1..).zip(ten_units) {
        near(binomial(10, 3).acceptance(f64::from(percent) / 100.0), expected, 1e-7);
    }
    near(binomial(20, 0).acceptance(0.05), 0.35848592, 1e-8);
    near(binomial(20, 0).acceptance(0.15), 0.03875953, 1e-8);
    near(binomial(52, 2).acceptance(0.015), 0.957, 5e-4);
    near(binomial(52, 2).acceptance(0.1), 0.097, 5e-4);
    near(binomial(89, 2).acceptance(0.01), 0.9397, 5e-5);
    near(binomial(89, 2).ati(0.01), 687.0, 0.5);
    near(binomial(68, 2).quality_at(0.95).unwrap(), 0.01213, 1e-5);
    near(binomial(68, 2).quality_at(0.05).unwrap(), 0.089704, 1e-5);
}

#[test]
fn one_lot_agrees_with_exact_fractions_at_any_size() {
    // Sums of binomial coefficients in whole-number arithmetic.
    for (count, n, lot_size, bad, expected) in [
        (0, 32, 500, 25, 0.1834227655658376),
        (1, 50, 500, 5, 0.9194236559695591),
        (10, 1250, 5_000_000, 50_000, 0.29584263688605417),
        (21, 2000, 4_000_000_000, 40_000_000, 0.6441246065369212),
        (3, 8, 10, 5, 2.0 / 9.0),
    ] {
        near(hypergeometric(count, n, lot_size, bad), expected, 1e-12);
    }
    assert_eq!(curve(Hypergeometric, 500, 32, 0).limiting_quality(), Some(34.0 / 500.0));
    let worst = curve(Hypergeometric, 500, 50, 1).aoql();
    near(worst.outgoing, 0.01571878698848753, 1e-12);
    // The one unit that AQL 0.40 allows in 499 is drawn 32 times in 499.
    near(curve(Hypergeometric, 499, 32, 0).producers_risk("0.40".parse().unwrap()), 32.0 / 499.0, 1e-12);
}

#[test]
fn zero_acceptance_plans_have_closed_forms() {
    let stream = curve(Binomial, 500, 32, 0);
    near(stream.limiting_quality().unwrap(), 1.0 - 0.1_f64.powf(1.0 / 32.0), 1e-12);
    near(stream.aoql().incoming, 1.0 / 33.0, 1e-7);
    near(stream.aoql().outgoing, (32.0_f64 / 33.0).powi(32) / 33.0 * 468.0 / 500.0, 1e-12);
    near(curve(Poisson, 500, 2, 0).limiting_quality().unwrap(), 10_f64.ln() / 2.0, 1e-12);
    near(poisson(44, 30.0), 0.9937313853561639, 1e-12);
}

#[test]
fn a_count_in_the_gap_is_an_acceptance() {
    let reduced = plan(Major, scheme(Mil105e, "1.0"), Severity::Reduced, 500);
    near(Curve::of(&reduced, Binomial).acceptance(0.1), 0.9_f64.powi(20) + 2.0 * 0.9_f64.powi(19), 1e-12);
}

#[test]
fn exact_intervals() {
    let interval = |found, n| process_interval(found, n, 0.95).into_inner();
    assert_eq!((interval(0, 32).0, interval(32, 32).1), (0.0, 1.0));
    near(interval(0, 32).1, 1.0 - 0.025_f64.powf(1.0 / 32.0), 1e-12);
    near(interval(1, 32).0, 1.0 - 0.975_f64.powf(1.0 / 32.0), 1e-12);
    near(interval(5, 10).0, 0.187086, 1e-6);
    near(interval(5, 10).1, 0.812914, 1e-6);
    // By testing every number of nonconforming units in whole-number arithmetic.
    for (found, n, lot_size, expected) in
        [(0, 32, 500, 0..=52), (2, 50, 500, 3..=66), (5, 5, 20, 11..=20), (3, 50, 50, 3..=3)]
    {
        assert_eq!(lot_interval(found, n, lot_size, 0.95), expected);
    }
}

#[test]
fn the_plain_sentence() {
    let sentence = curve(Binomial, 500, 32, 0).sentence();
    assert_eq!(sentence.arg("percent"), Some(&"5".into()));
    assert_eq!(sentence.arg("passes"), Some(&lcd_iqc_inspection::message!("risk-passes", times = 19).into()));
    let passes = |curve: Curve, quality| match curve.sentence_at(quality).arg("passes") {
        Some(Arg::Message(passes)) => passes.id.to_string(),
        other => panic!("{other:?}"),
    };
    assert_eq!(passes(curve(Hypergeometric, 20, 20, 0), 0.05), "risk-passes-never");
    assert_eq!(passes(curve(Hypergeometric, 5000, 500, 0), 0.5), "risk-passes-seldom");
    assert_eq!(passes(curve(Binomial, 500, 32, 0), 1e-5), "risk-passes-nearly-always");
    assert_eq!(
        [0.0, 0.000_123_45, 0.05, 12.345_6].map(|x| percent(x).to_string()),
        ["0", "0.0123", "5", "1230"]
    );
}

#[test]
fn every_aql_gives_sound_figures_from_one_unit_to_billions() {
    for lot_size in [1, 2, 90, 5_000_000, u32::MAX] {
        for aql in Aql::ALL {
            let plan = plan(Major, scheme(Gb2828, aql.as_str()), Severity::Tightened, lot_size);
            for curve in [Hypergeometric, Model::for_stream(aql)].map(|model| Curve::of(&plan, model)) {
                assert!((0.0..=1.0).contains(&curve.producers_risk(aql)), "{curve:?}");
                let far = curve.limiting_quality().unwrap_or(1.0);
                let highest =
                    (0..=20).map(|step| curve.aoq(far * f64::from(step) / 20.0)).fold(0.0, f64::max);
                let aoql = curve.aoql().outgoing;
                assert!(
                    aoql >= highest * (1.0 - 1e-9) && aoql <= highest * 1.1,
                    "{curve:?} {aoql} {highest}"
                );
            }
        }
    }
}
