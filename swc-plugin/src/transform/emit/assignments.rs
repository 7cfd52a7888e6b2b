//! An assignment evaluates its target, and a compound one reads it, before the right side runs.

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

use super::expressions::{lift, lifted};
use super::lifter::Lifter;
use super::operands::member_operands;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::{is_plain_member, unwrap, wrapped_target};

pub fn lift_assignment(lifter: &mut Lifter, mut node: AssignExpr) -> Expr {
    let Some(mut target) = simple_target(&node.left) else {
        // A pattern runs after the right side.
        lift(lifter, &mut node.right);
        lifter.keep_in_place(&mut node.left);
        return node.into();
    };
    if !lifter.contains_bind(&node.right) {
        return AssignExpr { left: as_target(lifted(lifter, target)), ..node }.into();
    }

    hold_target(lifter, &mut target);
    let (span, right) = (node.span, *node.right);
    let assign = |value| b::at(span, b::assign(as_target(target.clone()), value));
    match node.op.to_update() {
        Some(op) if op.may_short_circuit() => {
            lifted(lifter, b::binary(op, target.clone(), assign(right)))
        }
        Some(op) => assign(lifted(lifter, b::at(span, b::binary(op, target.clone(), right)))),
        None => assign(lifted(lifter, right)),
    }
}

/// The variable or member that is assigned, or nothing for a pattern.
fn simple_target(left: &AssignTarget) -> Option<Expr> {
    match left.as_simple()? {
        SimpleAssignTarget::Ident(name) => Some(name.id.clone().into()),
        SimpleAssignTarget::Member(member) => Some(member.clone().into()),
        SimpleAssignTarget::SuperProp(member) => Some(member.clone().into()),
        wrapped => {
            let target = unwrap(wrapped_target(wrapped)?);
            (target.is_ident() || is_plain_member(target)).then(|| target.clone())
        }
    }
}

/// Undoes `simple_target`.
fn as_target(node: Expr) -> AssignTarget {
    Box::new(node).try_into().unwrap_or_default()
}

/// Evaluates a member's object and key now, so that the target may be cloned.
fn hold_target(lifter: &mut Lifter, target: &mut Expr) {
    let (object, key) = member_operands(target);
    for operand in object.into_iter().chain(key) {
        lift(lifter, operand);
        *operand = lifter.hold_shared(operand.take());
    }
}
