//! Finds the body behind a callee, so that a bind of `f(x)` makes no action.

use std::iter::once;

use swc_core::common::{util::take::Take, Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;

use crate::transform::lift::expressions::lift;
use crate::transform::lift::lifter::Lifter;
use crate::transform::lift::operands::{items, lift_operands, Operand};
use crate::transform::lift::pinned::is_pinned;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::{callee_of, unwrap, unwrapped};

/// Whether the callee may have a body. A method of what a call gives is most likely a combinator.
pub fn has_body(lifter: &Lifter, call: &CallExpr) -> bool {
    let callee = callee_of(call);
    !is_pinned(lifter.file.scopes, callee, &call.args)
        && match callee {
            Some(Expr::Member(it)) => !matches!(unwrap(&it.obj), Expr::Call(_) | Expr::OptChain(_)),
            _ => callee.is_some_and(Expr::is_ident),
        }
}

/// `f(x)` as `body(_run, x)`.
pub fn call_body(lifter: &mut Lifter, mut call: CallExpr) -> Expr {
    let callee = take_callee(&mut call);
    let own = own_body(lifter, &callee);
    let is_inert = own.is_some() && is_stable(lifter, &callee);
    let mut body = own.unwrap_or_else(|| look_up(lifter, "direct", callee, None));
    let held = (!is_inert).then(|| Operand::value(&mut body));
    lift_operands(lifter, held.into_iter().chain(items(&mut call.args)).collect());
    with_run(lifter, body, call)
}

pub fn take_callee(call: &mut CallExpr) -> Expr {
    unwrapped(call.callee.as_mut_expr().map(|callee| *callee.take()).unwrap_or_default())
}

pub fn is_stable(lifter: &Lifter, callee: &Expr) -> bool {
    callee.as_ident().is_some_and(|name| lifter.file.scopes.is_stable(name))
}

/// A call of `body`, with the run cell before the arguments of `call`.
pub fn with_run(lifter: &Lifter, body: Expr, call: CallExpr) -> Expr {
    let args = once(lifter.run().into()).chain(call.args).collect();
    b::call_with(call.span, body, args).into()
}

/// The variable that holds the body of one of this file's blocks.
pub fn own_body(lifter: &mut Lifter, callee: &Expr) -> Option<Expr> {
    let (name, file) = (callee.as_ident()?, &mut *lifter.file);
    let body = file.declarations.body_of(name, &lifter.block.kit, &mut file.names)?;
    Some(b::at(name.span, body.into()))
}

/// `_run.direct(o.f, o)` or `_run.bodyOf(f)`, through a cache if the callee is sure to stay.
pub fn look_up(
    lifter: &mut Lifter,
    method: &str,
    mut callee: Expr,
    written: Option<&Expr>,
) -> Expr {
    let (span, file, block) = (callee.span(), &mut *lifter.file, &lifter.block);
    let link = match block.is_async {
        true => None,
        false => file.declarations.link_to(written.unwrap_or(&callee), &block.kit, &mut file.names),
    };
    let receiver = callee.as_mut_member().map(|member| receiver_of(lifter, member));
    let args = once(callee).chain(receiver);
    let call = match link {
        Some(link) => {
            let method = b::member(DUMMY_SP, link.into(), method);
            b::call(method.into(), once(lifter.run()).chain(args).collect())
        }
        None => lifter.call_run(method, args.collect()),
    };
    b::at(span, call)
}

fn receiver_of(lifter: &mut Lifter, method: &mut MemberExpr) -> Expr {
    let object = unwrap(&method.obj);
    if lifter.file.scopes.is_repeatable(object) && !lifter.holds_bind(&method.prop) {
        return object.clone();
    }
    lift(lifter, &mut method.obj);
    *method.obj = lifter.hold_shared(*method.obj.take());
    if let Some(key) = method.prop.as_mut_computed() {
        lift(lifter, &mut key.expr);
    }
    *method.obj.clone()
}
