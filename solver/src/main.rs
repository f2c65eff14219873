//! The `quatcert` program.

#[global_allocator]
static ALLOCATOR: quatcert::cli::Allocator = quatcert::cli::Allocator;

fn main() -> std::process::ExitCode {
    quatcert::cli::main()
}
