//! The TypeScript transform keeps sets of nodes. Nodes move in Rust, so they carry a mark instead.

use swc_core::common::{util::take::Take, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

/// Marks a call as a bind that is yet to be lifted, with the syntax context of its run cell.
pub fn mark_bind(call: &mut CallExpr, run: &Ident) {
    call.ctxt = run.ctxt;
}

/// Whether `node` is a marked call, or the `await` of one.
pub fn is_bind(node: &Expr, run: &Ident) -> bool {
    let call = node.as_await_expr().map_or(node, |awaited| &awaited.arg);
    call.as_call().is_some_and(|call| call.ctxt == run.ctxt)
}

/// The action of a bind that is yet to be lifted.
pub fn take_action(bind: &mut Expr) -> Expr {
    match bind {
        Expr::Await(awaited) => take_action(&mut awaited.arg),
        Expr::Call(call) => *call.args[0].expr.take(),
        _ => unreachable!("a bind is a call"),
    }
}

/// Removes the mark of a bind, and says whether `node` was one.
pub fn unmark_bind(node: &mut Expr, run: &Ident) -> bool {
    match node {
        Expr::Await(awaited) if awaited.arg.is_call() => unmark_bind(&mut awaited.arg, run),
        Expr::Call(call) if call.ctxt == run.ctxt => {
            call.ctxt = SyntaxContext::empty();
            true
        }
        _ => false,
    }
}

pub struct BindSearch {
    run: SyntaxContext,
    found: bool,
}

pub fn contains_bind(node: &impl VisitWith<BindSearch>, run: &Ident) -> bool {
    let mut search = BindSearch { run: run.ctxt, found: false };
    node.visit_with(&mut search);
    search.found
}

impl Visit for BindSearch {
    fn visit_expr(&mut self, node: &Expr) {
        self.found |= node.as_call().is_some_and(|call| call.ctxt == self.run);
        if !self.found {
            node.visit_children_with(self);
        }
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        if !self.found {
            node.visit_children_with(self);
        }
    }

    fn visit_arrow_expr(&mut self, _: &ArrowExpr) {}
    fn visit_function(&mut self, _: &Function) {}
    fn visit_ts_type(&mut self, _: &TsType) {}
}
