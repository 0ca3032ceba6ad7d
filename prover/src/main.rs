//! The binary `riq`.

fn main() -> std::process::ExitCode {
    riq_prover::command_line(std::env::args_os())
}
