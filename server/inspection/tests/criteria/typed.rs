use lcd_iqc_inspection::typed::{count, decimal, quantity};
use rust_decimal::dec;

#[test]
fn a_decimal_is_read_as_people_type_it() {
    for text in [
        "0.2",
        "0,20",
        "0,200",
        ".2",
        ",2",
        "0.2mm",
        " 0.2 MM ",
        "０．２",
        "０，２ｍｍ",
        "0。2",
        "+0.2",
        "0.2毫米",
    ] {
        assert_eq!(decimal(text), Ok(dec!(0.2)), "{text}");
    }
    for (text, value) in [
        ("0", dec!(0)),
        ("-0", dec!(0)),
        ("−2", dec!(-2)),
        ("5.", dec!(5)),
        ("1.200", dec!(1.2)),
        ("1,25", dec!(1.25)),
    ] {
        assert_eq!(decimal(text), Ok(value), "{text}");
    }
    assert_eq!(quantity("4,61 v", "V"), Ok(dec!(4.61)));
}

#[test]
fn what_could_be_misread_is_refused() {
    let unclear = [
        "", " ", ".", "-", "abc", "0 2", "0.2.0", "0,2,0", "1,200", "1,200.5", "020", "2-", "0.2-0.3",
        "1e-1", "1/5",
    ];
    let other =
        ["0.2cm", "200um", "0.2x0.3", "O.2", "NaN", "inf", "½", "0.2mm2", "99999999999999999999999999999999"];
    for text in unclear.into_iter().chain(other) {
        assert!(decimal(text).is_err(), "{text}");
    }
    assert!(quantity("4610 mV", "V").is_err());
}

#[test]
fn a_count_is_whole() {
    for text in ["1200", "1,200", "1 200", "1\u{a0}200", "１２００", "001200", "1200 pcs", "1200.0"] {
        assert_eq!(count(text), Ok(1200), "{text}");
    }
    assert_eq!(count("0"), Ok(0));
    for text in [
        "",
        "-5",
        "2.5",
        "2,5",
        "1.200",
        "1.000",
        "12,00",
        "0,200",
        "1 2",
        "54o",
        "pcs",
        "1e3",
        "99999999999",
    ] {
        assert!(count(text).is_err(), "{text}");
    }
}
