//! `try` statements: the user's own, and the one that `Lifter::braces` puts around a body.

use std::mem::replace;

use swc_core::common::util::take::Take;
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::lifter::Lifter;
use super::statements::lift_braces;
use crate::transform::syntax::build as b;

pub fn lift_try(lifter: &mut Lifter, node: &mut TryStmt) {
    lift_braces(lifter, &mut node.block.stmts);
    if let Some(handler) = &mut node.handler {
        if let Some(param) = handler.param.as_mut().filter(|param| lifter.contains_bind(*param)) {
            let caught = lifter.new_name("v");
            let pattern = replace(param, caught.clone().into());
            let declaration = b::variable(VarDeclKind::Let, pattern, Some(caught.into()));
            handler.body = b::block(vec![declaration.into(), handler.body.take().into()]);
        }
        lift_braces(lifter, &mut handler.body.stmts);
    }
    let mut search = ReturnSearch { found: false };
    node.finalizer.visit_with(&mut search);
    if search.found {
        clear_failure_on_throw(lifter, node);
    }
    if let Some(finalizer) = node.finalizer.take_if(|it| lifter.contains_bind(it)) {
        node.finalizer = Some(as_clean_up(lifter, finalizer));
    }
}

/// A `finally` that binds runs with any failure or cancellation set aside.
fn as_clean_up(lifter: &mut Lifter, mut finalizer: BlockStmt) -> BlockStmt {
    b::block(lifter.collect(|lifter| {
        let ending = lifter.named_constant("ending", lifter.call_run("setAside", Vec::new()));
        lift_braces(lifter, &mut finalizer.stmts);
        let take_up = b::statement(DUMMY_SP, lifter.call_run("takeUp", vec![ending.into()]));
        lifter.out.push(b::try_statement(finalizer, None, Some(b::block(vec![take_up]))));
    }))
}

struct ReturnSearch {
    found: bool,
}

impl Visit for ReturnSearch {
    fn visit_return_stmt(&mut self, _: &ReturnStmt) {
        self.found = true;
    }

    fn visit_expr(&mut self, _: &Expr) {}
    fn visit_decl(&mut self, _: &Decl) {}
}

/// An exception replaces a failure, which must not come back when `finally` swallows the exception.
fn clear_failure_on_throw(lifter: &mut Lifter, node: &mut TryStmt) {
    if node.handler.is_some() {
        node.block = b::block(vec![b::try_statement(node.block.take(), node.handler.take(), None)]);
    }
    let error = lifter.file.names.variable("error", 0);
    let clear = b::statement(DUMMY_SP, b::assign(lifter.field("failed"), b::boolean(false)));
    let rethrow = b::throw_statement(error.clone().into());
    node.handler = Some(b::catch_clause(error, vec![clear, rethrow]));
}

/// A function at the top of a body is a `var`, but inside a `try` it is a `let`. Where its name is
/// declared or assigned again that shows, so it is written as the `var` that it was.
pub fn keep_functions_as_vars(lifter: &Lifter, body: &mut Vec<Stmt>) {
    let (mut variables, mut rest) = (Vec::new(), Vec::new());
    for node in body.take() {
        match node {
            Stmt::Decl(Decl::Fn(FnDecl { ident, function, .. }))
                if function.body.is_some() && !lifter.file.scopes.is_constant(&ident) =>
            {
                let span = function.span;
                let value = b::declarator(ident, Some(FnExpr { ident: None, function }.into()));
                variables.push(b::declaration(span, VarDeclKind::Var, vec![value]).into());
            }
            _ => rest.push(node),
        }
    }
    body.extend(variables.into_iter().chain(rest));
}
