set positional-arguments

# List the recipes.
default:
    @just --list

# Check formatting and lints.
check:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings

# Run every test. Needs only cargo.
test *ARGS:
    cargo test --workspace "$@"

# Count right, unknown and wrong answers on the suites under DIR. See docs/conformance.md.
conformance DIR *ARGS:
    cargo run --release --package riq-corpus -- conformance "$@"

# Measure riq, riq-check, Konclude and HermiT on the data under DIR. See docs/conformance.md.
bench DIR *ARGS:
    cargo build --release --workspace
    cargo run --release --package riq-corpus -- bench "$@"
