//! A character generator ROM.

/// Codes under this one show the module's own RAM.
pub(crate) const FIRST_ROM_CODE: u8 = 0x10;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Font {
    /// Its file's name, without the ending.
    pub name: String,
    pub(crate) glyphs: Vec<[u8; 8]>,
}

impl Font {
    /// Rows from the top, with bit 4 on the left. Blank for the codes that are RAM.
    pub fn glyph(&self, code: u8) -> [u8; 8] {
        let index = code.checked_sub(FIRST_ROM_CODE);
        index.and_then(|index| self.glyphs.get(usize::from(index))).copied().unwrap_or_default()
    }

    pub fn lit_dots(&self, code: u8) -> u32 {
        self.glyph(code).iter().map(|row| row.count_ones()).sum()
    }
}
