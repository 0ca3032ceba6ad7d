//! A quick sample of what `just interpolants` counts.

use riq_corpus::census::Census;
use riq_corpus::random::Case;
use std::time::Duration;

#[test]
fn few_random_subsumptions_reach_a_limit_or_need_a_role_set() {
    for draw in [Case::from_seed, Case::counting_from_seed] {
        let census = Census::take(draw, 250, Duration::MAX).unwrap();
        assert!(census.is_within_bounds(), "{census:?}");
    }
}
