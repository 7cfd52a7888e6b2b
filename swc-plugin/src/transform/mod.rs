mod analysis;
mod check;
mod context;
mod emit;
mod imports;
mod plan;
mod rewrite;
mod syntax;

use swc_core::common::{comments::Comments, Mark};
use swc_core::ecma::ast::Program;

use crate::errors::Report;
pub use analysis::usage::MACRO;
use analysis::{analyze, Analysis};
use check::check;
use context::FileContext;
use emit::emit;
pub use imports::macro_import;
use imports::RuntimeImports;
use rewrite::rewrite;

/// Expands every macro form in a program that SWC's resolver has marked, unless it has errors.
pub fn expand_program(program: &mut Program, unresolved: Mark, comments: &dyn Comments) -> Report {
    let Some((analysis, names)) = analyze(program) else { return Report::default() };
    let report = check(program, &analysis, comments);
    if !report.errors.is_empty() {
        return report;
    }

    let Analysis { scopes, bindings, definitions, uses, .. } = &analysis;
    let runtime = RuntimeImports::new(unresolved);
    let mut file = FileContext { scopes, bindings, definitions, uses, comments, names, runtime };
    let bodies = rewrite(program, &mut file);
    emit(program, &mut file, bodies);
    file.runtime.replace_macro_imports(program, comments);
    report
}
