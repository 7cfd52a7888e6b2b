//! Recognises the changes that are written on `$.edit`.

use swc_core::ecma::ast::*;

use super::bindings::{Kit, MacroBindings};
use super::methods::EDITING_METHODS;
use crate::transform::syntax::shapes::{callee_of, member_name, unwrap, wrapped_target};

pub struct Edit<'a> {
    pub kit: &'a Kit,
    /// The `$` itself.
    pub marker: &'a Expr,
    /// The members after `$.edit`, outermost part first.
    pub path: Vec<&'a MemberExpr>,
}

/// The member that an assignment, `++`, `--` or `delete` changes.
pub fn target_of(node: &Expr) -> Option<&MemberExpr> {
    match node {
        Expr::Assign(it) => {
            let target = it.left.as_simple()?;
            target.as_member().or_else(|| unwrap(wrapped_target(target)?).as_member())
        }
        Expr::Update(UpdateExpr { arg, .. })
        | Expr::Unary(UnaryExpr { op: UnaryOp::Delete, arg, .. }) => unwrap(arg).as_member(),
        _ => None,
    }
}

pub fn edit_of<'a>(bindings: &'a MacroBindings, node: &'a Expr) -> Option<Edit<'a>> {
    if let Expr::Call(call) = node {
        let callee = callee_of(call)?.as_member()?;
        member_name(&callee.prop).filter(|name| EDITING_METHODS.contains(name))?;
        return path_of(bindings, unwrap(&callee.obj).as_member()?);
    }
    path_of(bindings, target_of(node)?).filter(|edit| !node.is_unary() || !edit.path.is_empty())
}

fn path_of<'a>(bindings: &'a MacroBindings, mut node: &'a MemberExpr) -> Option<Edit<'a>> {
    let mut path = Vec::new();
    while !node.prop.is_private_name() {
        if let Some(kit) = bindings.marker_of(&node.obj) {
            path.reverse();
            let is_edit = kit.is_monadic() && member_name(&node.prop) == Some("edit");
            return is_edit.then_some(Edit { kit, marker: &node.obj, path });
        }
        path.push(node);
        node = unwrap(&node.obj).as_member()?;
    }
    None
}
