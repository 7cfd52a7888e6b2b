//! The forms that open a block: stateful, withState, mutator, consumer, supplier and stateT.

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::returns::map_returns;
use super::{Block, Body, Rewriter};
use crate::transform::analysis::bindings::{Kit, KitName};
use crate::transform::analysis::sites::CallId;
use crate::transform::analysis::usage::Form;
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::comments::{inherit_comments, mark_pure};
use crate::transform::syntax::shapes::{span_of, unwrap, unwrap_mut, InlineFunction};

pub fn rewrite_block(rw: &mut Rewriter, call: &mut CallExpr, callee: &KitName) -> Expr {
    let (kit, form, span) = (&callee.kit, callee.form, call.span);
    let inferred_name = rw.inferred_name.take_if(|(id, _)| *id == CallId::of(call));
    let argument = call.args.pop().expect("the checks found a function");
    let initial = call.args.drain(..).map(|state| rw.expression(*state.expr)).collect();
    let mut function = block_function(rw, *argument.expr);
    let block = match kit.family {
        Some(_) => Block::new(kit, rw.file.names.variable("run", 0)),
        None => state_block(rw, kit),
    };
    let variable = block.variable.clone();
    let binds = rw.visit_block_function(&mut function, block).binds;

    let inferred_name = inferred_name.map(|(_, name)| name);
    let name = function.name().map(|name| &name.sym).or(inferred_name.as_ref()).cloned();
    if form != Form::Supplier {
        function.add_first_parameter(variable.clone());
    }
    let (helper, mut parts) = match (form, &kit.family) {
        (_, Some(family)) => {
            let (is_async, is_deep) = (function.is_async(), kit.is_deep && binds > 0);
            if function.drop_star() && is_async {
                map_returns(&mut function, awaited_if_guarded);
            }
            if binds > 0 {
                rw.add_body(Body { kit: kit.clone(), run: variable, is_async });
            }
            let helper = match (is_deep, is_async) {
                (false, false) => Helper::Block,
                (false, true) => Helper::AsyncBlock,
                (true, false) => Helper::DeepBlock,
                (true, true) => Helper::DeepAsyncBlock,
            };
            (helper, vec![family.clone().into(), function.into()])
        }
        (Form::Supplier, _) => {
            (Helper::Supplier, vec![b::call(b::arrow(vec![variable], function.into()), initial)])
        }
        (Form::Mutator, _) => (Helper::Mutator, vec![function.into()]),
        (Form::Consumer, _) => (Helper::Consumer, vec![function.into()]),
        (Form::WithState, _) => return b::at(span, b::call(function.into(), initial)),
        _ => return inherit_comments(rw.file.comments, span, function.into()),
    };
    parts.extend(name.as_deref().map(b::string));
    let made = b::at(span, rw.file.call_helper(helper, parts));
    // Before `mutator(...).mutate(s)`, the mark would let a minifier drop the outer call.
    if inferred_name.is_none() {
        made
    } else {
        mark_pure(made)
    }
}

/// An async generator waits for what it returns, before any `catch` or clean-up.
fn awaited_if_guarded(value: Expr, is_guarded: bool) -> Expr {
    match is_guarded && !unwrap(&value).is_await_expr() {
        true => AwaitExpr { span: value.span(), arg: value.into() }.into(),
        false => value,
    }
}

/// Turns a `withState(state);` statement into a variable, and leaves its block open. Says whether
/// the statement was one.
pub fn open_statement_block(rw: &mut Rewriter, node: &mut Stmt, kind: VarDeclKind) -> bool {
    let bindings = rw.file.bindings;
    let Some((_, KitName { kit, .. })) = bindings.statement_block_of(node) else { return false };
    let Stmt::Expr(ExprStmt { span, expr }) = node else { return false };
    let Expr::Call(call) = unwrap_mut(expr) else { return false };
    let state = rw.expression(*call.args.remove(0).expr);
    let block = Block { start: span.hi, ..state_block(rw, kit) };
    let declarator = b::declarator(block.variable.clone(), Some(state));
    *node = b::declaration(*span, kind, vec![declarator]).into();
    rw.blocks.push(block);
    true
}

/// Named by depth, so that a block never hides the state of one around it.
fn state_block(rw: &mut Rewriter, kit: &Kit) -> Block {
    Block::new(kit, rw.file.names.variable("state", rw.blocks.len()))
}

/// Wrappers are dropped: their types describe the function without its new parameter.
fn block_function(rw: &Rewriter, argument: Expr) -> InlineFunction {
    let (outer, span) = (argument.span(), span_of(&argument));
    if outer != span {
        rw.file.comments.move_leading(outer.lo, span.lo);
    }
    InlineFunction::inside(argument).expect("the checks found a function")
}
