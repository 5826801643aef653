//! A compiler with a language of its own, in which a program is a list of numbers to print.
//!
//! Its pass is faulty on purpose: it panics at the word `panic`, and never ends at `spin`.

use std::process::ExitCode;

use slpc::ir::core::{Core, Expr};
use slpc::ir::{Names, Span};
use slpc::{Chain, Context, FrontEnd, Pass, Source, UsageError};

fn main() -> Result<ExitCode, UsageError> {
    let numbers = FrontEnd::new("numbers", &["numbers"], Chain::new().then(ReadNumbers));
    Ok(slpc::main(slpc::pipeline().add_front_end(numbers)?))
}

struct ReadNumbers;

impl Pass for ReadNumbers {
    type Input = Source;
    type Output = Core;
    const NAME: &str = "read-numbers";
    const SUMMARY: &str = "each number becomes a print";

    fn run(&self, source: Source, _: &mut Context<'_>) -> Core {
        let whole = Span::new(0..source.text().len());
        let mut core = Core::new(Names::default(), whole, 0);
        let mut prints = Vec::new();
        for word in source.text().split_whitespace() {
            assert!(word != "panic", "the program asked for it");
            while std::hint::black_box(word) == "spin" {}
            let number = core.exprs.alloc(Expr::Int(word.parse().unwrap_or(0)), whole);
            prints.push(core.exprs.alloc(Expr::Print(number), whole));
        }
        let prints = core.exprs.list(prints);
        core.main = core.exprs.alloc(Expr::Seq(prints), whole);
        core
    }
}
