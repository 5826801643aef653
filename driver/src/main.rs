//! The `slpc` command.

fn main() -> std::process::ExitCode {
    slpc::main(slpc::pipeline())
}
