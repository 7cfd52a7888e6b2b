//! Array callbacks that use `$`. One that binds becomes a body of its own, and the call becomes a
//! bind of the runtime's loop.

use std::mem::replace;

use swc_core::common::{util::take::Take, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::monadic::mark_bind;
use super::returns::map_returns;
use super::{Block, Body, Rewriter};
use crate::transform::analysis::callbacks::array_call_of;
use crate::transform::analysis::sites::CallId;
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;

/// The method, and whether its callback binds.
fn using_call_of(rw: &Rewriter, node: &Expr) -> Option<(&'static str, bool)> {
    let call = array_call_of(node)?;
    Some((call.method, rw.file.uses.callbacks.get(&call.callback.as_arrow()?.span)?.binds))
}

/// Gives nothing for any other call, or any other optional chain.
pub fn rewrite_array_call(rw: &mut Rewriter, node: &mut Expr) -> Option<Expr> {
    let mut block = rw.place.block.clone().filter(|_| !rw.file.uses.callbacks.is_empty())?;
    if node.is_opt_chain() {
        return open_chain(rw, node);
    }
    let (method, binds) = using_call_of(rw, node)?;
    let call = node.as_mut_call()?;
    let (span, is_async) = (call.span, rw.place.is_async && binds);
    let is_statement = rw.statement_call == Some(CallId::of(call));
    let callee = unwrap_mut(call.callee.as_mut_expr()?).as_mut_member()?;
    let list = rw.expression(*callee.obj.take());
    let mut arrow = unwrapped(*call.args[0].expr.take()).arrow()?;
    arrow.is_async = is_async;
    let mut function = InlineFunction::Arrow(arrow);
    let run = block.variable.clone();
    if binds {
        block = Block::new(&block.kit, rw.file.names.variable("run", 0));
    }
    rw.visit_block_function(&mut function, block.clone());
    call.args[1..].iter_mut().for_each(|argument| argument.visit_mut_with(rw));
    if !binds {
        let start = list.span();
        *callee.obj =
            b::at(start, rw.file.call_helper(Helper::Eager, vec![list, b::string(method)]));
        *call.args[0].expr = function.into();
        return Some(node.take());
    }

    function.add_first_parameter(block.variable.clone());
    // An async function would wait for a promise that the callback gives.
    if is_async {
        map_returns(&mut function, |value, _| b::at(value.span(), b::array(vec![value])));
    }
    rw.add_body(Body { kit: block.kit, run: block.variable, is_async });
    let first = [run.clone().into(), list, b::string(method), function.into()].map(Into::into);
    let args = first.into_iter().chain(call.args.drain(1..)).collect();
    let helper = rw.file.helper(if is_async { Helper::EachAsync } else { Helper::Each });
    let bind = mark_bind(rw, span, span.lo, b::call_with(span, helper, args).into(), &run);
    Some(match is_async && !is_statement {
        true => b::at(span, rw.file.call_helper(Helper::Unbox, vec![bind])),
        false => bind,
    })
}

/// Turns the `?.` before such a call into a conditional, so that the call is a plain one.
fn open_chain(rw: &mut Rewriter, chain: &mut Expr) -> Option<Expr> {
    let mut opened = None;
    open_part(rw, chain, false, &mut opened);
    let (name, object) = opened?;
    let saved = b::assign(name.clone(), rw.expression(object));
    let is_null = b::binary(BinaryOp::EqEqEq, saved, b::null());
    let is_missing = b::binary(BinaryOp::EqEqEq, name.into(), b::undefined());
    let test = b::binary(BinaryOp::LogicalOr, is_null, is_missing);
    Some(b::conditional(test, b::undefined(), rw.expression(chain.take())))
}

/// Says whether the part has been made a plain one.
fn open_part(
    rw: &mut Rewriter,
    part: &mut Expr,
    is_before_call: bool,
    opened: &mut Option<(Ident, Expr)>,
) -> bool {
    let node = unwrap_mut(part);
    let is_call = using_call_of(rw, node).is_some();
    let Expr::OptChain(part) = node else { return false };
    let is_optional = part.optional;
    let Some((head, _)) = parts_of(part) else { return false };
    if is_before_call && is_optional {
        let name = rw.new_variable("receiver");
        *opened = Some((name.clone(), replace(head, name.into())));
    } else if !open_part(rw, head, is_before_call || is_call, opened) || is_optional {
        return false;
    }
    make_plain(node)
}
