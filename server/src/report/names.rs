//! File names that are safe on every system and in a header.

use axum::http::HeaderValue;

use super::model::{Report, Status};
use super::{Format, Languages};

/// At four bytes a character, this leaves room in a name of 255 bytes.
const LONGEST_PIECE: usize = 40;

/// A piece of a file name: letters and digits of any script, with one `_` for each stretch of anything else.
/// Different texts may give the same piece, so a name needs a number of ours as well.
pub fn safe(text: &str) -> String {
    let words: Vec<&str> =
        text.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|it| !it.is_empty()).collect();
    let piece: String = words.join("_").chars().take(LONGEST_PIECE).collect();
    piece.trim_matches(['-', '_']).to_owned()
}

/// Such as `IQC-00012_r2_A_1_en.pdf`.
pub fn of(report: &Report, format: Format, languages: Languages) -> String {
    let edition = match (report.status, report.revision) {
        (Status::Cancelled, _) => "cancelled".to_owned(),
        (_, Some(revision)) => format!("r{revision}"),
        (_, None) => "draft".to_owned(),
    };
    let pieces = [
        report.number.as_str(),
        &edition,
        &safe(&report.delivery.supplier_lot),
        if report.training { "training" } else { "" },
        if format == Format::Json { "" } else { languages.as_str() },
    ];
    let pieces: Vec<&str> = pieces.into_iter().filter(|piece| !piece.is_empty()).collect();
    format!("{}.{}", pieces.join("_"), format.as_str())
}

/// A `Content-Disposition` header, with the name in ASCII for old clients and in full for the rest (RFC 6266).
pub fn attachment(file_name: &str) -> HeaderValue {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    let encode =
        |byte: u8| if is_plain(byte.into()) { char::from(byte).into() } else { format!("%{byte:02X}") };
    let (ascii, encoded) =
        (file_name.replace(|c| !is_plain(c), "_"), file_name.bytes().map(encode).collect::<String>());
    let header = format!("attachment; filename=\"{ascii}\"; filename*=UTF-8''{encoded}");
    HeaderValue::try_from(header).unwrap_or(HeaderValue::from_static("attachment"))
}
