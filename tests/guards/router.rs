//! Every route that the station has, asked of the router itself.

use std::collections::BTreeSet;

use lcd_iqc::station::{Settings, Station};
use reqwest::Method;

use crate::support::{Answer, TestStation};

/// Method and path, such as `GET /lots/{id}`. The router prints its paths for debugging, and names a path's methods
/// when it is sent one that no route takes.
pub async fn routes(running: &TestStation) -> BTreeSet<String> {
    let folder = tempfile::tempdir().unwrap();
    let settings =
        Settings { data: folder.path().into(), criteria: None, fixtures: Vec::new(), hosts: Vec::new() };
    let printed = format!("{:?}", lcd_iqc::web::router(Station::open(settings).await.unwrap()));
    let table = printed.split("paths: {").nth(1).unwrap().split("\"}").next().unwrap();
    let (visitor, mut routes) = (running.anonymous(), BTreeSet::new());
    for path in table.split('"').skip(1).step_by(2) {
        let answer = Answer::to(visitor.request(Method::TRACE, &address(path))).await.expect(405);
        let methods = answer.headers["allow"].to_str().unwrap().split(',').filter(|method| *method != "HEAD");
        routes.extend(methods.map(|method| format!("{method} {path}")));
    }
    routes
}

/// The path with 1 for each of its parameters.
pub fn address(path: &str) -> String {
    let segments = path.split('/').map(|segment| if segment.starts_with('{') { "1" } else { segment });
    segments.collect::<Vec<_>>().join("/")
}
