//! Copies of the user's code. They have no position, so coverage counts each line once.

use swc_core::common::comments::{Comment, Comments};
use swc_core::common::{Span, Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

pub fn copy_of(node: &Expr, comments: &dyn Comments) -> Expr {
    let mut copy = node.clone();
    erase_positions(&mut copy, comments);
    copy
}

pub fn erase_positions(copy: &mut Expr, comments: &dyn Comments) {
    copy.visit_mut_with(&mut Eraser { comments });
}

/// What a bundler reads inside `import(...)` and `new URL(...)`.
fn is_bundler_hint(Comment { text, .. }: &Comment) -> bool {
    let is_option = |tool: &str| {
        text.split(tool).skip(1).any(|rest| rest.starts_with(|it: char| it.is_ascii_uppercase()))
    };
    is_option("webpack") || is_option("turbopack") || text.contains("@vite-ignore")
}

struct Eraser<'a> {
    comments: &'a dyn Comments,
}

impl VisitMut for Eraser<'_> {
    fn visit_mut_span(&mut self, span: &mut Span) {
        *span = DUMMY_SP;
    }

    fn visit_mut_expr_or_spread(&mut self, node: &mut ExprOrSpread) {
        let start = node.expr.span().lo;
        node.visit_mut_children_with(self);
        let mut hints = self.comments.get_leading(start).unwrap_or_default();
        hints.retain(is_bundler_hint);
        if !hints.is_empty() {
            let span = Span::dummy_with_cmt();
            node.expr.set_span(span);
            self.comments.add_leading_comments(span.lo, hints);
        }
    }
}
