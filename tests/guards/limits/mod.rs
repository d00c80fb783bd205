//! Each limit of docs/security.md, just past it, on a station that dies if it takes more than [`CAP_MIB`].

mod files;
mod photos;
mod text;

use std::process::Command;

use reqwest::Method;
use reqwest::multipart::{Form, Part};

use crate::support::{Answer, TestStation, User, command};

const CAP_MIB: usize = 256;
const MIB: usize = 1 << 20;

fn capped(mebibytes: usize) -> Command {
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("ulimit -d {} && exec \"$0\" \"$@\"", mebibytes * 1024));
    // Stacks count too, so there must not be one for each core of a large machine.
    shell.arg(command().get_program()).env("TOKIO_WORKER_THREADS", "2");
    shell
}

/// A training station, and its admin.
async fn start() -> (TestStation, User) {
    let station = TestStation::prepared(&["--fixture", "sim"], |_, serve| *serve = capped(CAP_MIB));
    let admin = station.admin().await;
    (station, admin)
}

async fn upload(user: &User, path: &str, fields: &[(&str, &str)], file: impl Into<Vec<u8>>) -> Answer {
    let form =
        fields.iter().fold(Form::new(), |form, (name, text)| form.text(name.to_string(), text.to_string()));
    let form = form.part("file", Part::bytes(file.into()).file_name("upload"));
    Answer::to(user.request(Method::POST, path).multipart(form)).await
}

/// The same 30 MiB are read under the tests' cap, and are too much under a lower one.
#[cfg(target_os = "linux")]
#[test]
fn the_cap_is_enforced() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, vec![0; 30 * MIB]).unwrap();
    for (cap, read) in [(CAP_MIB, true), (24, false)] {
        let mut judge = capped(cap);
        let said =
            judge.args(["judge", "--part", crate::support::lots::WINSTAR]).arg(file.path()).output().unwrap();
        let said = String::from_utf8_lossy(&said.stderr);
        assert_eq!(!said.contains("memory"), read, "{said}");
    }
}
