//! The formats agree, and keep text as text.

use std::collections::BTreeSet;
use std::io::{Cursor, Read};

use calamine::{Data, Reader, Xlsx};
use lcd_iqc::report::{Format, Languages, Which, names};
use lcd_iqc::store::attachments::digest;

use crate::lots::*;

fn workbook(bytes: Vec<u8>) -> Xlsx<Cursor<Vec<u8>>> {
    Xlsx::new(Cursor::new(bytes)).unwrap()
}

fn sheet_column(book: &mut Xlsx<Cursor<Vec<u8>>>, sheet: &str, title: &str) -> Vec<Data> {
    let range = book.worksheet_range(sheet).unwrap();
    let at = range.headers().unwrap().iter().position(|it| it.starts_with(title)).unwrap();
    range.rows().skip(1).map(|row| row[at].clone()).collect()
}

fn csv_column(bytes: &[u8], title: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap());
    let at = reader.headers().unwrap().iter().position(|it| it.starts_with(title)).unwrap();
    reader.records().map(|record| record.unwrap()[at].to_owned()).collect()
}

#[tokio::test]
async fn every_format_holds_the_same_figures() {
    let desk = Desk::live().await;
    let id = desk.rejected_lot(&[]).await;
    let (json, csv) = (desk.json(id).await, desk.bytes(id, Format::Csv).await);
    let (mut book, [first, attached]) = (workbook(desk.bytes(id, Format::Xlsx).await), desk.words(id).await);

    let currents: Vec<f64> = (1..=32).map(|unit| if unit == 2 { 3.6 } else { 1.2 }).collect();
    let written: Vec<String> = currents.iter().map(|it| format!("{it:.3}")).collect();
    let in_json =
        json["units"].as_array().unwrap().iter().map(|it| it["readings"]["supply-current"].as_f64().unwrap());
    assert_eq!(in_json.collect::<Vec<_>>(), currents);
    assert_eq!(sheet_column(&mut book, "Sample", "Supply current (mA)"), currents);
    assert_eq!(csv_column(&csv, "Supply current (mA)"), written);
    says(&attached, &[" 1 1.200 ", " 2 ▲ 3.600 ", " 32 1.200 "]);

    for (title, key, figures) in [
        ("n", "sample_size", [32, 32]),
        ("Ac", "ac", [0, 1]),
        ("Re", "re", [1, 2]),
        ("Found", "found", [1, 1]),
    ] {
        assert_eq!(sheet_column(&mut book, "Plan", title), figures.map(f64::from));
        for (at, class) in ["major (MA)", "minor (MI)"].into_iter().enumerate() {
            assert_eq!(json["plan"]["classes"][at][key], figures[at]);
            assert_eq!(csv_column(&csv, &format!("{class}: {title}"))[0], figures[at].to_string());
        }
    }
    for (at, check) in
        json["checks"].as_array().unwrap().iter().enumerate().filter(|(_, it)| !it["mean"].is_null())
    {
        for (title, key) in [("Min", "min"), ("Mean", "mean"), ("Max", "max")] {
            assert_eq!(sheet_column(&mut book, "Checks", title)[at], check[key].as_f64().unwrap());
            assert!(first.split(' ').any(|word| word.parse().ok() == check[key].as_f64()), "{check}");
        }
    }

    let printed = digest(desk.bytes(id, Format::Json).await);
    assert_eq!(csv_column(&csv, "Digest")[0], printed);
    assert_eq!(sheet_column(&mut book, "Lot", "Value").last(), Some(&Data::String(printed.clone())));
    assert!(first.replace(' ', "").contains(&printed));
    assert!(matches!(sheet_column(&mut book, "Sample", "Inspector: Time (UTC")[0], Data::DateTime(_)));
}

#[tokio::test]
async fn text_that_looks_like_a_formula_or_markup_stays_text() {
    let desk = Desk::live().await;
    let typed =
        [("supplier", "=1+1"), ("order", "+SUM(A1)"), ("supplier_lot", "-2,\"<b>\""), ("date_code", "@0012")];
    let id = desk.small_lot(&typed).await;
    let (csv, mut book) = (desk.bytes(id, Format::Csv).await, workbook(desk.bytes(id, Format::Xlsx).await));
    let values = sheet_column(&mut book, "Lot", "Value");
    for ((_, text), title) in typed.into_iter().zip(["Supplier", "Order", "Supplier's lot", "Date code"]) {
        assert_eq!(csv_column(&csv, title)[0], format!("'{text}"));
        assert!(values.contains(&Data::String(text.to_owned())), "{text}");
    }
    assert!(book.sheet_names().iter().all(|name| book.worksheet_formula(name).unwrap().is_empty()));
    assert!(!String::from_utf8(desk.bytes(id, Format::Html).await).unwrap().contains("<b>"));
}

#[tokio::test]
async fn each_language_is_complete_and_the_json_is_the_same_in_all() {
    let desk = Desk::live().await;
    let id = desk.rejected_lot(&[]).await;
    for languages in Languages::ALL {
        let made = async |format| desk.render(id, Which::Current, format, languages).await.bytes;
        assert_eq!(made(Format::Json).await, desk.bytes(id, Format::Json).await);
        let mut book = workbook(made(Format::Xlsx).await);
        let cells = book
            .worksheets()
            .iter()
            .flat_map(|(_, range)| range.used_cells().map(|it| it.2.to_string()))
            .collect();
        let [html, csv] =
            [made(Format::Html).await, made(Format::Csv).await].map(|it| String::from_utf8(it).unwrap());
        for text in [html, csv, cells] {
            assert!(!text.contains('⟦'), "{text}");
            assert_eq!(text.contains("REJECTED"), languages != Languages::Zh);
            assert_eq!(text.contains("拒收"), languages != Languages::En);
        }
    }
}

#[tokio::test]
async fn the_zip_holds_every_format_and_the_photos() {
    let desk = Desk::live().await;
    let id = desk.rejected_lot(&[]).await;
    let mut zip = zip::ZipArchive::new(Cursor::new(desk.bytes(id, Format::Zip).await)).unwrap();
    let mut read = |name: &str| {
        let mut bytes = Vec::new();
        zip.by_name(name).unwrap().read_to_end(&mut bytes).unwrap();
        bytes
    };
    let sums = String::from_utf8(read("SHA256SUMS")).unwrap();
    assert_eq!(sums.lines().count(), 6);
    for (sum, name) in sums.lines().map(|line| line.split_once("  ").unwrap()) {
        assert_eq!(digest(read(name)), sum);
    }
    for format in [Format::Pdf, Format::Xlsx, Format::Csv, Format::Json] {
        let alone = desk.render(id, Which::Current, format, Languages::En).await;
        assert!(read(&alone.file_name) == alone.bytes, "{format:?}");
    }
    let picture = format!("photos/unit-4_finding-1_{:.12}.jpg", digest(photo()));
    assert_eq!(read(&picture), photo());
    says(&String::from_utf8(read("IQC-00001_r2_en.html")).unwrap(), &[&format!("src=\"{picture}\"")]);
}

#[tokio::test]
async fn lots_get_distinct_safe_file_names() {
    let desk = Desk::live().await;
    let long = "批".repeat(120);
    let mut seen = BTreeSet::new();
    for name in ["A/1", "A_1", "批次 50%", "../..\\CON:\"*?", "\u{202e}fdp.exe", "", &long] {
        let id = desk.receive(PART, 5, &[("supplier_lot", name)]).await;
        let file = desk.render(id, Which::Current, Format::Csv, Languages::En).await.file_name;
        let stem = file.strip_suffix(".csv").unwrap();
        assert!(stem.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) && file.len() < 200, "{file}");
        assert!(seen.insert(file));
    }
    assert!(seen.contains("IQC-00001_draft_A_1_en.csv") && seen.contains("IQC-00003_draft_批次_50_en.csv"));
    assert_eq!(
        names::attachment("批_5.csv"),
        "attachment; filename=\"__5.csv\"; filename*=UTF-8''%E6%89%B9_5.csv"
    );
}
