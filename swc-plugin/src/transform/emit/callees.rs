//! Finds the body behind a callee, so that a bind of `f(x)` makes no action.

use std::iter::once;

use swc_core::common::{util::take::Take, Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::expressions::lift;
use super::lifter::Lifter;
use super::operands::{items, lift_operands, Operand};
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::{unwrap, unwrapped};

/// `f(x)` as `body(_run, x)`.
pub fn call_body(
    lifter: &mut Lifter,
    mut call: CallExpr,
    is_own: bool,
    operation: Option<&str>,
) -> Expr {
    let mut callee = take_callee(&mut call);
    let is_inert = is_own && is_stable(lifter, &callee);
    let mut body = if is_own {
        own_body(lifter, callee)
    } else {
        let (span, link) = (callee.span(), link_to(lifter, &callee));
        let receiver = callee.as_mut_member().map(|member| receiver_of(lifter, member));
        let receiver = receiver.or_else(|| operation.map(|_| b::undefined()));
        let args = once(callee).chain(receiver).chain(operation.map(b::string));
        b::at(span, look_up(lifter, "direct", link, args.collect()))
    };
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

/// The body of a block of this kit. An async one needs the run's checks for a cancellation.
pub fn own_body(lifter: &mut Lifter, callee: Expr) -> Expr {
    let span = callee.span();
    if lifter.body.is_async {
        return b::at(span, lifter.call_run("direct", vec![callee]));
    }
    let variable = callee.as_ident().and_then(|it| lifter.declarations.body_of(it, lifter.file));
    let looked_up = || lifter.file.call_helper(Helper::BodyOf, vec![callee]);
    b::at(span, variable.map_or_else(looked_up, Expr::from))
}

/// The cache for a callee that is sure to stay.
pub fn link_to(lifter: &mut Lifter, callee: &Expr) -> Option<Ident> {
    let kit = Some(&lifter.body.kit).filter(|_| !lifter.body.is_async)?;
    lifter.declarations.link_to(callee, kit, lifter.file)
}

/// `_run.direct(o.f, o)` or `_run.bodyOf(f)`, through a cache if there is one.
pub fn look_up(lifter: &Lifter, method: &str, link: Option<Ident>, args: Vec<Expr>) -> Expr {
    match link {
        Some(link) => {
            let method = b::member(DUMMY_SP, link.into(), method);
            b::call(method.into(), once(lifter.run()).chain(args).collect())
        }
        None if method == "bodyOf" && lifter.body.is_async => lifter.call_run("blockBodyOf", args),
        None => lifter.call_run(method, args),
    }
}

/// Evaluates a method's object now, if need be, and gives another mention of it.
pub fn receiver_of(lifter: &mut Lifter, method: &mut MemberExpr) -> Expr {
    let object = unwrap(&method.obj);
    if lifter.file.scopes.is_repeatable(object) && !lifter.contains_bind(&method.prop) {
        return object.clone();
    }
    hold_receiver(lifter, method)
}

pub fn hold_receiver(lifter: &mut Lifter, method: &mut MemberExpr) -> Expr {
    lift(lifter, &mut method.obj);
    *method.obj = lifter.hold_shared(*method.obj.take());
    if let Some(key) = method.prop.as_mut_computed() {
        lift(lifter, &mut key.expr);
    }
    *method.obj.clone()
}
