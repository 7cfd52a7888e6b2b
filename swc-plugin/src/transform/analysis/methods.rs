//! The methods that the transform knows, from `methods.json`, which `build.rs` turns into Rust.

use swc_core::ecma::ast::{Expr, ExprOrSpread, MemberExpr};

use crate::transform::syntax::shapes::{callee_of, unwrap};

include!(concat!(env!("OUT_DIR"), "/methods.rs"));

/// What a combinator does, as `runtime/state-t/steps/` defines it.
pub struct Traits {
    pub combinator: Combinator,
    pub name: &'static str,
    pub operands: &'static [Role],
    pub runs: Runs,
    pub value: Source,
    pub rolls_back: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Function,
    Action,
    /// An action, or a function that gives one.
    Handler,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Runs {
    AfterSuccess,
    AfterFailure,
    AfterEither,
    AfterException,
    Always,
}

/// Where a value comes from: the action before it, an operand, or a function of the user's.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Kept,
    Operand,
    Computed,
}

impl Traits {
    /// Whether it needs a `try` around what comes before it.
    pub fn catches(&self) -> bool {
        matches!(self.runs, Runs::AfterException | Runs::Always)
    }
}

/// Whether this is a method of an action that gives an action.
pub fn is_action_method(name: &str) -> bool {
    COMBINATORS.iter().any(|it| it.name == name) || UNCOMPILED_COMBINATORS.contains(&name)
}

pub struct CombinatorCall<'a> {
    pub node: &'a Expr,
    pub traits: &'static Traits,
    pub callee: &'a MemberExpr,
    pub args: &'a [ExprOrSpread],
}

/// The combinator that `node` calls, with the right number of arguments and none of them spread.
pub fn combinator_of(node: &Expr) -> Option<CombinatorCall<'_>> {
    let node = unwrap(node);
    let call = node.as_call()?;
    let callee = callee_of(call)?.as_member()?;
    let name = &callee.prop.as_ident()?.sym;
    let traits = COMBINATORS.iter().find(|it| name == it.name)?;
    let is_plain = call.args.iter().all(|it| it.spread.is_none());
    let found = CombinatorCall { node, traits, callee, args: &call.args };
    (is_plain && call.args.len() == traits.operands.len()).then_some(found)
}
