//! Chooses the plan for a bind. It writes no code, and makes no name.

pub mod chains;
pub mod expressions;
pub mod pinned;
pub mod simplify;
pub mod types;

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

use super::analysis::methods::combinator_of;
use super::context::FileContext;
use super::imports::Helper;
use super::rewrite::{marks::is_bind, Body};
use super::syntax::shapes::{callee_of, plain_member_name, unwrap_mut, unwrapped};
use chains::{is_own_call, plan_chain, split};
use expressions::is_copyable;
use simplify::simplify;
use types::{Leaf, Plan};

/// `depth` counts the compiled callbacks around the action.
pub fn plan_bind(file: &FileContext, body: &Body, action: Expr, depth: usize) -> Plan {
    let mut node = unwrapped(action);
    if is_bind(&node, &body.run) {
        return Plan::Leaf(Leaf::Value(node));
    }
    distribute(body, &mut node);
    if let Expr::Cond(CondExpr { test, cons, alt, .. }) = node {
        let branches = [cons, alt].map(|branch| plan_bind(file, body, *branch, depth));
        return Plan::Either { test: *test, branches: branches.into() };
    }
    if let Some(chain) = plan_chain(file, body, &node, depth) {
        return Plan::Chain(simplify(file, body, chain));
    }
    match (is_own_call(file, body, &node), node) {
        (Some(is_own), Expr::Call(call)) => match member_of(file, &call) {
            Some(helper) => Plan::Member(call, helper),
            None => Plan::Leaf(Leaf::Call { call, is_own }),
        },
        (_, node) => Plan::Leaf(Leaf::Value(node)),
    }
}

fn member_of(file: &FileContext, call: &CallExpr) -> Option<Helper> {
    let callee = callee_of(call)?;
    let (helper, count) = match plain_member_name(callee)? {
        "pure" => (Helper::Pure, 1),
        "fail" => (Helper::Fail, 1),
        "gets" => (Helper::Gets, 1),
        "put" => (Helper::Put, 1),
        "modify" => (Helper::Modify, 1),
        "lift" => (Helper::Lift, 1),
        "traverse" => (Helper::Traverse, 2),
        _ => return None,
    };
    let fits = call.args.len() <= count && call.args.iter().all(|it| it.spread.is_none());
    (fits && file.definitions.is_family(&callee.as_member()?.obj)).then_some(helper)
}

/// Turns `(test ? a : b).map(f)` into `test ? a.map(f) : b.map(f)`, for a choice between two.
fn distribute(body: &Body, chain: &mut Expr) -> Option<()> {
    let (head, calls) = split(chain);
    let choice = head.as_cond().filter(|_| !calls.is_empty())?;
    let is_choice = |node: &Expr| split(node).0.is_cond();
    let mut args = calls.iter().flat_map(|call| call.args);
    if !args.all(|it| is_copyable(body, &it.expr))
        || is_choice(&choice.cons)
        || is_choice(&choice.alt)
    {
        return None;
    }
    let choice = head_of(chain)?.take().cond()?;
    let mut copy = chain.clone();
    *head_of(chain)? = *choice.cons;
    *head_of(&mut copy)? = *choice.alt;
    *chain = CondExpr { cons: chain.take().into(), alt: copy.into(), ..choice }.into();
    Some(())
}

fn head_of(chain: &mut Expr) -> Option<&mut Expr> {
    let node = unwrap_mut(chain);
    if combinator_of(node).is_none() {
        return Some(node);
    }
    head_of(&mut unwrap_mut(node.as_mut_call()?.callee.as_mut_expr()?).as_mut_member()?.obj)
}
