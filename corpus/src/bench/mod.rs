//! Measures whole processes side by side, and prints Markdown tables.
//!
//! A time counts only if the answer that came with it is right.

mod classification;
mod definitions;
mod formulas;
mod scaling;
mod tools;

use anyhow::Result;
use clap::ValueEnum;
use std::path::PathBuf;
use tools::{Cost, Measured, Peer, Tools};

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder of the public data
    data: PathBuf,
    /// The parts to run [default: all]
    parts: Vec<Part>,
    /// Measure only the ontologies and families whose name contains this
    #[arg(long, value_name = "TEXT", default_value = "")]
    only: String,
    /// Take the median of this many runs; one that takes over two seconds is not repeated
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// The time limit for each process
    #[arg(long, value_name = "SECONDS", default_value_t = 300)]
    timeout: u64,
    /// The time limit for each LWB formula
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    lwb_timeout: u64,
    /// Leave a peer out
    #[arg(long, value_name = "PEER")]
    without: Vec<Peer>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    Classification,
    Definability,
    Lwb,
    Scaling,
}

/// Whether all of riq's answers were right.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let mut tools = Tools::find(arguments)?;
    let parts = match &arguments.parts[..] {
        [] => Part::value_variants(),
        chosen => chosen,
    };
    for part in parts {
        match part {
            Part::Classification => classification::run(&mut tools, arguments)?,
            Part::Definability => definitions::run(&mut tools, arguments)?,
            Part::Lwb => formulas::run(&mut tools, arguments)?,
            Part::Scaling => scaling::run(&mut tools, arguments)?,
        }
    }
    Ok(!tools.riq_was_wrong)
}

fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n");
    row(columns);
    println!("|---|{}", "---:|".repeat(columns.len() - 1));
}

fn row(cells: &[impl AsRef<str>]) {
    let cells: Vec<&str> = cells.iter().map(AsRef::as_ref).collect();
    println!("| {} |", cells.join(" | "));
}

fn seconds(measured: &Measured) -> String {
    measured.map_or_else(str::to_owned, |cost| format!("{:.3}", cost.seconds))
}

fn mebibytes(measured: &Measured) -> String {
    measured.map_or_else(str::to_owned, |cost| format!("{:.0}", cost.mebibytes))
}

fn ratio(ours: &Measured, theirs: &Measured, of: fn(Cost) -> f64) -> Option<f64> {
    Some(of(ours.ok()?) / of(theirs.ok()?))
}

fn time_ratio(ours: &Measured, theirs: &Measured) -> Option<f64> {
    ratio(ours, theirs, |cost| cost.seconds)
}

fn memory_ratio(ours: &Measured, theirs: &Measured) -> Option<f64> {
    ratio(ours, theirs, |cost| cost.mebibytes)
}

fn decimal(number: Option<f64>) -> String {
    number.map_or("-".to_owned(), |number| match number {
        ..0.1 => format!("{number:.3}"),
        _ => format!("{number:.2}"),
    })
}

/// The upper one, if there are two.
fn median(mut numbers: Vec<f64>) -> Option<f64> {
    numbers.sort_by(f64::total_cmp);
    numbers.get(numbers.len() / 2).copied()
}
