//! The `srl` command.

fn main() -> std::process::ExitCode {
    srl::cli::main()
}
