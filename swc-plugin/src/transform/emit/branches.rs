//! `&&`, `||`, `??` and `?:` become `if` statements when a bind may be skipped.

use swc_core::common::{util::take::Take, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::expressions::{lift_effect, lifted};
use super::lifter::Lifter;
use crate::transform::syntax::build as b;

pub fn is_nullish(value: Expr) -> Expr {
    let is_null = b::binary(BinaryOp::EqEqEq, value.clone(), b::null());
    b::binary(BinaryOp::LogicalOr, is_null, b::binary(BinaryOp::EqEqEq, value, b::undefined()))
}

/// Braces that evaluate `node`, into `result` if there is one.
fn branch(lifter: &mut Lifter, node: Expr, result: Option<&Ident>) -> Stmt {
    let statements = lifter.braces(|lifter| match result {
        Some(result) => {
            let value = lifted(lifter, node);
            lifter.assign(result, value);
        }
        None => lift_effect(lifter, node, DUMMY_SP),
    });
    b::block(statements).into()
}

pub fn lift_logical(lifter: &mut Lifter, node: &mut BinExpr, is_used: bool) -> Expr {
    let mut left = lifted(lifter, *node.left.take());
    let result = is_used.then(|| lifter.declare(VarDeclKind::Let, Some(left.take())));
    let value = result.clone().map_or(left, Expr::from);
    let test = match node.op {
        BinaryOp::LogicalOr => b::unary(UnaryOp::Bang, value),
        BinaryOp::NullishCoalescing => is_nullish(lifter.hold_shared(value)),
        _ => value,
    };
    let right = branch(lifter, *node.right.take(), result.as_ref());
    lifter.out.push(b::if_statement(test, right, None));
    result.map_or_else(b::undefined, Expr::from)
}

pub fn lift_conditional(lifter: &mut Lifter, node: &mut CondExpr, is_used: bool) -> Expr {
    let test = lifted(lifter, *node.test.take());
    let result = is_used.then(|| lifter.declare(VarDeclKind::Let, None));
    let consequent = branch(lifter, *node.cons.take(), result.as_ref());
    let alternate = branch(lifter, *node.alt.take(), result.as_ref());
    lifter.out.push(b::if_statement(test, consequent, Some(alternate)));
    result.map_or_else(b::undefined, Expr::from)
}
