//! Decides how a bind runs its action. Building the action and binding it is always right, so every
//! faster form must do just what that would.

mod callees;
mod chains;
mod combinators;
pub mod declarations;
mod plan;

use swc_core::common::{util::take::Take, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::lift::expressions::lifted;
use super::lift::lifter::Lifter;
use super::syntax::build as b;
use super::syntax::copy::copy_of;
use super::syntax::shapes::{callee_of, unwrapped};
use callees::{call_body, has_body};
use chains::{is_compilable, plain_member_name};
use combinators::run_plan;
use plan::{hold_functions, hold_head, Planner};

/// Emits what must come first, and gives the expression that ends the bind. `depth` counts the
/// compiled callbacks around it.
pub fn run_action(lifter: &mut Lifter, action: Expr, depth: usize) -> Expr {
    if lifter.block.is_twin {
        return b::yielded(lifted(lifter, action));
    }
    let node = unwrapped(action);
    let is_bind = lifter.is_bind(&node);
    let ended = match node {
        Expr::Cond(node) => return run_either(lifter, node, depth),
        _ if !is_bind && is_compilable(lifter, &node, depth) => {
            return run_chain(lifter, node, depth)
        }
        Expr::Call(call) if !is_bind && has_body(lifter, &call) => {
            let may_go_on = lifter.block.is_async && needs_no_pause(lifter, &call, depth);
            let call = call_body(lifter, call);
            if may_go_on {
                return await_if_needed(lifter, call);
            }
            call
        }
        _ => {
            let action = lifted(lifter, node);
            lifter.bind(action)
        }
    };
    lifter.awaited(ended)
}

/// Elsewhere than in a callback, a recursion may count on `pure`'s await to empty the stack.
fn needs_no_pause(lifter: &Lifter, call: &CallExpr, depth: usize) -> bool {
    callee_of(call).is_some_and(|callee| {
        callee.as_member().is_some_and(|member| lifter.file.definitions.is_family(&member.obj))
            && matches!((plain_member_name(callee), depth), (Some("fail"), _) | (Some("pure"), 1..))
    })
}

/// An `await` costs more than `pure` or `fail`, but either may give a promise, or be replaced.
fn await_if_needed(lifter: &mut Lifter, call: Expr) -> Expr {
    let result = lifter.declare(VarDeclKind::Let, Some(call));
    let waiting = b::assign(result.clone(), lifter.awaited(result.clone().into()));
    let test = lifter.call_run("mayBePromise", vec![result.clone().into()]);
    lifter.out.push(b::if_statement(test, b::statement(DUMMY_SP, waiting), None));
    result.into()
}

fn run_either(lifter: &mut Lifter, mut node: CondExpr, depth: usize) -> Expr {
    let test = lifted(lifter, *node.test.take());
    let result = lifter.declare(VarDeclKind::Let, None);
    let mut branch = |action: Expr| -> Stmt {
        let statements = lifter.braces(|lifter| {
            let value = run_action(lifter, action, depth);
            lifter.assign(&result, value);
        });
        b::block(statements).into()
    };
    let (consequent, alternate) = (branch(*node.cons), branch(*node.alt));
    lifter.out.push(b::if_statement(test, consequent, Some(alternate)));
    result.into()
}

/// Runs a chain as statements, if its names turn out to be what they seem, and else as written.
fn run_chain(lifter: &mut Lifter, mut chain: Expr, depth: usize) -> Expr {
    let held_callee = hold_head(lifter, &mut chain);
    hold_functions(lifter, &mut chain);
    let as_written = copy_of(&chain, lifter.file.comments);
    let result = lifter.declare(VarDeclKind::Let, None);
    let mut planner = Planner::new(lifter, held_callee);
    let compiled = lifter.collect(|lifter| {
        let plan = planner.plan(lifter, chain);
        run_plan(lifter, plan, Some(result.clone()), depth);
    });
    match planner.guard(lifter) {
        Some(guard) => {
            let value = lifter.awaited(lifter.bind(as_written));
            let bound = lifter.collect(|lifter| lifter.assign(&result, value));
            let (compiled, bound) = (b::block(compiled).into(), b::block(bound).into());
            lifter.out.push(b::if_statement(guard, compiled, Some(bound)));
        }
        None => lifter.out.extend(compiled),
    }
    result.into()
}
