use std::path::Path;
use std::sync::{Arc, LazyLock};

use lcd_iqc_inspection::criteria::{Criteria, Library, SourceFile};

pub const CS1602: &str = "CS1602B-D-GSXFSWN-105";
pub const CS2004: &str = "CS2004C-D-BSXTSWN-100";
pub const POWERTIP: &str = "PC1602LRS-KNH-BY4Q";
pub const WINSTAR: &str = "WH1602B2-TMI-ET#";
pub const DISPLAYTECH: &str = "162H BA BW";
pub const PARTS: [&str; 5] = [CS1602, CS2004, POWERTIP, WINSTAR, DISPLAYTECH];

pub fn files_in(root: &str) -> Vec<SourceFile> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
    let mut files = Vec::new();
    for folder in ["parts", "vendors", "fonts"] {
        for entry in std::fs::read_dir(root.join(folder)).into_iter().flatten().flatten() {
            let text = std::fs::read_to_string(entry.path()).expect("a criteria file is UTF-8");
            files
                .push(SourceFile { path: format!("{folder}/{}", entry.file_name().to_string_lossy()), text });
        }
    }
    files
}

pub fn shipped_files() -> Vec<SourceFile> {
    files_in("../../criteria")
}

pub static SHIPPED: LazyLock<Library> =
    LazyLock::new(|| Library::load(&shipped_files()).expect("the shipped files have no fault"));

pub fn part(number: &str) -> Arc<Criteria> {
    SHIPPED.find(number).expect("a shipped part")
}
