mod bindings;
mod context;
mod forms;
mod imports;
mod lift;
mod names;
mod rewrite;
mod scopes;
mod sites;
mod syntax;
mod usage;

use swc_core::common::{comments::Comments, Mark};
use swc_core::ecma::{ast::Program, visit::VisitMutWith};

use crate::errors::Result;
use bindings::MacroBindings;
use context::FileContext;
use imports::RuntimeImports;
use names::Names;
use rewrite::Rewriter;
use scopes::Scopes;
use sites::Sites;
pub use usage::MACRO;

/// Expands every macro form in a program that SWC's resolver has marked. After a refusal the
/// program is half rewritten, and must be dropped.
pub fn expand_program(program: &mut Program, unresolved: Mark, comments: &dyn Comments) -> Result {
    let mut sites = Sites::default();
    let scopes = Scopes::new(program, &mut sites);
    sites.refusal.take()?;
    if sites.imports.is_empty() && sites.requires.is_empty() {
        return Ok(());
    }

    let mut names = Names::new(scopes.underscored_names());
    let bindings = MacroBindings::new(&sites, &scopes, &mut names)?;
    let runtime = RuntimeImports::new(unresolved);
    let mut file = FileContext { scopes: &scopes, bindings: &bindings, comments, names, runtime };
    let mut rewriter = Rewriter::new(&mut file);
    program.visit_mut_with(&mut rewriter);
    rewriter.refusal.take()?;
    file.runtime.replace_macro_imports(program, comments);
    Ok(())
}
