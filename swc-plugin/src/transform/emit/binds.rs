//! Writes the plan of one bind.

use swc_core::common::{Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::callees::{call_body, take_callee};
use super::chains::write_chain;
use super::expressions::lifted;
use super::lifter::Lifter;
use super::operands::{items, lift_operands};
use crate::transform::imports::Helper;
use crate::transform::plan::plan_bind;
use crate::transform::plan::types::{Leaf, Plan};
use crate::transform::rewrite::marks::take_action;
use crate::transform::syntax::build as b;
use crate::transform::syntax::comments::inherit_comments;
use crate::transform::syntax::shapes::unwrapped;

/// Where an action stands: in a bind, or in the callback of a compiled combinator.
#[derive(Clone, Copy, Default)]
pub struct Setting<'a> {
    /// How many compiled callbacks are around it.
    pub depth: usize,
    /// What an error blames, if not `$`.
    pub operation: Option<&'a str>,
    /// A variable of the user's that a chain may declare, and keep its value in.
    pub variable: Option<&'a Ident>,
}

pub struct Written {
    /// What ends the bind. It must be evaluated before any later statement.
    pub value: Expr,
    pub may_fail: bool,
    /// Whether the setting's variable has been declared, and has the value.
    pub is_declared: bool,
}

fn ending(value: Expr) -> Written {
    Written { value, may_fail: true, is_declared: false }
}

/// Emits what must come first. The caller checks for failure.
pub fn write_bind(lifter: &mut Lifter, bind: &mut Expr, variable: Option<&Ident>) -> Written {
    let span = bind.as_await_expr().map_or(bind.span(), |awaited| awaited.arg.span());
    let written =
        write_action(lifter, take_action(bind), Setting { variable, ..Setting::default() });
    let value = match written.is_declared || lifter.is_temporary(&written.value) {
        true => b::at(span, written.value),
        false => inherit_comments(lifter.file.comments, span, written.value),
    };
    Written { value, ..written }
}

pub fn write_action(lifter: &mut Lifter, mut action: Expr, setting: Setting) -> Written {
    if let Some(call) = lifter.as_loop(&mut action) {
        lift_operands(lifter, items(&mut call.args).collect());
    } else if lifter.is_twin {
        action = lifted(lifter, action);
    } else {
        let plan = plan_bind(lifter.file, &lifter.body, action, setting.depth);
        return write_plan(lifter, plan, setting);
    }
    ending(lifter.as_written(action))
}

fn write_plan(lifter: &mut Lifter, plan: Plan, setting: Setting) -> Written {
    let value = match plan {
        Plan::Leaf(Leaf::Value(node)) => {
            let action = lifted(lifter, node);
            lifter.bind(action, setting.operation)
        }
        Plan::Leaf(Leaf::Call { call, is_own }) => {
            call_body(lifter, call, is_own, setting.operation)
        }
        Plan::Member(mut call, helper) => {
            let family = take_callee(&mut call).member().map(|member| unwrapped(*member.obj));
            call.args.splice(0..0, [lifter.run()].into_iter().chain(family).map(Into::into));
            lift_operands(lifter, items(&mut call.args).collect());
            let callee = b::at(call.span, lifter.file.helper(helper));
            let value = b::call_with(call.span, callee, call.args).into();
            // Elsewhere than in a callback, a recursion may count on `pure`'s await to empty the stack.
            let needs_no_pause =
                matches!((helper, setting.depth), (Helper::Fail, _) | (Helper::Pure, 1..));
            if lifter.body.is_async && needs_no_pause {
                return ending(await_if_needed(lifter, value));
            }
            value
        }
        Plan::Either { test, branches } => {
            return write_either(lifter, test, *branches, Setting { variable: None, ..setting })
        }
        Plan::Chain(chain) => return write_chain(lifter, chain, setting),
    };
    ending(lifter.awaited(value))
}

/// An `await` costs more than `pure` or `fail`, but either may give a promise, or be replaced.
fn await_if_needed(lifter: &mut Lifter, call: Expr) -> Expr {
    let result = lifter.declare(VarDeclKind::Let, Some(call));
    let waiting = b::assign(result.clone(), lifter.awaited(result.clone().into()));
    let test = lifter.call_run("mayBePromise", vec![result.clone().into()]);
    lifter.out.push(b::if_statement(test, b::statement(DUMMY_SP, waiting), None));
    result.into()
}

fn write_either(lifter: &mut Lifter, test: Expr, branches: [Plan; 2], setting: Setting) -> Written {
    let test = lifted(lifter, test);
    let result = lifter.declare(VarDeclKind::Let, None);
    let mut may_fail = false;
    let [consequent, alternate] = branches.map(|chosen| -> Stmt {
        let statements = lifter.braces(|lifter| {
            let written = write_plan(lifter, chosen, setting);
            may_fail |= written.may_fail;
            lifter.assign(&result, written.value);
        });
        b::block(statements).into()
    });
    lifter.out.push(b::if_statement(test, consequent, Some(alternate)));
    Written { may_fail, ..ending(result.into()) }
}
