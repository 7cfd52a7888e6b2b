//! `$.edit`. Each change becomes one call, which is given the keys and then the operands.

use swc_core::common::{util::take::Take, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::Rewriter;
use crate::transform::analysis::edits::edit_of;
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::{member_name, unwrap, unwrapped};

/// Gives nothing for a node that is no edit.
pub fn rewrite_edit(rw: &mut Rewriter, node: &mut Expr) -> Option<Expr> {
    let span = node.span();
    let edit = edit_of(rw.file.bindings, node)?;
    let (run, length) = (Expr::from(rw.variable_of(edit.kit, span)), edit.path.len());
    let logical = node.as_assign().and_then(|it| it.op.to_update());
    let helper = if node.is_call() { Helper::EditCall } else { Helper::Edit };
    let (target, operator, mut operands) = take_apart(node.take())?;
    let mut keys = keys_of(target, length);
    keys.iter_mut().for_each(|key| key.visit_mut_with(rw));
    operands.visit_mut_with(rw);
    let change = |rw: &mut Rewriter, path: Expr, operator: &str| {
        let mut args = vec![run.clone().into(), path.into(), b::string(operator).into()];
        args.extend(operands);
        Expr::from(b::call_with(span, rw.file.helper(helper), args))
    };
    let Some(logical) = logical.filter(BinaryOp::may_short_circuit) else {
        return Some(change(rw, b::array(keys), &operator));
    };

    let (first, second) = path_twice(rw, keys);
    let test = b::at(span, rw.file.call_helper(Helper::EditRead, vec![run.clone(), first]));
    Some(b::at(span, b::binary(logical, test, change(rw, second, "="))))
}

/// The end of the path, the operator or method, and the operands.
fn take_apart(node: Expr) -> Option<(Expr, String, Vec<ExprOrSpread>)> {
    Some(match node {
        Expr::Assign(it) => {
            let target: Box<Expr> = it.left.simple()?.into();
            (*target, it.op.to_string(), vec![it.right.into()])
        }
        Expr::Update(it) if it.prefix => (*it.arg, format!("{}x", it.op), Vec::new()),
        Expr::Update(it) => (*it.arg, format!("x{}", it.op), Vec::new()),
        Expr::Unary(it) => (*it.arg, it.op.to_string(), Vec::new()),
        other => {
            let call = other.call()?;
            let callee = unwrapped(*call.callee.expr()?).member()?;
            (*callee.obj, member_name(&callee.prop)?.into(), call.args)
        }
    })
}

fn keys_of(end: Expr, length: usize) -> Vec<Expr> {
    let (Expr::Member(member), 1..) = (unwrapped(end), length) else { return Vec::new() };
    let mut keys = keys_of(*member.obj, length - 1);
    keys.extend(match member.prop {
        MemberProp::Ident(name) => Some(b::at(name.span, b::string(&name.sym))),
        other => other.computed().map(|key| *key.expr),
    });
    keys
}

/// Two expressions for one path, whose keys are evaluated once.
fn path_twice(rw: &mut Rewriter, keys: Vec<Expr>) -> (Expr, Expr) {
    let is_fixed = |key: &Expr| match unwrap(key) {
        Expr::Ident(name) => rw.file.scopes.is_stable(name),
        key => matches!(key, Expr::Lit(Lit::Str(_) | Lit::Num(_))),
    };
    if keys.iter().all(is_fixed) {
        return (b::array(keys.clone()), b::array(keys));
    }
    let name = rw.new_variable("path");
    (b::assign(name.clone(), b::array(keys)), name.into())
}
