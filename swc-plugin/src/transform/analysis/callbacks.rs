//! Recognises `list.map((x) => ...)` and the like, whose arrow may use the `$` of the block around
//! it.

use swc_core::ecma::ast::*;

use super::methods::ARRAY_METHODS;
use crate::transform::syntax::shapes::{callee_of, member_name, unwrap};

pub struct ArrayCall<'a> {
    pub list: &'a Expr,
    pub method: &'static str,
    /// The first argument, past any wrappers.
    pub callback: &'a Expr,
    pub rest: &'a [ExprOrSpread],
}

pub fn array_call_of(node: &Expr) -> Option<ArrayCall<'_>> {
    let (callee, args) = match node {
        Expr::Call(call) => (callee_of(call)?.as_member()?, &call.args),
        Expr::OptChain(part) if !follows_optional_call(node) => {
            let call = part.base.as_call()?;
            (unwrap(&call.callee).as_opt_chain()?.base.as_member()?, &call.args)
        }
        _ => return None,
    };
    let name = member_name(&callee.prop)?;
    let method = ARRAY_METHODS.iter().find(|method| **method == name)?;
    let (first, rest) = args.split_first().filter(|(first, _)| first.spread.is_none())?;
    Some(ArrayCall { list: &callee.obj, method, callback: unwrap(&first.expr), rest })
}

/// Whether the nearest `?.` is a call's, whose `this` no variable could keep.
fn follows_optional_call(node: &Expr) -> bool {
    unwrap(node).as_opt_chain().is_some_and(|part| match &*part.base {
        OptChainBase::Call(call) => part.optional || follows_optional_call(&call.callee),
        OptChainBase::Member(member) => !part.optional && follows_optional_call(&member.obj),
        _ => false,
    })
}
