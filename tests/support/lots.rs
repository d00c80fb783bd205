//! Lots taken through the pages and the bench, a request at a time, as a browser would.

use std::time::Duration;

use super::{Answer, User};

/// MIL-STD-105E at 0.65 and 2.5.
pub const WINSTAR: &str = "WH1602B2-TMI-ET#";
/// GB/T 2828.1 at 0.40 and 1.0.
pub const CS1602: &str = "CS1602B-D-GSXFSWN-105";
pub const CS2004: &str = "CS2004C-D-BSXTSWN-100";
/// MIL-STD-105E at 0.40 and 1.5.
pub const POWERTIP: &str = "PC1602LRS-KNH-BY4Q";
pub const DISPLAYTECH: &str = "162H BA BW";

pub type Fields<'a> = &'a [(&'a str, &'a str)];

/// Over every row of every vendor's spot table, in the active area of every part.
pub const MINOR: Fields =
    &[("entry", "spot"), ("length_mm", "0.6"), ("width_mm", "0.6"), ("x_mm", "20"), ("y_mm", "7")];
pub const MAJOR: Fields = &[("entry", "missing-dot"), ("row", "1"), ("column", "3")];
/// On the CS2004C, whose line table both accepts and rejects it.
pub const REFERRED: Fields =
    &[("entry", "line"), ("length_mm", "3.5"), ("width_mm", "0.03"), ("x_mm", "50"), ("y_mm", "20")];

#[derive(Clone)]
pub struct TestLot {
    pub user: User,
    /// Such as `/lots/3`.
    pub path: String,
    pub bench: usize,
}

/// The bench page, with what its script would read from it.
pub struct BenchPage {
    pub step: String,
    pub prompt: String,
    pub unit: u32,
    pub edits: String,
    pub page: Answer,
}

impl User {
    pub async fn receive(&self, supplier: &str, part: &str, quantity: u32) -> TestLot {
        self.receive_with(&[("supplier", supplier), ("part", part), ("quantity", &quantity.to_string())])
            .await
    }

    pub async fn receive_with(&self, fields: Fields<'_>) -> TestLot {
        TestLot {
            user: self.clone(),
            path: self.post("/receive", fields).await.expect(303).location,
            bench: 1,
        }
    }
}

impl TestLot {
    pub fn by(&self, user: &User) -> Self {
        Self { user: user.clone(), ..self.clone() }
    }

    pub fn id(&self) -> u32 {
        self.path.rsplit('/').next().unwrap().parse().unwrap()
    }

    pub async fn get(&self, rest: &str) -> Answer {
        self.user.get(&format!("{}{rest}", self.path)).await
    }

    pub async fn post(&self, rest: &str, fields: Fields<'_>) -> Answer {
        self.user.post(&format!("{}{rest}", self.path), fields).await
    }

    pub async fn page(&self) -> Answer {
        self.get("").await.expect(200)
    }

    /// The bench once any test in hand has ended.
    pub async fn bench(&self) -> BenchPage {
        loop {
            let bench = self.bench_now().await;
            if bench.step != "testing" {
                return bench;
            }
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    }

    pub async fn bench_now(&self) -> BenchPage {
        let page = self.get(&format!("/bench/{}", self.bench)).await.expect(200);
        let data = |name: &str| {
            page.html.split(&format!("data-{name}=\"")).nth(1).unwrap().split('"').next().unwrap().to_owned()
        };
        BenchPage {
            step: data("step"),
            prompt: data("prompt"),
            unit: data("unit").parse().unwrap(),
            edits: data("edits"),
            page,
        }
    }

    /// Answers the prompt of `seen`. An accepted command gives 204.
    pub async fn send(&self, seen: &BenchPage, action: &str, fields: Fields<'_>) -> Answer {
        let unit = seen.unit.to_string();
        let own = [("do", action), ("prompt", &seen.prompt), ("unit", &unit), ("edits", &seen.edits)];
        self.post(&format!("/bench/{}/commands", self.bench), &[&own, fields].concat()).await
    }

    /// Gives a command that must be accepted, and returns the bench after it.
    pub async fn command(&self, action: &str, fields: Fields<'_>) -> BenchPage {
        self.send(&self.bench().await, action, fields).await.expect(204);
        self.bench().await
    }

    pub async fn press(&self) -> BenchPage {
        self.command("press", &[]).await
    }

    pub async fn call_back(&self, unit: u32) -> BenchPage {
        self.post(&format!("/bench/{}/take", self.bench), &[("unit", &unit.to_string())]).await.expect(303);
        self.bench().await
    }

    /// Steps through every pattern instead of waiting for them, and puts the unit down.
    pub async fn confirm(&self) {
        let bench = self.bench().await;
        assert!(["glass", "set-aside"].contains(&bench.step.as_str()), "the bench is at {}", bench.step);
        if bench.step == "glass" {
            for _ in 0..bench.page.html.matches("<i class=").count() {
                self.send(&bench, "next-pattern", &[]).await.expect(204);
            }
        }
        self.send(&bench, "press", &[]).await.expect(204);
    }

    /// One whole unit: its run, these findings, and the glass.
    pub async fn unit(&self, findings: &[Fields<'_>]) {
        self.send(&self.bench().await, "press", &[]).await.expect(204);
        for finding in findings {
            self.send(&self.bench().await, "finding", finding).await.expect(204);
        }
        self.confirm().await;
    }

    /// One whole unit with a simulated fault, such as `stuck-ram`.
    pub async fn faulty_unit(&self, fault: &str) {
        self.command("module", &[("module", fault)]).await;
        self.unit(&[]).await;
    }

    pub async fn good_units(&self, count: u32) {
        for _ in 0..count {
            self.unit(&[]).await;
        }
    }

    /// Good units to the end of the sample.
    pub async fn complete(&self) {
        loop {
            let bench = self.bench().await;
            match bench.step.as_str() {
                "complete" => return,
                "glass" | "set-aside" => self.confirm().await,
                _ => _ = self.send(&bench, "press", &[]).await.expect(204),
            }
        }
    }

    /// Sends the sign-off form, with every delivery clause conforming unless `fields` says otherwise.
    pub async fn try_to_sign(&self, fields: Fields<'_>) -> Answer {
        let page = self.get("/sign-off").await.expect(200);
        let seen = if page.html.contains("name=\"seen\"") { page.field("seen") } else { String::new() };
        let names = page.html.split("name=\"").filter_map(|rest| rest.split('"').next());
        let conforming: Vec<_> =
            names.filter(|name| name.starts_with("delivery-")).map(|name| (name, "conforms")).collect();
        self.post("/sign-off", &[fields, &[("seen", &seen)], &conforming].concat()).await
    }

    /// Signs, and releases the lot if an inspector may.
    pub async fn sign(&self) {
        self.try_to_sign(&[("release", "yes")]).await.expect(303);
    }

    pub async fn dispose(&self, fields: Fields<'_>) -> Answer {
        let seen = self.page().await.field("seen");
        self.post("/disposition", &[&[("form", "disposition"), ("seen", &seen)], fields].concat()).await
    }
}
