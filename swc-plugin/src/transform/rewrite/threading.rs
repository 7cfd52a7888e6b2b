//! The `$` of a threading kit: `$(f)(x)`, `$(f)`, `$.state` and calls of aliases.

use std::mem::replace;

use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::monadic::detach_state_read;
use super::Rewriter;
use crate::transform::analysis::bindings::{Alias, Kit, Meaning};
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;

/// `$(f)(x)` and `alias(x)` become `f(state, x)`. Says whether `node` was either.
pub fn rewrite_threaded_call(rw: &mut Rewriter, node: &mut Expr) -> bool {
    let Some((callee, args)) = call_parts(node) else { return false };
    let Some((function, state)) = threaded_function(rw, unwrap_mut(callee)) else {
        return false;
    };
    *callee = b::closed_chain(function);
    args.visit_mut_with(rw);
    args.insert(0, Expr::from(state).into());
    detach_state_read(rw, node);
    true
}

/// The function that `callee` stands for, and the state to pass it.
fn threaded_function(rw: &mut Rewriter, callee: &mut Expr) -> Option<(Expr, Ident)> {
    let bindings = rw.file.bindings;
    match callee {
        Expr::Ident(name) => {
            let Meaning::Alias(alias) = bindings.meaning_of(name)? else { return None };
            Some((aliased_function(alias, name.span), rw.variable_of(&alias.kit, name.span)))
        }
        Expr::Call(call) => {
            let kit = bindings.marker_of(callee_of(call)?).filter(|kit| !kit.is_monadic())?;
            let state = rw.variable_of(kit, call.span);
            Some((rw.expression(*call.args.remove(0).expr), state))
        }
        _ => None,
    }
}

fn aliased_function(alias: &Alias, span: Span) -> Expr {
    let root = match alias.getter_at(span) {
        Some(getter) => b::call(Ident { span, ..getter.clone() }.into(), Vec::new()),
        None => Ident { span, ..alias.root.clone() }.into(),
    };
    alias.path.iter().fold(root, |object, key| b::member(span, object, key).into())
}

/// `$(f)` becomes `f?.bind(void 0, state)`, so that a missing function stays missing.
pub fn rewrite_bound(rw: &mut Rewriter, call: &mut CallExpr, kit: &Kit) -> Expr {
    let span = call.span;
    let state = rw.variable_of(kit, span);
    let argument = *call.args.remove(0).expr;
    let is_method = is_member(unwrap(&argument));
    let mut function = rw.expression(argument);
    let bind = |function, this| {
        b::closed_chain(b::optional_method_call(span, function, "bind", vec![this, state.into()]))
    };

    let method = match unwrap_mut(&mut function) {
        Expr::SuperProp(_) => return bind(function, b::this()),
        Expr::Member(method) => Some(method),
        Expr::OptChain(link) => link.base.as_mut_member(),
        _ => None,
    };
    let Some(method) = method.filter(|_| is_method) else { return bind(function, b::undefined()) };
    let object = unwrap(&method.obj);
    if rw.file.scopes.is_repeatable(object) {
        let this = object.clone();
        return bind(function, this);
    }
    let (params, args) = take_operands(rw, method);
    let bound = bind(function, params[0].clone().into());
    b::call(b::arrow(params, bound), args)
}

/// Swaps a method's object and key for parameters, and gives those with their arguments:
/// `(_object => _object.m?.bind(_object, state))(expression)` evaluates the object only once.
fn take_operands(rw: &mut Rewriter, method: &mut MemberExpr) -> (Vec<Ident>, Vec<Expr>) {
    let object = rw.file.names.variable("object", 0);
    let mut args = vec![replace(&mut *method.obj, object.clone().into())];
    let mut params = vec![object];
    if let MemberProp::Computed(key) = &mut method.prop {
        // The key may hold an `await`, so it stays outside.
        let property = rw.file.names.variable("property", 0);
        args.push(replace(&mut *key.expr, property.clone().into()));
        params.push(property);
    }
    (params, args)
}

/// `$.state`. Gives nothing for a member of anything else.
pub fn rewrite_state(rw: &Rewriter, node: &MemberExpr) -> Option<Ident> {
    let kit = rw.file.bindings.marker_of(&node.obj)?;
    Some(Ident { span: node.span, ..rw.variable_of(kit, node.span) })
}
