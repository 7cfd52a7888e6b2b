//! Changes what a function returns.

use std::mem::replace;

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::transform::syntax::shapes::InlineFunction;
use crate::version::ArrowBody;

/// `change` is told whether clean-up code, or a `catch`, comes after that `return`.
pub fn map_returns(function: &mut InlineFunction, change: fn(Expr, bool) -> Expr) {
    let mut walk = Returns { change, is_guarded: false };
    match function {
        InlineFunction::Function(it) => it.function.body.visit_mut_with(&mut walk),
        InlineFunction::Arrow(it) => match &mut *it.body {
            ArrowBody::Expr(value) => **value = change(*value.take(), false),
            body => body.visit_mut_with(&mut walk),
        },
    }
}

struct Returns {
    change: fn(Expr, bool) -> Expr,
    is_guarded: bool,
}

impl Returns {
    fn enter(&mut self, has_clean_up: bool, node: &mut impl VisitMutWith<Self>) {
        let guards = self.is_guarded || has_clean_up;
        let outer = replace(&mut self.is_guarded, guards);
        node.visit_mut_children_with(self);
        self.is_guarded = outer;
    }
}

impl VisitMut for Returns {
    fn visit_mut_expr(&mut self, _: &mut Expr) {}
    fn visit_mut_decl(&mut self, _: &mut Decl) {}

    fn visit_mut_stmts(&mut self, all: &mut Vec<Stmt>) {
        self.enter(all.iter().any(|it| matches!(it, Stmt::Decl(Decl::Using(_)))), all);
    }

    fn visit_mut_stmt(&mut self, node: &mut Stmt) {
        match node {
            Stmt::Return(ReturnStmt { arg: Some(value), .. }) => {
                **value = (self.change)(*value.take(), self.is_guarded);
            }
            _ => self.enter(matches!(node, Stmt::Try(_) | Stmt::ForOf(_)), node),
        }
    }
}
