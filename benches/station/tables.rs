//! The figures as Markdown, each held against its target.

use crate::measure::{AtSize, LargeLot, Log, LongCommand, SCORECARD, Shift, Times};

const SHARE_OF_OPENHTF: f64 = 0.25;
const PDF_MS: f64 = 1000.0;
const TRAINING_MS: f64 = 2000.0;
const START_MS: f64 = 200.0;
const IDLE_MIB: f64 = 30.0;
const ACTION_MS: f64 = 50.0;
const SCORECARD_MS: f64 = 300.0;
const GROWTH: f64 = 2.0;

#[derive(Default)]
struct Targets {
    missed: usize,
}

impl Targets {
    /// The figure as text, marked if it is over `most`.
    fn at_most(&mut self, figure: f64, most: f64, places: usize) -> String {
        self.missed += usize::from(figure > most);
        format!("{figure:.places$}{}", if figure > most { " **missed**" } else { "" })
    }
}

/// Returns whether a target was missed.
pub fn print(large: &LargeLot, openhtf_ms: Option<f64>, training: &Times, sizes: [&AtSize; 2]) -> bool {
    let mut targets = Targets::default();
    one_lot(&mut targets, large, openhtf_ms, training);
    by_size(&mut targets, sizes);
    under_load(&mut targets, "Bench action", sizes.map(|size| &size.working.actions));
    under_load(&mut targets, "Page", sizes.map(|size| &size.working.pages));
    println!("\nTargets missed: {}", targets.missed);
    targets.missed > 0
}

fn head(titles: &[&str]) {
    println!("\n| {} |\n| --- |{}", titles.join(" | "), " ---: |".repeat(titles.len() - 1));
}

fn or_dash(figure: Option<String>) -> String {
    figure.unwrap_or_else(|| "–".to_owned())
}

fn one_lot(targets: &mut Targets, large: &LargeLot, openhtf_ms: Option<f64>, training: &Times) {
    let (units, unit_ms) = (large.units.0.len(), large.units.median());
    head(&["Figure", "Measured", "Target"]);
    println!("| Work per unit, median of {units}, ms | {unit_ms:.2} | |");
    println!("| Work per unit, 99th percentile, ms | {:.2} | |", large.units.percentile(99));
    println!("| One flush of this disk, median, ms | {:.2} | |", large.flush.median());
    println!("| OpenHTF per unit, median, ms | {} | |", or_dash(openhtf_ms.map(|ms| format!("{ms:.2}"))));
    let share = or_dash(openhtf_ms.map(|ms| targets.at_most(unit_ms / ms, SHARE_OF_OPENHTF, 2)));
    println!("| The station's share of OpenHTF's time | {share} | {SHARE_OF_OPENHTF} |");
    for (name, times) in large.reports.all() {
        let most = name.starts_with("PDF").then_some(PDF_MS);
        let ms = targets.at_most(times.median(), most.unwrap_or(f64::INFINITY), 0);
        println!(
            "| {name}, {units} units, ms | {ms} | {} |",
            most.map(|ms| ms.to_string()).unwrap_or_default()
        );
    }
    let peak = or_dash(large.peak_mib.map(|mib| format!("{mib:.0}")));
    println!("| Most memory for any of those, MiB | {peak} | |");
    let ms = targets.at_most(training.median(), TRAINING_MS, 0);
    println!("| Training station's first start, ms | {ms} | {TRAINING_MS} |");
}

fn by_size(targets: &mut Targets, sizes: [&AtSize; 2]) {
    fn row(name: &str, [small, large]: [String; 2], target: Option<f64>) {
        println!(
            "| {name} | {small} | {large} | {} |",
            target.map(|most| most.to_string()).unwrap_or_default()
        );
    }
    let long = |command: &LongCommand| format!("{:.1} ({})", command.seconds, command.progress_lines);
    let all_actions = |shift: &Shift| {
        let times = Times(shift.actions.all().into_iter().flat_map(|(_, times)| times.0).collect());
        format!("{:.1}", times.percentile(99))
    };
    head(&["Figure", "One year", "Ten years", "Target"]);
    row("Units", sizes.map(|size| size.units.to_string()), None);
    row("Lots", sizes.map(|size| size.lots.to_string()), None);
    row("Bytes per unit", sizes.map(|size| (size.bytes / size.units).to_string()), None);
    row("Start-up, ms", sizes.map(|size| targets.at_most(size.start.median(), START_MS, 0)), Some(START_MS));
    let idle = sizes.map(|size| or_dash(size.idle_mib.map(|mib| targets.at_most(mib, IDLE_MIB, 1))));
    row("Idle memory after signing in, MiB", idle, Some(IDLE_MIB));
    let working = sizes.map(|size| or_dash(size.working_mib.map(|mib| format!("{mib:.0}"))));
    row("Most memory with every bench working, MiB", working, None);
    row("Length of the shift, s", sizes.map(|size| format!("{:.0}", size.working.seconds)), None);
    row("All bench actions, 99th percentile, ms", sizes.map(|size| all_actions(&size.working)), None);
    row("The same while `backup` runs", sizes.map(|size| all_actions(&size.during_backup)), None);
    row("`backup`, s (lines of progress)", sizes.map(|size| long(&size.backup)), None);
    row("`verify`, s (lines of progress)", sizes.map(|size| or_dash(size.verify.as_ref().map(long))), None);
}

fn under_load(targets: &mut Targets, title: &str, [small, large]: [&Log; 2]) {
    let [one, ten] = ["One year", "Ten years"].map(|size| format!("{size}: median, 99th percentile"));
    head(&[&format!("{title}, ms"), "Samples", &one, &ten, "Growth of each"]);
    for (name, small) in small.all() {
        let Some(large) = large.of(name) else { continue };
        let most = if name == SCORECARD { SCORECARD_MS } else { ACTION_MS };
        let [one, ten] = [&small, &large].map(|times| {
            format!("{:.1}, {}", times.median(), targets.at_most(times.percentile(99), most, 1))
        });
        let [median, tail] =
            [50, 99].map(|at| targets.at_most(large.percentile(at) / small.percentile(at), GROWTH, 1));
        println!("| {name} | {} | {one} | {ten} | {median}, {tail} |", small.0.len().min(large.0.len()));
    }
}
