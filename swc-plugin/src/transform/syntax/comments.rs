//! Keeps the comments of nodes that are replaced or erased. SWC files comments by position, and
//! prints each with the first node that starts or ends there.

use swc_core::common::comments::{Comment, Comments};
use swc_core::common::{source_map::PURE_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::shapes::{is_bare_string, Statement};

pub fn inherit_comments(comments: &dyn Comments, from: Span, to: Expr) -> Expr {
    let heir = to.span();
    if !from.is_dummy() && !heir.is_dummy() {
        comments.move_leading(from.lo, heir.lo);
        comments.move_trailing(from.hi, heir.hi);
    }
    to
}

/// What a hint to a coverage tool ignores: `next`, `if` or `else`.
fn coverage_hint(comment: &Comment) -> Option<&str> {
    let mut words = comment.text.split_whitespace();
    let is_tool = matches!(words.next()?, "istanbul" | "c8" | "v8" | "node:coverage");
    let is_hint = is_tool && words.next()? == "ignore";
    let target = words.next()?.split(|letter: char| !letter.is_alphanumeric()).next()?;
    (is_hint && matches!(target, "next" | "if" | "else")).then_some(target)
}

/// Hands the comments of the statement at `origin` to those that it became. A hint to skip it in
/// coverage goes to each of them, and a hint about its branches stays on the last.
pub fn share_comments(comments: &dyn Comments, origin: Span, parts: &mut [Stmt]) {
    let is_split = parts.len() > 1 && !origin.is_dummy() && comments.has_leading(origin.lo);
    let leading = is_split.then(|| comments.get_leading(origin.lo)).flatten().unwrap_or_default();
    if !leading.iter().any(|comment| coverage_hint(comment).is_some()) {
        let first = parts.first_mut().and_then(own_span).filter(|span| span.is_dummy());
        return first.into_iter().for_each(|span| *span = origin.shrink_to_lo());
    }
    comments.take_leading(origin.lo);
    let last = parts.len() - 1;
    for (index, part) in parts.iter_mut().enumerate() {
        let belongs = |comment: &&Comment| match coverage_hint(comment) {
            Some("next") => true,
            Some(_) => index == last,
            None => index == 0,
        };
        let own: Vec<_> = leading.iter().filter(belongs).cloned().collect();
        // An operand that starts where its statement does has moved up, and would print them.
        let keeps_position = index == last && !part.is_expr();
        let Some(span) = own_span(part).filter(|_| !own.is_empty()) else { continue };
        if !keeps_position || span.is_dummy() {
            *span = Span::dummy_with_cmt();
        }
        comments.add_leading_comments(span.lo, own);
    }
}

/// Puts comments before a generated statement.
pub fn lead_with(comments: &dyn Comments, statement: &mut Stmt, leading: Vec<Comment>) {
    if let Some(span) = own_span(statement).filter(|_| !leading.is_empty()) {
        *span = Span::dummy_with_cmt();
        comments.add_leading_comments(span.lo, leading);
    }
}

fn own_span(statement: &mut Stmt) -> Option<&mut Span> {
    Some(match statement {
        Stmt::Decl(Decl::Var(node)) => &mut node.span,
        Stmt::Decl(Decl::Using(node)) => &mut node.span,
        Stmt::Try(node) => &mut node.span,
        Stmt::Expr(ExprStmt { span, .. })
        | Stmt::If(IfStmt { span, .. })
        | Stmt::Block(BlockStmt { span, .. })
        | Stmt::Return(ReturnStmt { span, .. })
        | Stmt::Throw(ThrowStmt { span, .. })
        | Stmt::Switch(SwitchStmt { span, .. })
        | Stmt::Labeled(LabeledStmt { span, .. })
        | Stmt::With(WithStmt { span, .. })
        | Stmt::For(ForStmt { span, .. })
        | Stmt::ForIn(ForInStmt { span, .. })
        | Stmt::ForOf(ForOfStmt { span, .. }) => span,
        _ => return None,
    })
}

/// Removes statements from a list, handing their comments to the next one. Where none can take
/// them, an empty statement does.
pub fn erase_statements<S: Statement>(
    statements: &mut Vec<S>,
    comments: &dyn Comments,
    mut is_erased: impl FnMut(&mut S) -> bool,
) {
    let (mut index, mut follows_erased) = (0, false);
    while let Some(statement) = statements.get_mut(index) {
        // A string that moved up could become a directive.
        follows_erased = is_erased(statement)
            || (follows_erased && statement.statement().is_some_and(is_bare_string));
        if !follows_erased {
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
                index += 1;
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
