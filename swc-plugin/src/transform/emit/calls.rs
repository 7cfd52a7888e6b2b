//! Calls and optional chains. A method is read before its arguments run, and keeps its `this`.

use std::iter::once;

use swc_core::common::{util::take::Take, Spanned};
use swc_core::ecma::ast::*;

use super::branches::is_nullish;
use super::expressions::{lift, lifted};
use super::lifter::Lifter;
use super::operands::{items, lift_operands, member_operands, Operand};
use crate::transform::imports::Helper;
use crate::transform::plan::pinned::is_pinned;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;

pub fn lift_call(lifter: &mut Lifter, call: &mut CallExpr) {
    let original = callee_of(call);
    let needs_holding = lifter.contains_bind(&call.args);
    // `(a?.b)(x)` keeps its `this`, which no temporary can hold.
    let keeps_this = original.is_some_and(|callee| callee.is_opt_chain() && is_member(callee));
    if keeps_this || (needs_holding && is_pinned(lifter.file.scopes, original, &call.args)) {
        return lifter.keep_in_place(call);
    }
    let Some(callee) = call.callee.as_mut_expr() else { return };
    if needs_holding && is_plain_member(unwrap(callee)) {
        hold_method(lifter, callee, &mut call.args);
        // They were the method's.
        call.type_args = None;
    }
    lift_operands(lifter, once(Operand::value(callee)).chain(items(&mut call.args)).collect());
}

/// Turns `o.m(x)` into `const _v = o.m;` and `_callMethod(_v, o, x)`, and gives `_v`.
fn hold_method(lifter: &mut Lifter, callee: &mut Expr, args: &mut Vec<ExprOrSpread>) -> Expr {
    let mut method = unwrapped(callee.take());
    let span = method.as_member().map_or(method.span(), |member| member.prop.span());
    let (object, key) = member_operands(&mut method);
    let this = object.map_or_else(b::this, |object| {
        lift(lifter, object);
        *object = lifter.hold_shared(object.take());
        object.clone()
    });
    if let Some(key) = key {
        lift(lifter, key);
    }
    let function = lifter.constant(method);
    let helper = lifter.file.runtime.local(Helper::CallMethod, &mut lifter.file.names);
    *callee = b::at(span, helper.into());
    args.splice(0..0, [function.clone().into(), this.into()]);
    function
}

/// Turns the first `?.` of the chain into a conditional, and lifts that.
pub fn lift_chain(lifter: &mut Lifter, chain: &mut Expr) {
    let skips_bind = parts_bind(lifter, chain);
    if skips_bind && has_pinned_part(lifter, chain) {
        return lifter.keep_in_place(chain);
    }
    let Some((head, args)) = first_part(chain) else { return lifter.keep_in_place(chain) };
    if !skips_bind {
        return lift(lifter, head);
    }

    let tested = match args {
        Some(args) if is_plain_member(unwrap(head)) => hold_method(lifter, head, args),
        _ => {
            lift(lifter, head);
            *head = lifter.hold_shared(head.take());
            head.clone()
        }
    };
    make_first_parts_plain(chain);
    *chain = lifted(lifter, b::conditional(is_nullish(tested), b::undefined(), chain.take()));
}

/// Whether a key or an argument anywhere along the chain holds a bind.
fn parts_bind(lifter: &Lifter, chain: &Expr) -> bool {
    match unwrap(chain).as_opt_chain().map(|part| &*part.base) {
        Some(OptChainBase::Member(it)) => {
            lifter.contains_bind(&it.prop) || parts_bind(lifter, &it.obj)
        }
        Some(OptChainBase::Call(it)) => {
            lifter.contains_bind(&it.args) || parts_bind(lifter, &it.callee)
        }
        _ => false,
    }
}

fn has_pinned_part(lifter: &Lifter, chain: &Expr) -> bool {
    match unwrap(chain).as_opt_chain().map(|part| &*part.base) {
        Some(OptChainBase::Member(it)) => has_pinned_part(lifter, &it.obj),
        Some(OptChainBase::Call(it)) => {
            is_pinned(lifter.file.scopes, Some(&it.callee), &it.args)
                || has_pinned_part(lifter, &it.callee)
        }
        _ => false,
    }
}

/// The part that is evaluated first.
fn first_part(chain: &mut Expr) -> Option<Part<'_>> {
    match parts_of(unwrap_mut(chain).as_mut_opt_chain()?)? {
        (head, _) if unwrap(head).is_opt_chain() => first_part(head),
        first => Some(first),
    }
}

/// Makes the parts before the second `?.` plain, and says whether that was all of them.
fn make_first_parts_plain(chain: &mut Expr) -> bool {
    let node = unwrap_mut(chain);
    let Expr::OptChain(part) = node else { return true };
    let is_optional = part.optional;
    let Some((head, _)) = parts_of(part) else { return false };
    let is_first = !unwrap(head).is_opt_chain();
    if !is_first && (!make_first_parts_plain(head) || is_optional) {
        return false;
    }
    make_plain(node)
}
