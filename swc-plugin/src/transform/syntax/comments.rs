//! Keeps the comments of nodes that are replaced or erased. SWC files comments by position, and
//! prints each with the first node that starts or ends there.

use swc_core::common::{comments::Comments, source_map::PURE_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::shapes::Statement;

pub fn inherit_comments(comments: &dyn Comments, from: Span, to: Expr) -> Expr {
    let heir = to.span();
    if !from.is_dummy() && !heir.is_dummy() {
        comments.move_leading(from.lo, heir.lo);
        comments.move_trailing(from.hi, heir.hi);
    }
    to
}

/// Lets a generated statement print the comments that lead `origin`.
pub fn lead_with_comments(statement: &mut Stmt, origin: Span) {
    let span = match statement {
        Stmt::Decl(Decl::Var(node)) => &mut node.span,
        Stmt::Expr(ExprStmt { span, .. })
        | Stmt::If(IfStmt { span, .. })
        | Stmt::Block(BlockStmt { span, .. }) => span,
        _ => return,
    };
    if span.is_dummy() {
        *span = origin.shrink_to_lo();
    }
}

/// Removes statements from a list, handing their comments to the next one. Where none can take
/// them, an empty statement does.
pub fn erase_statements<S: Statement>(
    statements: &mut Vec<S>,
    comments: &dyn Comments,
    mut is_erased: impl FnMut(&mut S) -> bool,
) {
    let mut index = 0;
    while let Some(statement) = statements.get_mut(index) {
        if !is_erased(statement) {
            index += 1;
            continue;
        }
        let span = statements.remove(index).span();
        if let Some(trailing) = comments.take_trailing(span.hi) {
            comments.add_leading_comments(span.lo, trailing);
        }
        match statements.get(index).map(Spanned::span) {
            Some(heir) if !heir.is_dummy() => comments.move_leading(span.lo, heir.lo),
            _ if comments.has_leading(span.lo) => {
                statements.insert(index, Stmt::Empty(EmptyStmt { span }).into());
            }
            _ => {}
        }
    }
}

/// Lets bundlers drop the call when its value is unused. The callee takes over its position.
pub fn mark_pure(mut node: Expr) -> Expr {
    if let Expr::Call(CallExpr { span, callee: Callee::Expr(callee), .. }) = &mut node {
        callee.set_span(std::mem::replace(span, PURE_SP));
    }
    node
}
