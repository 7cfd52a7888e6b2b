use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::errors::{Message, Report};
use crate::transform::analysis::Analysis;
use crate::transform::syntax::shapes::is_loop;

/// A `break` or `continue` that leaves `finally` would cancel the return of a failed bind.
pub fn check_jumps(Analysis { uses, .. }: &Analysis, report: &mut Report) {
    let mut jumps = Jumps { targets: Vec::new(), report };
    uses.finalizers.iter().for_each(|finalizer| finalizer.visit_with(&mut jumps));
}

struct Jumps<'a> {
    /// The labels declared inside, and the bare keywords that stay inside.
    targets: Vec<Atom>,
    report: &'a mut Report,
}

impl Jumps<'_> {
    fn check(&mut self, span: Span, label: Option<&Ident>, keyword: &str) {
        let target = label.map_or(keyword, |label| &label.sym);
        if !self.targets.iter().any(|inside| inside == target) {
            self.report.add(span, Message::JumpFromFinally);
        }
    }
}

impl Visit for Jumps<'_> {
    // Only a function or a class can put a statement in an expression, and no jump leaves those.
    fn visit_expr(&mut self, _: &Expr) {}
    fn visit_decl(&mut self, _: &Decl) {}

    fn visit_stmt(&mut self, node: &Stmt) {
        let depth = self.targets.len();
        match node {
            Stmt::Break(jump) => self.check(jump.span, jump.label.as_ref(), "break"),
            Stmt::Continue(jump) => self.check(jump.span, jump.label.as_ref(), "continue"),
            Stmt::Labeled(labeled) => self.targets.push(labeled.label.sym.clone()),
            Stmt::Switch(_) => self.targets.push("break".into()),
            _ if is_loop(node) => self.targets.extend(["break".into(), "continue".into()]),
            _ => {}
        }
        node.visit_children_with(self);
        self.targets.truncate(depth);
    }
}
