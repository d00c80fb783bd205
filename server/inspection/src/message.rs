//! Explanations that are stored once and read in any language.

use std::borrow::Cow;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

/// A sentence by its id in the translations, with the figures that fill it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    pub id: Cow<'static, str>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub args: Vec<(Cow<'static, str>, Arg)>,
}

impl Message {
    pub const fn new(id: &'static str) -> Self {
        Self { id: Cow::Borrowed(id), args: Vec::new() }
    }

    #[must_use]
    pub fn with(mut self, name: &'static str, value: impl Into<Arg>) -> Self {
        self.args.push((Cow::Borrowed(name), value.into()));
        self
    }

    pub fn arg(&self, name: &str) -> Option<&Arg> {
        self.args.iter().find(|(key, _)| key == name).map(|(_, value)| value)
    }
}

/// `message!("lot-needs-units", count = 3)`
#[macro_export]
macro_rules! message {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Message::new($id)$(.with(stringify!($name), $value))*
    };
}

/// What fills one place in a [`Message`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Arg {
    /// A whole number, which can choose a plural form.
    Count(i64),
    /// Shown as it is. Decimals travel this way, so that no digit is lost or added.
    Text(String),
    List(Vec<Arg>),
    Message(Message),
    Wording(Wording),
}

/// Text that a criteria file supplies, in English and perhaps in Chinese.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wording {
    pub en: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub zh: Option<String>,
}

macro_rules! args_from {
    ($($($from:ty),+ => $convert:expr;)*) => {
        $($(impl From<$from> for Arg {
            fn from(value: $from) -> Self {
                let convert: fn($from) -> Self = $convert;
                convert(value)
            }
        })+)*
    };
}

args_from! {
    i64 => Arg::Count;
    u8, u16, u32, i32 => |count| Arg::Count(count.into());
    u64, usize => |count| i64::try_from(count).map_or_else(|_| Arg::Text(count.to_string()), Arg::Count);
    &str, char, Decimal => |text| Arg::Text(text.to_string());
    String => Arg::Text;
    Message => Arg::Message;
    Wording => Arg::Wording;
}

impl<T: Into<Arg> + Clone> From<&T> for Arg {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}

impl<T: Into<Arg>> From<Vec<T>> for Arg {
    fn from(items: Vec<T>) -> Self {
        Arg::List(items.into_iter().map(Into::into).collect())
    }
}
