//! Who may use the station, and as what.

pub mod accounts;
pub mod secrets;
pub mod sessions;
pub mod tokens;

use inspection::{Arg, message};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::language::Language;

/// Each role may do all that the ones before it may.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, sqlx::Type)]
#[serde(rename_all = "lowercase")]
#[sqlx(rename_all = "lowercase")]
pub enum Role {
    Inspector,
    Engineer,
    Admin,
}

impl Role {
    pub const ALL: [Role; 3] = [Role::Inspector, Role::Engineer, Role::Admin];

    pub fn as_str(self) -> &'static str {
        match self {
            Role::Inspector => "inspector",
            Role::Engineer => "engineer",
            Role::Admin => "admin",
        }
    }
}

impl From<Role> for Arg {
    fn from(role: Role) -> Self {
        Arg::Message(match role {
            Role::Inspector => message!("role-inspector"),
            Role::Engineer => message!("role-engineer"),
            Role::Admin => message!("role-admin"),
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, sqlx::FromRow)]
pub struct Person {
    #[sqlx(rename = "person_id")]
    pub id: i64,
    pub login: String,
    pub name: String,
    pub role: Role,
    pub language: Language,
}

impl Person {
    /// Whoever runs a command on the data folder. They hold the files, so they have every right.
    pub fn command_line() -> Self {
        let name = "command line".to_owned();
        Self { id: 0, login: String::new(), name, role: Role::Admin, language: Language::En }
    }

    pub fn account(&self) -> Option<i64> {
        (self.id != 0).then_some(self.id)
    }

    /// What acts about this person are filed under.
    pub fn subject(&self) -> String {
        format!("person:{}", self.login)
    }

    pub fn is_engineer(&self) -> bool {
        self.role >= Role::Engineer
    }

    pub fn must_be(&self, role: Role) -> Result<()> {
        if self.role >= role { Ok(()) } else { Err(Error::NeedsRole(role)) }
    }
}
