//! The `$` of a monadic kit: `$(action)` or `yield* action`, `$.get()` and `$.set(state)`.

use swc_core::common::{util::take::Take, BytePos, Span, Spanned};
use swc_core::ecma::ast::*;

use super::Rewriter;
use crate::transform::analysis::sites::CallId;
use crate::transform::lift::marks::mark_bind;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;

/// Gives nothing for a call that is none of the three.
pub fn rewrite_monadic_call(rw: &mut Rewriter, call: &mut CallExpr) -> Option<Expr> {
    let callee = callee_of(call)?;
    let member = callee.as_member();
    let kit = rw.file.bindings.marker_of(member.map_or(callee, |member| &member.obj));
    let run = rw.variable_of(kit.filter(|kit| kit.is_monadic())?, call.span);
    let Some(member) = member else {
        let action = *call.args.remove(0).expr;
        return Some(rewrite_bind(rw, call.span, call.callee.span().hi, action, &run));
    };
    let is_set = member_name(&member.prop) == Some("set");
    let state = b::member(call.span, run.into(), "state");
    Some(if is_set { rewrite_set(rw, call, state) } else { state.into() })
}

/// Gives nothing for the `yield` of a generator that is no `stateT` block.
pub fn rewrite_yield(rw: &mut Rewriter, node: &mut YieldExpr) -> Option<Expr> {
    let run = rw.frame.run()?.clone();
    Some(rewrite_bind(rw, node.span, node.span.lo, *node.arg.take()?, &run))
}

/// `$.get()()` must not become a method call on the run cell.
pub fn detach_state_read(rw: &Rewriter, node: &mut Expr) {
    let Some(run) = rw.frame.run() else { return };
    let callee = match node {
        Expr::TaggedTpl(template) => Some(&mut *template.tag),
        _ => call_parts(node).map(|(callee, _)| callee),
    };
    let Some(callee) = callee else { return };
    let Expr::Member(member) = unwrap(callee) else { return };
    if member.obj.as_ident().is_some_and(|object| object.ctxt == run.ctxt) {
        *callee = b::detached(callee.take());
    }
}

fn rewrite_set(rw: &mut Rewriter, call: &mut CallExpr, state: MemberExpr) -> Expr {
    let is_statement = rw.statement_call == Some(CallId::of(call));
    let value = rw.expression(*call.args.remove(0).expr);
    let write = b::at(call.span, b::assign(state, value));
    if is_statement {
        write
    } else {
        b::at(call.span, b::unary(UnaryOp::Void, write))
    }
}

/// The plain form of a bind. Lifting replaces it with a faster one where it can.
fn rewrite_bind(
    rw: &mut Rewriter,
    span: Span,
    marker_end: BytePos,
    action: Expr,
    run: &Ident,
) -> Expr {
    let callee = b::member(span, run.clone().into(), "bind").into();
    let mut call = b::call_with(span, callee, vec![rw.expression(action).into()]);
    mark_bind(&mut call, run);
    rw.frame.binds += 1;
    if !rw.frame.is_async {
        return call.into();
    }
    // A source map gives the position of `$` that name, which Node would show for the awaited
    // block. So the `await` stands just after it, and the call keeps its comments.
    AwaitExpr { span: span.with_lo(marker_end), arg: call.into() }.into()
}
