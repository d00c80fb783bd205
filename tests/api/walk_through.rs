//! Runs the commands of docs/api.md. It reads the little of the shell and of curl that they use, and fails on
//! anything else, so that the test needs neither.

use std::collections::BTreeMap;

use reqwest::Method;
use serde_json::Value;

use crate::client::{Program, assert_holds};
use crate::support::{Answer, User};

struct Shell {
    variables: BTreeMap<String, String>,
    visitor: User,
    files: BTreeMap<String, Vec<u8>>,
}

impl Shell {
    fn words(&self, line: &str) -> Vec<String> {
        let (mut words, mut quote, mut rest) = (vec![String::new()], None, line.chars().peekable());
        while let Some(next) = rest.next() {
            let word = words.last_mut().unwrap();
            match (quote, next) {
                (Some(open), _) if open == next => quote = None,
                (None | Some('"'), '$') => {
                    let name: String =
                        std::iter::from_fn(|| rest.next_if(char::is_ascii_uppercase)).collect();
                    word.push_str(&self.variables[&name]);
                }
                (None, '\'' | '"') => quote = Some(next),
                (None, '\\') => assert_eq!(rest.next(), Some('\n')),
                (None, ' ') => words.push(String::new()),
                (None, _) if !next.is_alphanumeric() && !"-/.".contains(next) => panic!("unquoted {next:?}"),
                _ => word.push(next),
            }
        }
        words.into_iter().filter(|word| !word.is_empty()).collect()
    }

    /// What it prints.
    async fn curl(&mut self, line: &str) -> Option<Value> {
        let mut words = self.words(line).into_iter();
        assert_eq!(words.next().unwrap(), "curl");
        let (mut url, mut headers, mut body, mut file) = (None, Vec::new(), None, None);
        while let Some(word) = words.next() {
            match word.as_str() {
                "-s" => {}
                "-H" => headers.push(words.next().unwrap()),
                "-d" => body = words.next(),
                "-o" => file = words.next(),
                _ => assert!(url.replace(word).is_none(), "{line}"),
            }
        }
        let path = url.unwrap().strip_prefix(&self.visitor.url).unwrap().to_owned();
        let mut request = match body {
            Some(body) => {
                let request = self.visitor.request(Method::POST, &path).body(body);
                request.header("content-type", "application/x-www-form-urlencoded")
            }
            None => self.visitor.request(Method::GET, &path),
        };
        for (name, value) in headers.iter().map(|header| header.split_once(": ").unwrap()) {
            request = request.header(name, value);
        }
        let answer = Answer::to(request).await;
        assert!(answer.status < 300, "{line}\n{}", answer.html);
        let Some(file) = file else { return Some(answer.json()) };
        self.files.insert(file, answer.bytes);
        None
    }

    async fn run(&mut self, command: &str) -> Vec<Value> {
        if let Some((name, rest)) = command.strip_prefix("for ").and_then(|it| it.split_once(" in $(seq ")) {
            let (range, body) = rest.split_once("); do\n").unwrap();
            let (first, last) = range.split_once(' ').unwrap();
            let mut printed = Vec::new();
            for number in first.parse::<u32>().unwrap()..=last.parse().unwrap() {
                self.variables.insert(name.to_owned(), number.to_string());
                printed.extend(self.curl(body.strip_suffix("done").unwrap().trim()).await);
            }
            printed
        } else if let Some((name, rest)) = command.split_once("=$(") {
            let (curl, field) = rest.strip_suffix(')').unwrap().split_once(" | jq .").unwrap();
            let value = self.curl(curl).await.unwrap()[field].to_string();
            self.variables.insert(name.to_owned(), value);
            Vec::new()
        } else {
            self.curl(command).await.into_iter().collect()
        }
    }
}

#[tokio::test]
async fn the_manuals_commands_give_the_manuals_answers() {
    let (station, program) = Program::start().await;
    let variables = [("API".into(), format!("{}/api/v1", station.url)), ("TOKEN".into(), program.token)];
    let mut shell = Shell { variables: variables.into(), visitor: program.visitor, files: BTreeMap::new() };
    let manual = include_str!("../../docs/api.md").replace("\r\n", "\n");
    for block in manual.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap()) {
        for step in block.split("\n$ ").skip(1) {
            let (command, shown) = step.split_at(step.find("\n{").unwrap_or(step.len()));
            let printed = shell.run(command).await;
            assert_eq!(printed.is_empty(), shown.is_empty(), "{command}");
            for answer in printed {
                assert_holds(&answer, &serde_json::from_str(shown).unwrap());
            }
        }
    }
    assert!(shell.files["IQC-00001.pdf"].starts_with(b"%PDF-"));
}
