use crate::errors::{Message, Report};
use crate::transform::analysis::scopes::Scopes;
use crate::transform::analysis::usage::Form;
use crate::transform::analysis::uses::{MarkerUse, Role};
use crate::transform::analysis::Analysis;
use crate::transform::syntax::shapes::unwrap;

/// A threading `$` stands for the state of a block around it, which only a supplier may replace.
pub fn check_threading(Analysis { uses, scopes, .. }: &Analysis, report: &mut Report) {
    for it in uses.markers.iter().filter(|it| !it.kit.is_monadic()) {
        match (it.block.map(|block| uses.blocks[block].call.form), it.role) {
            (None, _) => {
                report.add_with(it.marker, Message::OutsideBlock, &[("name", &it.spelling)]);
            }
            (_, Role::Bound) => check_bound(it, scopes, report),
            (Some(Form::Supplier), _) => {}
            (_, Role::State) if scopes.written.contains(&it.span) => {
                report.add(it.span, Message::StateWrite);
            }
            _ => {}
        }
    }
}

/// `$(a.m)` needs `a` twice. Holding it must not run a part that `?.` would have skipped.
fn check_bound(bound: &MarkerUse, scopes: &Scopes, report: &mut Report) {
    let Some(link) = &bound.chain else { return };
    let Some(method) = link.base.as_member() else { return };
    if !link.optional {
        report.add(bound.span, Message::BoundChain);
    } else if method.prop.is_computed() && !scopes.is_repeatable(unwrap(&method.obj)) {
        report.add(method.span, Message::BoundChain);
    }
}
