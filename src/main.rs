//! The `ppda` command.

fn main() -> std::process::ExitCode {
    ppda::cli_main()
}
