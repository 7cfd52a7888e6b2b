use rustc_hash::FxHashMap;

use crate::errors::{Message, Report};
use crate::transform::analysis::uses::{BlockId, ImplicitUse};
use crate::transform::analysis::Analysis;

/// The build changes a block's parameters, and copies a deep block's body into another function.
pub fn check_implicits(Analysis { uses, scopes, .. }: &Analysis, report: &mut Report) {
    let function_of = |block: &BlockId| uses.blocks[*block].function.as_ref();
    let is_copied = |block: &BlockId| {
        uses.blocks[*block].kit.is_deep && function_of(block).is_some_and(|it| !it.is_async)
    };
    let mut declarations = FxHashMap::default();
    for ImplicitUse { variable, scope, span, .. } in &uses.implicits {
        let Some(variable) = variable.as_ref().filter(|it| !scopes.is_global(it)) else { continue };
        if scopes.references_to(variable).iter().all(|(reference, _)| reference != span) {
            declarations.entry(variable.to_id()).or_insert(scope);
        }
    }

    for ImplicitUse { name, span, variable, scope } in &uses.implicits {
        let Some(outermost) = scope.blocks.first() else { continue };
        let Some(variable) = variable else {
            if scope.blocks.iter().any(is_copied) {
                report.add_with(*span, Message::ImplicitInDeepBlock, &[("name", name)]);
            }
            continue;
        };
        // Sloppy code may declare the name, though a `var` of it starts as the arguments object.
        let declared = declarations.get(&variable.to_id()).filter(|it| it.owner == scope.owner);
        let is_own = declared.is_some_and(|declared| {
            let is_stable = scopes.is_stable(variable);
            let crossed = if is_stable { declared.blocks.len() } else { 0 };
            (is_stable || function_of(outermost).is_some_and(|it| it.is_arrow))
                && !scope.blocks.iter().skip(crossed).any(is_copied)
        });
        if !is_own {
            report.add(*span, Message::ArgumentsInBlock);
        }
    }
}
