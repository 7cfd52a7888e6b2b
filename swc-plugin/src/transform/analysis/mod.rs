//! Learns what the checks and the rewrite need to know about a file. Nothing here reports an error:
//! a malformed form is read as far as it can be, so that one mistake is one error.

pub mod bindings;
pub mod callbacks;
pub mod definitions;
pub mod edits;
mod macro_objects;
pub mod methods;
pub mod names;
mod resolve;
pub mod scopes;
pub mod sites;
mod survey;
pub mod usage;
pub mod uses;

use swc_core::ecma::ast::Program;

use bindings::MacroBindings;
use definitions::Definitions;
use macro_objects::split_macro_objects;
use names::Names;
use scopes::Scopes;
use sites::Sites;
use survey::survey;
use uses::Uses;

pub struct Analysis {
    pub sites: Sites,
    pub scopes: Scopes,
    pub bindings: MacroBindings,
    pub definitions: Definitions,
    pub uses: Uses,
}

/// Gives nothing for a file that does not load the macro.
pub fn analyze(program: &mut Program) -> Option<(Analysis, Names)> {
    let mut sites = Sites::default();
    let scopes = Scopes::new(program, &mut sites);
    if !sites.loads_macro() {
        return None;
    }
    if split_macro_objects(program, &sites, &scopes) {
        return analyze(program);
    }

    let mut names = Names::new(scopes.underscored_names());
    let bindings = MacroBindings::new(&sites, &scopes, &mut names);
    let definitions = Definitions::new(&sites, &scopes, &bindings);
    let uses = survey(program, &bindings, &definitions);
    Some((Analysis { sites, scopes, bindings, definitions, uses }, names))
}
