use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use inspection::message;

use super::*;

/// Each message's id and the variables it uses.
fn catalogue(language: Language) -> BTreeMap<String, BTreeSet<String>> {
    let mut messages = BTreeMap::<String, BTreeSet<String>>::new();
    for source in language.sources() {
        if let Err((_, errors)) = FluentResource::try_new(source.to_owned()) {
            panic!("{language:?}: {errors:?}");
        }
        let mut id = String::new();
        for line in source.lines().filter(|line| !line.starts_with('#')) {
            if line.starts_with(|c: char| c.is_ascii_lowercase()) {
                id = line.split('=').next().unwrap().trim().to_owned();
                assert!(messages.insert(id.clone(), BTreeSet::new()).is_none(), "{id} stands twice");
            }
            for rest in line.split('$').skip(1) {
                let name = rest.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
                messages.get_mut(&id).unwrap().insert(name);
            }
        }
    }
    messages
}

fn sources_under(folder: &Path, found: &mut Vec<String>) {
    for path in std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            sources_under(&path, found);
        } else if path.extension().is_some_and(|end| end == "rs" || end == "html") {
            found.push(std::fs::read_to_string(path).unwrap());
        }
    }
}

#[test]
fn both_languages_have_the_same_keys_and_variables() {
    let (english, chinese) = (catalogue(Language::En), catalogue(Language::Zh));
    for id in english.keys().chain(chinese.keys()) {
        assert_eq!(english.get(id), chinese.get(id), "{id}");
    }
}

#[test]
fn every_message_in_the_source_is_translated() {
    let mut sources = Vec::new();
    for folder in ["server", "templates"] {
        sources_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &mut sources);
    }
    let mut used = BTreeSet::new();
    for source in &sources {
        let code = source.lines().filter(|line| !line.trim().starts_with("//")).collect::<String>();
        let pieces: Vec<&str> = code.split('"').collect();
        for window in pieces.windows(3) {
            let in_rust = window[0].trim_end().ends_with(concat!("message", "!("));
            let filter =
                window[2].strip_prefix('|').and_then(|rest| rest.split(|c: char| !c.is_alphabetic()).next());
            if in_rust || matches!(filter, Some("t" | "with")) {
                used.insert(window[1].to_owned());
            }
        }
    }
    assert!(used.contains("class-major"));
    let known = catalogue(Language::En);
    used.retain(|id| !known.contains_key(id));
    assert!(used.is_empty(), "not in server/locales: {used:?}");
}

#[test]
fn a_wording_without_chinese_falls_back_to_english() {
    let wording = Wording { en: "Rainbow".into(), zh: None };
    assert_eq!(Language::Zh.text(&wording), "Rainbow");
    assert_eq!(Language::Zh.text(message!("outcome-pass")), "合格");
}
