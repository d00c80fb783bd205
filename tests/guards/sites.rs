//! Other sites, other names and other computers. These are only ever named in headers: all traffic is on loopback.

use std::net::SocketAddr;
use std::path::Path;

use axum::Extension;
use axum::extract::ConnectInfo;
use lcd_iqc::station::{Settings, Station};
use reqwest::Method;

use crate::roles::table;
use crate::support::{ADMIN, Answer, TestStation, User, command};

async fn one_click(visitor: &User, headers: &[(&str, &str)]) -> Answer {
    let request = visitor.request(Method::POST, "/sign-in").form(&[("role", "admin")]);
    Answer::to(headers.iter().fold(request, |request, (name, value)| request.header(*name, *value))).await
}

#[test]
fn a_station_listens_on_loopback_unless_told_otherwise() {
    let help = command().args(["serve", "--help"]).output().unwrap().stdout;
    assert!(String::from_utf8(help).unwrap().contains("[default: 127.0.0.1:8080]"));
}

#[tokio::test]
async fn no_route_takes_a_post_from_another_site() {
    let station = TestStation::start();
    let admin = station.admin().await;
    for route in table().iter().filter(|route| route.method != "GET") {
        // Another port of this computer is the same site, and gets the same cookies.
        for (name, value) in [
            ("sec-fetch-site", "cross-site"),
            ("sec-fetch-site", "same-site"),
            ("origin", "http://elsewhere.example"),
            ("origin", "http://127.0.0.1:1"),
            ("origin", "null"),
        ] {
            Answer::to(route.request(&admin).header(name, value)).await.expect(403).says("another site");
        }
    }
    one_click(&admin, &[("origin", &station.url)]).await.expect(303);
    one_click(&admin, &[("sec-fetch-site", "same-origin")]).await.expect(303);
}

#[tokio::test]
async fn it_answers_only_to_addresses_and_to_the_names_it_was_given() {
    let station = TestStation::with(&["--fixture", "sim", "--host", "iqc.example"]);
    let admin = station.admin().await;
    for (host, status) in [
        ("localhost:8080", 200),
        ("[::1]:8080", 200),
        ("192.0.2.7", 200),
        ("IQC.example:443", 200),
        ("elsewhere.example", 421),
        ("iqc.example.elsewhere.example", 421),
        ("127.0.0.1.elsewhere.example", 421),
        ("localhost@elsewhere.example", 421),
        ("", 421),
    ] {
        let answer = Answer::to(admin.request(Method::GET, "/people").header("host", host)).await;
        assert_eq!(answer.status, status, "{host}");
    }
    for route in table() {
        Answer::to(route.request(&admin).header("host", "elsewhere.example"))
            .await
            .expect(421)
            .says("--host");
    }
}

#[tokio::test]
async fn every_answer_forbids_inline_script_and_framing() {
    let station = TestStation::start();
    let (admin, visitor) = (station.admin().await, station.anonymous());
    let mut requests = vec![
        visitor.request(Method::GET, "/no-such-page"),
        visitor.request(Method::GET, "/").header("host", "elsewhere.example"),
        visitor.request(Method::POST, "/sign-in").header("origin", "null"),
    ];
    let routes = table().into_iter().filter(|route| route.path != "/sign-out");
    requests.extend(routes.flat_map(|route| [route.request(&visitor), route.request(&admin)]));
    for request in requests {
        let answer = request.send().await.unwrap();
        let (url, policy) = (answer.url(), answer.headers()["content-security-policy"].to_str().unwrap());
        let rules: Vec<&str> = policy.split(';').map(str::trim).collect();
        for rule in ["default-src 'self'", "frame-ancestors 'none'", "form-action 'self'", "base-uri 'none'"]
        {
            assert!(rules.contains(&rule), "{url}: {policy}");
        }
        assert!(!policy.contains("script-src") && !policy.contains("unsafe"), "{url}: {policy}");
        assert_eq!(answer.headers()["x-content-type-options"], "nosniff", "{url}");
    }
}

/// The policy would stop it without a word.
#[test]
fn no_template_has_inline_script() {
    let (mut paths, mut read) = (vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("templates")], 0);
    while let Some(path) = paths.pop() {
        if let Ok(folder) = std::fs::read_dir(&path) {
            paths.extend(folder.map(|entry| entry.unwrap().path()));
            continue;
        }
        let html = std::fs::read_to_string(&path).unwrap();
        let is_handler =
            |rest: &str| rest.trim_start_matches(|c: char| c.is_ascii_lowercase()).starts_with("=\"");
        let is_inline = |rest: &str| !rest.split('>').next().unwrap().contains(" src=");
        assert!(!html.split(" on").skip(1).any(is_handler), "{path:?}");
        assert!(!html.split("<script").skip(1).any(is_inline) && !html.contains("javascript:"), "{path:?}");
        read += 1;
    }
    assert!(read > 50);
}

#[tokio::test]
async fn one_click_is_for_training_and_not_through_a_proxy() {
    let station = TestStation::with(&["--fixture", "sim", "--host", "iqc.example"]);
    let visitor = station.anonymous();
    one_click(&visitor, &[("host", "localhost:8080")]).await.expect(303);
    for headers in [
        &[("x-forwarded-for", "127.0.0.1")][..],
        &[("forwarded", "for=192.0.2.7")],
        &[("x-forwarded-proto", "https")],
        &[("host", "iqc.example")],
        &[("host", "192.0.2.7")],
        &[("origin", "https://iqc.example"), ("sec-fetch-site", "same-origin")],
    ] {
        assert_eq!(one_click(&visitor, headers).await.expect(403).says("own computer").cookie, "");
    }
    visitor.post("/sign-in", &[("login", "admin"), ("password", "")]).await.expect(403);

    let (live, admin) = TestStation::live().await;
    let namesake = [("name", "Admin"), ("login", "admin"), ("role", "admin"), ADMIN[2]];
    admin.post("/people", &namesake).await.expect(303);
    assert!(!live.anonymous().get("/sign-in").await.html.contains("name=\"role\""));
    one_click(&live.anonymous(), &[]).await.expect(409).says("training stations only");
}

/// The router is told that its peer is another computer, whatever the request's own headers say.
#[tokio::test]
async fn another_computer_gets_neither_one_click_nor_the_first_admin() {
    let other = TestStation::start();
    for (fixture, path, form) in
        [("sim", "/sign-in", &[("role", "admin")][..]), ("none", "/sign-in/first-admin", &ADMIN)]
    {
        for (peer, status) in [([192, 0, 2, 7], 403), ([127, 0, 0, 1], 303)] {
            let folder = tempfile::tempdir().unwrap();
            let fixtures = vec![fixture.parse().unwrap()];
            let settings =
                Settings { data: folder.path().into(), criteria: None, fixtures, hosts: Vec::new() };
            let router = lcd_iqc::web::router(Station::open(settings).await.unwrap());
            let router = router.layer(Extension(ConnectInfo(SocketAddr::from((peer, 50_000)))));
            let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
            let mut visitor = other.anonymous();
            visitor.url = format!("http://{}", listener.local_addr().unwrap());
            tokio::spawn(axum::serve(listener, router).into_future());
            visitor.post(path, form).await.expect(status);
        }
    }
}

#[tokio::test]
async fn next_leads_only_to_this_station() {
    let station = TestStation::start();
    let visitor = station.anonymous();
    let elsewhere = [
        "//elsewhere.example",
        "/\\elsewhere.example",
        "\\/elsewhere.example",
        "/\t/elsewhere.example",
        " //elsewhere.example",
        "https://elsewhere.example",
        "https:elsewhere.example",
        "javascript:alert(1)",
        "/\r\nSet-Cookie: a=b",
        "/／elsewhere.example",
    ];
    let cases =
        elsewhere.map(|next| (next, "/")).into_iter().chain([("/lots?part=A%2F1", "/lots?part=A%2F1")]);
    for (next, expected) in cases {
        for (path, field) in [("/sign-in", ("role", "admin")), ("/language", ("language", "en"))] {
            assert_eq!(visitor.post(path, &[field, ("next", next)]).await.expect(303).location, expected);
        }
    }
}
