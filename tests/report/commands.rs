//! `report` and `check-report`, on a computer that has no fonts of its own.

use std::process::{Command, Output};

use lcd_iqc::report::Format;
use lcd_iqc::store::DATABASE_FILE;
use lcd_iqc::store::attachments::digest;

use crate::lots::*;
use crate::support;

fn command(desk: &Desk, args: &[&str]) -> Command {
    let (mut command, folder) = (support::command(), desk.lots.store().folder());
    command
        .args(args)
        .args(["--data", "."])
        .current_dir(folder)
        .env("LCD_IQC_FONTS", folder.join("no-fonts"));
    command
}

#[track_caller]
fn ends(command: &mut Command, status: i32) -> String {
    let Output { status: ended, stdout, stderr } = command.output().unwrap();
    assert_eq!(ended.code(), Some(status), "{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(if status == 2 { stderr } else { stdout }).unwrap()
}

#[tokio::test]
async fn a_report_is_written_and_then_recognised() {
    let desk = Desk::live().await;
    let id = desk.small_lot(&[]).await;
    let read = |name: &str| std::fs::read(desk.lots.store().folder().join(name)).unwrap();
    says(
        &ends(command(&desk, &["report", "IQC-00001"]).env("TZ", "Asia/Tokyo"), 0),
        &["IQC-00001_r1_en.pdf"],
    );
    // Made again in this time zone, it would print other times.
    assert!(read("IQC-00001_r1_en.pdf") == desk.bytes(id, Format::Pdf).await);
    ends(&mut command(&desk, &["report", "1", "--out", "a.json"]), 0);
    ends(&mut command(&desk, &["report", "1", "--format", "JSON", "--out", "b.txt"]), 0);
    assert_eq!(read("a.json"), read("b.txt"));

    let sum = digest(read("a.json"));
    says(
        &ends(&mut command(&desk, &["check-report", &sum[..8], &sum[8..16]]), 0),
        &["revision 1 of report IQC-00001"],
    );
    let answer = ends(&mut command(&desk, &["--json", "check-report", "IQC-00001_r1_en.pdf"]), 0);
    says(&answer, &["\"issued\":true", "\"lot\":1", "\"verdict\":\"accepted\""]);
    ends(&mut command(&desk, &["check-report", "0000000000000000"]), 1);
}

#[tokio::test]
async fn the_json_is_the_same_in_every_zone_and_language() {
    let desk = Desk::live().await;
    desk.small_lot(&[]).await;
    let draft = |zone: &str, language: &str| {
        let args =
            ["report", "1", "--revision", "draft", "--format", "json", "--out", "-", "--language", language];
        ends(command(&desk, &args).env("TZ", zone), 0)
    };
    let json = draft("Pacific/Kiritimati", "en");
    assert_eq!(json, draft("America/Los_Angeles", "zh"));
    says(&json, &["\"aql\":0.40,", "\"supply-current\":1.200,"]);
}

#[tokio::test]
async fn a_missing_font_is_named_and_nothing_is_issued_without_it() {
    let desk = Desk::live().await;
    for name in ["Поставщик Ω \u{1f9ff}", "批次 50%", "ล็อต"] {
        desk.small_lot(&[("supplier_lot", name)]).await;
    }
    ends(&mut command(&desk, &["report", "1"]), 0);
    for args in
        [&["report", "1", "--language", "both"][..], &["report", "2"], &["report", "2", "--format", "zip"]]
    {
        says(&ends(&mut command(&desk, args), 2), &["Noto Sans CJK SC", "fonts-noto-cjk"]);
    }
    says(&ends(&mut command(&desk, &["report", "3"]), 2), &["ล", "fonts-noto-core"]);
    ends(&mut command(&desk, &["report", "2", "--format", "xlsx", "--language", "zh"]), 0);
}

#[tokio::test]
async fn bad_input_is_explained() {
    let desk = Desk::live().await;
    desk.small_lot(&[]).await;
    let cases: [(&[&str], &str); 7] = [
        (&["report", "7"], "no lot IQC-00007"),
        (&["report", "seven"], "not a lot number"),
        (&["report", "1", "--format", "doc"], "pdf, xlsx, csv, json, html, zip"),
        (&["report", "1", "--revision", "2"], "no revision 2"),
        (&["report", "1", "--out", "missing/a.csv"], "Cannot write missing/a.csv"),
        (&["report", "1", "--format", "csv", "--out", DATABASE_FILE], "is a station's database"),
        (&["check-report", "missing.json"], "Cannot read missing.json"),
    ];
    for (args, cause) in cases {
        says(&ends(&mut command(&desk, args), 2), &[cause]);
    }
}
