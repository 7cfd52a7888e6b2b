//! Lifts the binds out of an expression. What is left must be evaluated before any later statement.

use swc_core::common::{util::take::Take, Span, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::assignments::lift_assignment;
use super::binds::{write_bind, Written};
use super::branches::{lift_conditional, lift_logical};
use super::calls::{lift_call, lift_chain};
use super::lifter::Lifter;
use super::operands::{items, lift_operands, member_operands, properties, Operand, Use};
use crate::transform::plan::pinned::is_pinned;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;

pub fn lift(lifter: &mut Lifter, node: &mut Expr) {
    let node = unwrap_mut(node);
    if lifter.is_bind(node) {
        let span = span_of(node);
        let Written { value, may_fail, .. } = write_bind(lifter, node, None);
        *node = if lifter.is_temporary(&value) { value } else { lifter.constant(value) };
        node.set_span(span);
        if may_fail {
            lifter.return_if_failed();
        }
    } else if lifter.contains_bind(node) {
        lift_inside(lifter, node);
    }
}

pub fn lifted(lifter: &mut Lifter, mut node: Expr) -> Expr {
    lift(lifter, &mut node);
    node
}

/// Emits an expression whose value is not needed. `origin` gives the statement its position.
pub fn lift_effect(lifter: &mut Lifter, mut expression: Expr, origin: Span) {
    match unwrap_mut(&mut expression) {
        node if lifter.is_bind(node) => {
            let Written { value, may_fail, .. } = write_bind(lifter, node, None);
            if !lifter.is_temporary(&value) {
                lifter.out.push(b::statement(origin, value));
            }
            if may_fail {
                lifter.return_if_failed();
            }
        }
        Expr::Bin(node) if may_skip_bind(lifter, node) => _ = lift_logical(lifter, node, false),
        Expr::Cond(node) if branches_bind(lifter, node) => {
            _ = lift_conditional(lifter, node, false)
        }
        Expr::Seq(node) if lifter.contains_bind(node) => {
            node.exprs.drain(..).for_each(|part| lift_effect(lifter, *part, DUMMY_SP));
        }
        _ => {
            let rest = lifted(lifter, expression);
            // A string could become a directive.
            if !lifter.is_temporary(&rest) && !is_string(&rest) {
                lifter.out.push(b::statement(origin, rest));
            }
        }
    }
}

fn may_skip_bind(lifter: &Lifter, node: &BinExpr) -> bool {
    node.op.may_short_circuit() && lifter.contains_bind(&node.right)
}

fn branches_bind(lifter: &Lifter, node: &CondExpr) -> bool {
    lifter.contains_bind(&node.cons) || lifter.contains_bind(&node.alt)
}

/// Lifts the binds below `node`, which is no bind itself.
fn lift_inside(lifter: &mut Lifter, node: &mut Expr) {
    match node {
        Expr::Call(call) => lift_call(lifter, call),
        Expr::OptChain(_) => lift_chain(lifter, node),
        Expr::Assign(assignment) => *node = lift_assignment(lifter, assignment.take()),
        Expr::Seq(sequence) => *node = lift_sequence(lifter, sequence),
        Expr::Bin(it) if may_skip_bind(lifter, it) => *node = lift_logical(lifter, it, true),
        Expr::Cond(it) if branches_bind(lifter, it) => *node = lift_conditional(lifter, it, true),
        _ => match operands_of(lifter, node) {
            Some(operands) => lift_operands(lifter, operands),
            None => lifter.keep_in_place(node),
        },
    }
}

fn lift_sequence(lifter: &mut Lifter, node: &mut SeqExpr) -> Expr {
    let last = node.exprs.pop().unwrap_or_default();
    node.exprs.drain(..).for_each(|part| lift_effect(lifter, *part, DUMMY_SP));
    match lifted(lifter, *last) {
        value if lifter.is_temporary(&value) => value,
        value => b::detached(value),
    }
}

/// The operands in their order of evaluation, or nothing when they cannot be lifted.
fn operands_of<'a>(lifter: &Lifter, node: &'a mut Expr) -> Option<Vec<Operand<'a>>> {
    let value = Operand::value;
    let parts = |template: &'a mut Tpl, usage| {
        template.exprs.iter_mut().map(move |node| Operand { node, usage })
    };
    Some(match node {
        Expr::Unary(it) if it.op == UnaryOp::Delete && !is_plain_member(unwrap(&it.arg)) => {
            return None;
        }
        Expr::Unary(UnaryExpr { arg, .. })
        | Expr::Update(UpdateExpr { arg, .. })
        | Expr::Await(AwaitExpr { arg, .. })
        | Expr::Cond(CondExpr { test: arg, .. }) => vec![value(arg)],
        Expr::Bin(it) => vec![value(&mut it.left), value(&mut it.right)],
        Expr::Member(_) | Expr::SuperProp(_) => {
            let (object, key) = member_operands(node);
            object.into_iter().chain(key).map(value).collect()
        }
        Expr::New(it) => {
            let args = it.args.as_deref().unwrap_or_default();
            if is_pinned(lifter.file.scopes, Some(&it.callee), args) {
                return None;
            }
            [value(&mut it.callee)].into_iter().chain(items(it.args.iter_mut().flatten())).collect()
        }
        Expr::Array(it) => items(it.elems.iter_mut().flatten()).collect(),
        Expr::Tpl(it) => parts(it, Use::Stringify).collect(),
        // A temporary would lose the `this` of a method.
        Expr::TaggedTpl(it) if is_member(unwrap(&it.tag)) || lifter.file.scopes.has_with => {
            return None
        }
        Expr::TaggedTpl(it) => {
            [value(&mut it.tag)].into_iter().chain(parts(&mut it.tpl, Use::Value)).collect()
        }
        Expr::Object(it) => {
            let operands = properties(lifter, it)?;
            // A temporary would lose the name that a class takes from its key.
            let last = operands.iter().rposition(|operand| lifter.contains_bind(operand.node))?;
            if operands[..last].iter().any(|operand| unwrap(operand.node).is_class()) {
                return None;
            }
            operands
        }
        _ => return None,
    })
}
