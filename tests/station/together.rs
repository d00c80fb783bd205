//! Two people acting on one lot at the same moment.

use futures_util::future::join_all;

use crate::desk::{Desk, on_first};
use crate::support::lots::{MAJOR, MINOR, TestLot, WINSTAR};
use crate::support::{Answer, TestStation};

fn statuses(answers: Vec<Answer>) -> Vec<u16> {
    let mut statuses: Vec<u16> = answers.iter().map(|answer| answer.status).collect();
    statuses.sort_unstable();
    statuses
}

#[tokio::test]
async fn a_lot_is_signed_once_and_enters_the_history_once() {
    let desk = Desk::start().await;
    let lot = desk.inspected(WINSTAR, 2, &[(1, MAJOR)]).await;
    let people = [lot.clone(), lot.by(&desk.engineer), lot.clone()];
    assert_eq!(statuses(join_all(people.iter().map(|lot| lot.try_to_sign(&[]))).await), [303, 409, 409]);
    assert_eq!(desk.stored(&lot).await.revisions.len(), 1);
    desk.inspector.get("/suppliers/1").await.says("major normal").never_says("major tightened");
}

#[tokio::test]
async fn nobody_signs_or_disposes_of_a_lot_that_changed_while_they_looked() {
    let desk = Desk::start().await;
    let lot = desk.inspected(WINSTAR, 150, &[]).await.by(&desk.engineer);
    let seen = lot.get("/sign-off").await.field("seen");
    desk.find(&lot, &on_first(2, MINOR)).await;
    lot.try_to_sign(&[("seen", &seen)]).await.expect(409).says("This lot has changed").says("2 minor in 20");
    lot.sign().await;

    let seen = lot.page().await.field("seen");
    let forms = ["return", "scrap"].map(|route| [(route, "150"), ("reason", "Spots"), ("seen", &seen)]);
    assert_eq!(statuses(join_all(forms.iter().map(|form| lot.post("/disposition", form))).await), [303, 409]);
}

#[tokio::test]
async fn two_benches_share_a_sample_without_counting_a_unit_twice() {
    let station = TestStation::with(&["--fixture", "sim", "--fixture", "sim:seed=2"]);
    let first = station.inspector().await.receive("Acme", WINSTAR, 4).await;
    let second = TestLot { bench: 2, ..first.by(&station.engineer().await) };
    assert_eq!((first.bench().await.unit, second.bench().await.unit), (1, 2));
    second.post("/bench/2/take", &[("unit", "1")]).await.expect(409);
    for _ in 0..2 {
        tokio::join!(first.unit(&[]), second.unit(&[]));
    }
    first.sign().await;
    first.page().await.says("0 major in 4");
    for unit in 1..=4 {
        first.get(&format!("/units/{unit}")).await.says("Run 1").never_says("Run 2");
    }
}

#[tokio::test]
async fn two_presses_on_one_prompt_start_one_run() {
    let station = TestStation::start();
    let lot = station.inspector().await.receive("Acme", WINSTAR, 4).await;
    let (other, seen) = (lot.by(&station.engineer().await), lot.bench().await);
    assert_eq!(statuses(join_all([&lot, &other].map(|lot| lot.send(&seen, "press", &[]))).await), [204, 409]);
    let seen = lot.bench().await;
    assert_eq!(
        statuses(join_all([&lot, &other].map(|lot| lot.send(&seen, "finding", MINOR))).await),
        [204, 409]
    );
    lot.get("/units/1").await.says("Run 1").never_says("Run 2");
}
