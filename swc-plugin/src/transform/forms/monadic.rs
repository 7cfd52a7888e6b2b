//! The `$` of a monadic kit: `$(action)`, `$.get()` and `$.set(state)`.

use std::iter::once;

use swc_core::common::{util::take::Take, Span, Spanned};
use swc_core::ecma::ast::*;

use crate::errors::{refuse, refuse_with, Message, Result};
use crate::transform::bindings::Kit;
use crate::transform::context::Region;
use crate::transform::lift::{fixed_method, mark_bind};
use crate::transform::rewrite::Rewriter;
use crate::transform::sites::CallId;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;
use crate::transform::usage::{arguments_of, refuse_unknown, Form};

/// Gives nothing for a call that is none of the three.
pub fn rewrite_monadic_call(rw: &mut Rewriter, call: &mut CallExpr) -> Result<Option<Expr>> {
    let (usage, form) = match callee_of(call) {
        Some(Expr::Member(member)) => match member_name(&member.prop) {
            Some("get") => (&*member.obj, Form::Get),
            Some("set") => (&*member.obj, Form::Set),
            _ => return Ok(None),
        },
        Some(callee) => (callee, Form::Marker),
        None => return Ok(None),
    };
    let kit = rw.file.bindings.marker_of(usage);
    let Some(kit) = kit.filter(|kit| kit.family.is_some()) else { return Ok(None) };
    if form == Form::Marker {
        let run = run_cell(rw, kit, usage, Message::BindInCallback)?;
        return rewrite_bind(rw, call, &run).map(Some);
    }
    let run = run_cell(rw, kit, usage, Message::StateInCallback)?;
    let state = b::member(call.span, run.into(), "state");
    let rewrite = if form == Form::Get { rewrite_get } else { rewrite_set };
    rewrite(rw, call, state).map(Some)
}

/// A member of `$` that was not called as `$.get()` or `$.set(state)`.
pub fn refuse_monadic_member<T>(node: &MemberExpr) -> Result<T> {
    match member_name(&node.prop).unwrap_or("[...]") {
        name @ ("get" | "set") => {
            refuse_with(node.span, Message::EscapedName, &[("name", &format!("$.{name}"))])
        }
        name => refuse_unknown(node.span, "$", name, &["get", "set"]),
    }
}

/// `$.get()()` must not become a method call on the run cell.
pub fn detach_state_read(rw: &Rewriter, node: &mut Expr) {
    let Some(run) = &rw.frame.block else { return };
    let callee = match node {
        Expr::TaggedTpl(template) => Some(&mut *template.tag),
        _ => call_parts(node).map(|(callee, _)| callee),
    };
    let Some(callee) = callee else { return };
    let Expr::Member(member) = unwrap(callee) else { return };
    let is_run = member.obj.as_ident().is_some_and(|object| object.ctxt == run.ctxt);
    // In a threading block the variable is the state itself, whose methods are the user's.
    if is_run && rw.blocks.iter().any(|it| it.variable == *run && it.kit.family.is_some()) {
        *callee = b::detached(callee.take());
    }
}

fn run_cell(rw: &Rewriter, kit: &Kit, usage: &Expr, when_nested: Message) -> Result<Ident> {
    let run = &rw.block_of(kit, usage)?.variable;
    if rw.frame.block.as_ref() != Some(run) {
        return refuse(span_of(usage), when_nested);
    }
    if rw.frame.region == Some(Region::Parameters) {
        return refuse(span_of(usage), Message::BindInParameters);
    }
    Ok(run.clone())
}

fn rewrite_get(rw: &mut Rewriter, call: &mut CallExpr, state: MemberExpr) -> Result<Expr> {
    let [] = arguments_of(call, Form::Get)?;
    if let Some(pending) = &mut rw.frame.pending_set {
        pending.has_read = true;
    }
    Ok(state.into())
}

fn rewrite_set(rw: &mut Rewriter, call: &mut CallExpr, state: MemberExpr) -> Result<Expr> {
    let is_statement = rw.statement_call == Some(CallId::of(call));
    let [value] = arguments_of(call, Form::Set)?;
    let is_outermost = rw.frame.pending_set.is_none();
    rw.frame.pending_set.get_or_insert_default();
    let value = rw.expression(value)?;
    if is_outermost {
        rw.frame.pending_set = None;
    }
    let write = b::at(call.span, b::assign(state, value));
    Ok(if is_statement { write } else { b::at(call.span, b::unary(UnaryOp::Void, write)) })
}

fn rewrite_bind(rw: &mut Rewriter, call: &mut CallExpr, run: &Ident) -> Result<Expr> {
    let span = call.span;
    match rw.frame.region {
        Some(Region::Try) => return refuse(span, Message::BindInTry),
        Some(_) => return refuse(span, Message::BindInFinally),
        None => {}
    }
    let [action] = arguments_of(call, Form::Marker)?;
    let mut action = rw.expression(action)?;
    if rw.frame.pending_set.is_some_and(|pending| pending.has_read) {
        return refuse(span, Message::StaleState);
    }

    let mut runs = direct_call(rw, &mut action, run)
        .unwrap_or_else(|| run_method(span, run, "bind", vec![action.into()]));
    mark_bind(&mut runs, run);
    rw.frame.binds += 1;
    if !rw.frame.is_async {
        return Ok(runs.into());
    }
    // A source map gives the position of `$` that name, which Node would show for the awaited
    // block. So the `await` stands just after it, and the call keeps its comments.
    runs.span = span;
    let after_marker = span.with_lo(call.callee.span().hi);
    Ok(AwaitExpr { span: after_marker, arg: runs.into() }.into())
}

fn run_method(span: Span, run: &Ident, name: &str, args: Vec<ExprOrSpread>) -> CallExpr {
    b::call_with(span, fixed_method(span, run.clone().into(), name), args)
}

/// `$(f(x))` becomes `_run.direct(f)(_run, x)`, which allocates no action when `f` is a block.
/// A method also passes its object: `_run.direct(o.f, o)(_run, x)`.
fn direct_call(rw: &Rewriter, action: &mut Expr, run: &Ident) -> Option<CallExpr> {
    let call = unwrap_mut(action).as_mut_call()?;
    let callee = unwrap_mut(call.callee.as_mut_expr()?);
    let this = match callee {
        Expr::Ident(name) if name.sym != "eval" => None,
        Expr::Member(member) if !member.prop.is_computed() => {
            Some(Some(unwrap(&member.obj)).filter(|it| rw.file.scopes.is_repeatable(it))?.clone())
        }
        _ => return None,
    };

    let target = once(callee.take()).chain(this).map(ExprOrSpread::from).collect();
    let body = run_method(call.span, run, "direct", target).into();
    let args = once(Expr::from(run.clone()).into()).chain(call.args.take()).collect();
    Some(b::call_with(call.span, body, args))
}
