//! The `$` of a monadic kit: `$(action)` or `yield* action`, and the members that need no path.

use swc_core::common::{util::take::Take, BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::marks;
use super::Rewriter;
use crate::transform::analysis::sites::CallId;
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;

/// `$(action)`, `$.get()`, `$.set(state)` and `$.modify(f)`. Gives nothing for any other call.
pub fn rewrite_monadic_call(rw: &mut Rewriter, call: &mut CallExpr) -> Option<Expr> {
    let callee = callee_of(call)?;
    let member = callee.as_member();
    let kit = rw.file.bindings.marker_of(member.map_or(callee, |member| &member.obj));
    let run = rw.variable_of(kit.filter(|kit| kit.is_monadic())?, call.span);
    let Some(member) = member else {
        let action = rw.expression(*call.args.remove(0).expr);
        return Some(mark_bind(rw, call.span, call.callee.span().hi, action, &run));
    };
    let is_set = member_name(&member.prop) == Some("set");
    if member_name(&member.prop) == Some("modify") {
        let args = vec![run.into(), rw.expression(*call.args.remove(0).expr)];
        return Some(b::at(call.span, rw.file.call_helper(Helper::ModifyState, args)));
    }
    let state = b::member(call.span, run.into(), "state");
    Some(if is_set { rewrite_set(rw, call, state) } else { state.into() })
}

/// Gives nothing for the `yield` of a generator that is no `stateT` block.
pub fn rewrite_yield(rw: &mut Rewriter, node: &mut YieldExpr) -> Option<Expr> {
    let run = rw.place.run()?.clone();
    let action = rw.expression(*node.arg.take()?);
    Some(mark_bind(rw, node.span, node.span.lo, action, &run))
}

/// `$.signal`. Gives nothing for a member of anything else.
pub fn rewrite_signal(rw: &mut Rewriter, node: &MemberExpr) -> Option<Expr> {
    let kit = rw.file.bindings.marker_of(&node.obj).filter(|kit| kit.is_monadic())?;
    let run = rw.variable_of(kit, node.span);
    Some(b::at(node.span, rw.file.call_helper(Helper::SignalOf, vec![run.into()])))
}

/// `super[key]` throws before `super()` has run, and must do so before a bind in its key.
pub fn rewrite_super_key(rw: &mut Rewriter, key: &mut Expr) {
    let binds = rw.place.binds;
    key.visit_mut_with(rw);
    if rw.place.binds > binds {
        *key = b::sequence(b::this(), key.take());
    }
}

/// `$.get()()` must not become a method call on the run cell.
pub fn detach_state_read(rw: &Rewriter, node: &mut Expr) {
    let Some(run) = rw.place.run() else { return };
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

/// A bind in its plain form, `_run.bind(action)`, which stands until its plan is written.
pub fn mark_bind(
    rw: &mut Rewriter,
    span: Span,
    marker_end: BytePos,
    action: Expr,
    run: &Ident,
) -> Expr {
    let callee = b::member(span, run.clone().into(), "bind").into();
    let mut call = b::call_with(span, callee, vec![action.into()]);
    marks::mark_bind(&mut call, run);
    rw.place.binds += 1;
    if !rw.place.is_async {
        return call.into();
    }
    // A source map gives the position of `$` that name, which Node would show for the awaited
    // block. So the `await` stands just after it, and the call keeps its comments.
    AwaitExpr { span: span.with_lo(marker_end), arg: call.into() }.into()
}
