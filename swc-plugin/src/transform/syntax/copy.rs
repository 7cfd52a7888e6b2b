//! The one way to finish a copy of the user's code. It keeps its positions, so that a stack trace
//! names the user's line, and its variables become its own.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::comments::{Comment, Comments};
use swc_core::common::{Mark, Span, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitMut, VisitMutWith, VisitWith};

/// `clone` shares its syntax contexts with the original, so SWC would take two variables for one.
pub fn copy_of(mut clone: Expr, comments: &dyn Comments) -> Expr {
    let mut declared = Declared::default();
    clone.visit_with(&mut declared);
    let mut contexts = FxHashMap::default();
    for (_, context) in &declared.0 {
        contexts.entry(*context).or_insert_with(|| SyntaxContext::empty().apply_mark(Mark::new()));
    }
    clone.visit_mut_with(&mut Renewal { comments, declared: declared.0, contexts });
    clone
}

#[derive(Default)]
struct Declared(FxHashSet<Id>);

impl Visit for Declared {
    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        self.0.insert(node.to_id());
    }

    // The names in these two are assigned, and not declared.
    fn visit_assign_target(&mut self, _: &AssignTarget) {}

    fn visit_for_head(&mut self, node: &ForHead) {
        if !node.is_pat() {
            node.visit_children_with(self);
        }
    }

    fn visit_decl(&mut self, node: &Decl) {
        self.0.extend(match node {
            Decl::Fn(FnDecl { ident, .. }) | Decl::Class(ClassDecl { ident, .. }) => {
                Some(ident.to_id())
            }
            Decl::TsEnum(it) => Some(it.id.to_id()),
            _ => None,
        });
        node.visit_children_with(self);
    }

    fn visit_expr(&mut self, node: &Expr) {
        if let Expr::Fn(FnExpr { ident, .. }) | Expr::Class(ClassExpr { ident, .. }) = node {
            self.0.extend(ident.as_ref().map(Ident::to_id));
        }
        node.visit_children_with(self);
    }

    fn visit_ts_type(&mut self, _: &TsType) {}
}

/// What a bundler reads inside `import(...)` and `new URL(...)`.
fn is_bundler_hint(Comment { text, .. }: &Comment) -> bool {
    let is_option = |tool: &str| {
        text.split(tool).skip(1).any(|rest| rest.starts_with(|it: char| it.is_ascii_uppercase()))
    };
    is_option("webpack") || is_option("turbopack") || text.contains("@vite-ignore")
}

struct Renewal<'a> {
    comments: &'a dyn Comments,
    declared: FxHashSet<Id>,
    contexts: FxHashMap<SyntaxContext, SyntaxContext>,
}

impl VisitMut for Renewal<'_> {
    fn visit_mut_ident(&mut self, node: &mut Ident) {
        if self.declared.contains(&node.to_id()) {
            self.visit_mut_syntax_context(&mut node.ctxt);
        }
    }

    fn visit_mut_syntax_context(&mut self, context: &mut SyntaxContext) {
        *context = self.contexts.get(context).copied().unwrap_or(*context);
    }

    /// A comment is printed once, so a hint needs a position of its own in the copy.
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
