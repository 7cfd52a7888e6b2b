//! What a plan may assume of the user's expressions.

use swc_core::common::SyntaxContext;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::transform::context::FileContext;
use crate::transform::rewrite::Body;
use crate::transform::syntax::shapes::{is_inline_function, unwrap};
use crate::version::ArrowBody;

/// Whether evaluating `node` can run no code.
pub fn is_quiet(file: &FileContext, node: &Expr) -> bool {
    match unwrap(node) {
        Expr::Unary(it) => matches!(unwrap(&it.arg), Expr::Lit(Lit::Num(_))),
        Expr::Tpl(it) => it.exprs.is_empty(),
        Expr::Ident(name) => name.sym == "undefined" || !file.scopes.is_global(name),
        node => node.is_this() || node.is_lit() || is_inline_function(node),
    }
}

pub fn are_quiet(file: &FileContext, args: &[ExprOrSpread]) -> bool {
    args.iter().all(|it| it.spread.is_none() && is_quiet(file, &it.expr))
}

/// Whether `node` may be written twice: it contains no bind, no statement and no template object.
pub fn is_copyable(body: &Body, node: &Expr) -> bool {
    let mut search = ObstacleSearch { run: body.run.ctxt, found: false };
    node.visit_with(&mut search);
    !search.found
}

/// Whether `node` is a member of a family or a module, which has no getter to notice a second read.
pub fn is_plain_member(file: &FileContext, node: &Expr) -> bool {
    node.as_member().is_some_and(|member| {
        member.prop.is_ident()
            && file.scopes.is_repeatable(unwrap(&member.obj))
            && file.definitions.has_plain_members(&member.obj)
    })
}

struct ObstacleSearch {
    run: SyntaxContext,
    found: bool,
}

impl Visit for ObstacleSearch {
    fn visit_expr(&mut self, node: &Expr) {
        self.found |= match node {
            Expr::Call(call) => call.ctxt == self.run,
            Expr::Arrow(arrow) => !matches!(*arrow.body, ArrowBody::Expr(_)),
            _ => matches!(node, Expr::Fn(_) | Expr::Class(_) | Expr::TaggedTpl(_)),
        };
        if !self.found {
            node.visit_children_with(self);
        }
    }

    fn visit_prop(&mut self, node: &Prop) {
        match node {
            Prop::Method(_) | Prop::Getter(_) | Prop::Setter(_) => self.found = true,
            _ => node.visit_children_with(self),
        }
    }
}
