//! The firmware under test: the file that `scripts/flash-firmware` would write to a board.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

pub const RAM_START: u16 = 0x100;
pub const RAM_END: u16 = 0x8FF;

pub struct Elf {
    pub path: PathBuf,
    pub flash: u16,
    /// Variables, from the start of RAM. The stack grows down towards them.
    pub static_ram: u16,
}

/// Built afresh, so that the suite never judges a stale file.
pub static ELF: LazyLock<Elf> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let built = Command::new(root.join("scripts/build-firmware")).output().expect("the build script starts");
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let said = String::from_utf8_lossy(&built.stdout);
    let figure = |label: &str| {
        let number = said.split_once(label).and_then(|(_, rest)| rest.split(' ').next()?.parse().ok());
        number.unwrap_or_else(|| panic!("no {label:?} in {said:?}"))
    };
    let path = root.join("station-firmware/avr/target/fixture.elf");
    Elf { path, flash: figure("Flash: "), static_ram: figure("Static RAM: ") }
});
