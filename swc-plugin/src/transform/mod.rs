mod analysis;
mod check;
mod compile;
mod context;
mod imports;
mod lift;
mod rewrite;
mod syntax;

use swc_core::common::{comments::Comments, Mark};
use swc_core::ecma::{ast::Program, visit::VisitMutWith};

use crate::errors::Report;
pub use analysis::usage::MACRO;
use analysis::{analyze, Analysis};
use check::check;
use compile::declarations::Declarations;
use context::FileContext;
pub use imports::macro_import;
use imports::RuntimeImports;
use rewrite::Rewriter;

/// Expands every macro form in a program that SWC's resolver has marked, unless it has errors.
pub fn expand_program(program: &mut Program, unresolved: Mark, comments: &dyn Comments) -> Report {
    let Some((analysis, names)) = analyze(program) else { return Report::default() };
    let report = check(program, &analysis, comments);
    if !report.errors.is_empty() {
        return report;
    }

    let Analysis { scopes, bindings, definitions, .. } = &analysis;
    let runtime = RuntimeImports::new(unresolved);
    let declarations = Declarations::new(program, &analysis);
    let mut file =
        FileContext { scopes, bindings, definitions, comments, names, runtime, declarations };
    program.visit_mut_with(&mut Rewriter::new(&mut file));
    file.declarations.declare(program, &mut file.runtime, &mut file.names);
    file.runtime.replace_macro_imports(program, comments);
    report
}
