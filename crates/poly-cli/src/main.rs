//! `polysched`: arguments, progress, signals and exit codes around the workspace's libraries.
//!
//! ```sh
//! polysched solve --pinwheel 2,4,8,8
//! ```

use std::process::ExitCode;

fn main() -> ExitCode {
    poly_cli::main(std::env::args_os()).into()
}
