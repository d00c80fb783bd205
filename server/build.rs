//! These folders are embedded whole, so cargo must rebuild when a file is added to one.

fn main() {
    for folder in ["criteria", "migrations", "server/assets", "server/locales"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
