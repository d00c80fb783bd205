//! What a reader chooses: which revision, in what format and language.

use std::fmt;
use std::str::FromStr;

use inspection::{Message, message, typed};
use serde::{Deserialize, Serialize};

use crate::language::Language;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Which {
    /// The latest revision of a signed lot, and otherwise the draft.
    #[default]
    Current,
    Revision(u32),
    /// The lot as it stands, such as in the middle of a sort.
    Draft,
}

impl FromStr for Which {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        match typed::plain(text).to_lowercase().as_str() {
            "current" | "latest" => Ok(Which::Current),
            "draft" => Ok(Which::Draft),
            number => {
                number.parse().map(Which::Revision).map_err(|_| message!("report-bad-revision", text = text))
            }
        }
    }
}

impl fmt::Display for Which {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Which::Current => f.write_str("current"),
            Which::Revision(number) => number.fmt(f),
            Which::Draft => f.write_str("draft"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Pdf,
    Xlsx,
    Csv,
    Json,
    Html,
    Zip,
}

impl Format {
    pub const ALL: [Format; 6] =
        [Format::Pdf, Format::Xlsx, Format::Csv, Format::Json, Format::Html, Format::Zip];

    /// Also the file's ending.
    pub fn as_str(self) -> &'static str {
        match self {
            Format::Pdf => "pdf",
            Format::Xlsx => "xlsx",
            Format::Csv => "csv",
            Format::Json => "json",
            Format::Html => "html",
            Format::Zip => "zip",
        }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Format::Pdf => "application/pdf",
            Format::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Format::Csv => "text/csv; charset=utf-8",
            Format::Json => "application/json",
            Format::Html => "text/html; charset=utf-8",
            Format::Zip => "application/zip",
        }
    }
}

impl FromStr for Format {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        choose(text, &Format::ALL, Format::as_str)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Languages {
    #[default]
    En,
    Zh,
    Both,
}

impl Languages {
    pub const ALL: [Languages; 3] = [Languages::En, Languages::Zh, Languages::Both];

    pub fn as_str(self) -> &'static str {
        match self {
            Languages::En => "en",
            Languages::Zh => "zh",
            Languages::Both => "both",
        }
    }

    /// In the order they are printed.
    pub fn each(self) -> &'static [Language] {
        match self {
            Languages::En => &[Language::En],
            Languages::Zh => &[Language::Zh],
            Languages::Both => &Language::ALL,
        }
    }
}

impl From<Language> for Languages {
    fn from(language: Language) -> Self {
        match language {
            Language::En => Languages::En,
            Language::Zh => Languages::Zh,
        }
    }
}

impl FromStr for Languages {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        if text.trim().eq_ignore_ascii_case(Language::Zh.tag()) {
            return Ok(Languages::Zh);
        }
        choose(text, &Languages::ALL, Languages::as_str)
    }
}

fn choose<T: Copy>(text: &str, all: &[T], word: fn(T) -> &'static str) -> Result<T, Message> {
    let chosen = all.iter().copied().find(|it| word(*it).eq_ignore_ascii_case(text.trim()));
    let choices = || all.iter().copied().map(word).collect::<Vec<_>>();
    chosen.ok_or_else(|| message!("report-bad-choice", text = text, choices = choices()))
}
