//! The `$` of a threading kit: `$(f)(x)`, `$(f)`, `$.state` and calls of aliases.

use std::mem::replace;

use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::monadic::detach_state_read;
use crate::errors::{refuse, Message, Result};
use crate::transform::bindings::{Alias, Kit, Meaning};
use crate::transform::rewrite::Rewriter;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;
use crate::transform::usage::{arguments_of, refuse_unknown, Form};

/// `$(f)(x)` and `alias(x)` become `f(state, x)`. Says whether `node` was either.
pub fn rewrite_threaded_call(rw: &mut Rewriter, node: &mut Expr) -> Result<bool> {
    let Some((callee, args)) = call_parts(node) else { return Ok(false) };
    let Some((function, state)) = threaded_function(rw, unwrap_mut(callee))? else {
        return Ok(false);
    };
    *callee = b::closed_chain(function);
    args.visit_mut_with(rw);
    args.insert(0, Expr::from(state).into());
    detach_state_read(rw, node);
    Ok(true)
}

/// The function that `callee` stands for, and the state to pass it.
fn threaded_function(rw: &mut Rewriter, callee: &mut Expr) -> Result<Option<(Expr, Ident)>> {
    let bindings = rw.file.bindings;
    match callee {
        Expr::Ident(name) => {
            let Some(Meaning::Alias(alias)) = bindings.meaning_of(name) else { return Ok(None) };
            let function = aliased_function(alias, name.span);
            Ok(Some((function, rw.block_of(&alias.kit, callee)?.variable.clone())))
        }
        Expr::Call(call) => {
            let Some(marker) = callee_of(call) else { return Ok(None) };
            let kit = bindings.marker_of(marker).filter(|kit| kit.family.is_none());
            let Some(kit) = kit else { return Ok(None) };
            let state = rw.block_of(kit, marker)?.variable.clone();
            let [function] = arguments_of(call, Form::Marker)?;
            Ok(Some((rw.expression(function)?, state)))
        }
        _ => Ok(None),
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
pub fn rewrite_bound(rw: &mut Rewriter, call: &mut CallExpr, kit: &Kit) -> Result<Expr> {
    let span = call.span;
    let marker = callee_of(call).cloned().unwrap_or_default();
    let state = rw.block_of(kit, &marker)?.variable.clone();
    let [argument] = arguments_of(call, Form::Marker)?;
    let is_method = is_member(unwrap(&argument));
    let mut function = rw.expression(argument)?;
    let bind = |function, this| {
        b::closed_chain(b::optional_method_call(span, function, "bind", vec![this, state.into()]))
    };

    let (method, is_optional) = match unwrap_mut(&mut function) {
        Expr::SuperProp(_) => return Ok(bind(function, b::this())),
        Expr::Member(method) if is_method => (method, false),
        Expr::OptChain(link) if is_method => match &mut *link.base {
            OptChainBase::Member(method) if link.optional => (method, true),
            _ => return refuse(span, Message::BoundChain),
        },
        _ => return Ok(bind(function, b::undefined())),
    };
    let object = unwrap(&method.obj);
    if rw.file.scopes.is_repeatable(object) {
        let this = object.clone();
        return Ok(bind(function, this));
    }
    let (params, args) = take_operands(rw, method, is_optional)?;
    let bound = bind(function, params[0].clone().into());
    Ok(b::call(b::arrow(params, bound), args))
}

/// Swaps a method's object and key for parameters, and gives those with their arguments:
/// `(_object => _object.m?.bind(_object, state))(expression)` evaluates the object only once.
fn take_operands(
    rw: &mut Rewriter,
    method: &mut MemberExpr,
    is_optional: bool,
) -> Result<(Vec<Ident>, Vec<Expr>)> {
    let object = rw.file.names.variable("object", 0);
    let mut args = vec![replace(&mut *method.obj, object.clone().into())];
    let mut params = vec![object];
    if let MemberProp::Computed(key) = &mut method.prop {
        // The key may hold an `await`, so it stays outside; but `?.` must be able to skip it.
        if is_optional {
            return refuse(method.span, Message::BoundChain);
        }
        let property = rw.file.names.variable("property", 0);
        args.push(replace(&mut *key.expr, property.clone().into()));
        params.push(property);
    }
    Ok((params, args))
}

/// `$.state`. A well-placed `$.alias` was erased before the walk came here.
pub fn rewrite_threading_member(rw: &Rewriter, node: &MemberExpr, kit: &Kit) -> Result<Ident> {
    match member_name(&node.prop).unwrap_or("[...]") {
        "state" => {}
        "alias" => return refuse(node.span, Message::AliasDeclaration),
        name => return refuse_unknown(node.span, "$", name, &["state", "alias"]),
    }
    let block = rw.block_of(kit, &node.obj)?;
    if rw.file.scopes.written.contains(&node.span) && !block.is_writable {
        return refuse(node.span, Message::StateWrite);
    }
    Ok(Ident { span: node.span, ..block.variable.clone() })
}
