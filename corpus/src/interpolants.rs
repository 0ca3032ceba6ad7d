//! `just interpolants`: the census of random true subsumptions, as a table.

use anyhow::{Error, Result};
use riq_corpus::census::Census;
use riq_corpus::random::Case;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many true subsumptions to take of each family
    #[arg(long, default_value_t = 10_000)]
    count: usize,
    /// The time limit for each question, in seconds
    #[arg(long, default_value_t = 10)]
    timeout: u64,
}

/// Whether each family is within the bounds.
pub fn run(arguments: &Arguments) -> Result<bool> {
    println!("| family | seeds | true | plain RIQ | raw had a role set | role set | limit |");
    println!("|---|---|---|---|---|---|---|");
    let mut within_bounds = true;
    let families = [
        ("general", Case::from_seed as fn(u64) -> Case),
        ("counting", Case::counting_from_seed),
    ];
    for (name, draw) in families {
        let limit = Duration::from_secs(arguments.timeout);
        let census = Census::take(draw, arguments.count, limit);
        let census = census.map_err(|fault| Error::msg(format!("{name}, {fault}")))?;
        println!(
            "| {name} | {} | {} | {} | {} | {} | {} |",
            census.seeds,
            census.cases(),
            census.plain,
            census.rescued,
            census.role_sets.len(),
            census.limits.len(),
        );
        eprintln!("{name}: role sets at seeds {:?}", census.role_sets);
        eprintln!("{name}: limits at seeds {:?}", census.limits);
        within_bounds &= census.is_within_bounds();
    }
    Ok(within_bounds)
}
