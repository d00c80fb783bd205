//! A font file: on each line a code and its eight rows, in hexadecimal.

use super::tree::{At, Faults};
use crate::criteria::font::FIRST_ROM_CODE;
use crate::criteria::{Font, SourceFile};
use crate::message;

pub(super) fn font(name: &str, file: &SourceFile, faults: &Faults) -> Font {
    let at = |line| At { path: file.path.as_str().into(), line };
    let mut glyphs = [None; 256];
    let faults_before = faults.count();
    for (line, text) in (1..).zip(file.text.lines()) {
        let words = text.split('#').next().unwrap_or_default().split_whitespace();
        let bytes: Result<Vec<u8>, _> = words.map(|word| u8::from_str_radix(word, 16)).collect();
        match bytes.as_deref() {
            Ok([]) => {}
            Ok([code @ FIRST_ROM_CODE..=0xFF, rows @ ..])
                if rows.len() == 8 && rows.iter().all(|row| *row < 0x20) =>
            {
                if glyphs[usize::from(*code)].replace(std::array::from_fn(|row| rows[row])).is_some() {
                    faults.add(&at(line), message!("criteria-glyph-twice", code = format!("{code:02X}")));
                }
            }
            _ => faults.add(&at(line), message!("criteria-glyph-line")),
        }
    }
    let rom = &glyphs[usize::from(FIRST_ROM_CODE)..];
    if let Some(index) = rom.iter().position(Option::is_none).filter(|_| faults.count() == faults_before) {
        let code = format!("{:02X}", index + usize::from(FIRST_ROM_CODE));
        faults.add(&at(1), message!("criteria-glyph-missing", code = code));
    }
    Font { name: name.to_owned(), glyphs: rom.iter().map(|glyph| glyph.unwrap_or_default()).collect() }
}
