//! Rewrites the statements of a `stateT` block so that a failed bind returns at once.

use swc_core::common::{util::take::Take, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::binds::write_bind;
use super::expressions::{lift, lift_effect};
use super::lifter::Lifter;
use super::loops::lift_loop;
use super::r#try::{keep_functions_as_vars, lift_try};
use crate::transform::syntax::build as b;
use crate::transform::syntax::children::skip_what_never_runs;
use crate::transform::syntax::comments::share_comments;
use crate::transform::syntax::lowered::is_lowered_using;
use crate::transform::syntax::shapes::*;
use crate::version::{ArrowBody, Body};

pub fn lift_binds(lifter: &mut Lifter, function: &mut InlineFunction) {
    lifter.file.scopes.note_block(function.span());
    let was_short =
        matches!(function, InlineFunction::Arrow(it) if matches!(*it.body, ArrowBody::Expr(_)));
    let Some(Body { stmts, .. }) = function.braced_body() else { return };
    let mut code = stmts.split_off(directive_count(stmts));
    lift_braces(lifter, &mut code);
    match (&mut code[..], &mut *function) {
        ([Stmt::Try(wrapper)], _) if wrapper.span.is_dummy() && wrapper.finalizer.is_none() => {
            keep_functions_as_vars(lifter, &mut wrapper.block.stmts);
        }
        ([Stmt::Return(ReturnStmt { arg: Some(value), .. })], InlineFunction::Arrow(arrow))
            if was_short =>
        {
            return *arrow.body = ArrowBody::Expr(value.take());
        }
        _ => {}
    }
    function.braced_body().into_iter().for_each(|body| body.stmts.append(&mut code));
}

/// Lifts a statement that stands alone, such as the body of a loop, adding braces if need be.
pub fn lift_body(lifter: &mut Lifter, node: &mut Stmt) {
    match node {
        _ if !lifter.contains_bind(node) => {}
        Stmt::Block(block) => lift_braces(lifter, &mut block.stmts),
        _ => {
            let mut statements = vec![node.take()];
            lift_braces(lifter, &mut statements);
            *node = b::block(statements).into();
        }
    }
}

pub fn lift_braces(lifter: &mut Lifter, statements: &mut Vec<Stmt>) {
    *statements = lifter.braces(|lifter| lift_statements(lifter, statements.take()));
}

/// Lifts a list that shares the enclosing braces.
fn lift_shared(lifter: &mut Lifter, statements: &mut Vec<Stmt>) {
    *statements = lifter.collect(|lifter| lift_statements(lifter, statements.take()));
}

fn lift_statements(lifter: &mut Lifter, statements: Vec<Stmt>) {
    for node in statements {
        if !lifter.contains_bind(&node) {
            lifter.out.push(node);
            continue;
        }
        let (start, span) = (lifter.out.len(), node.span());
        lift_statement(lifter, node);
        share_comments(lifter.file.comments, span, &mut lifter.out[start..]);
    }
}

fn lift_statement(lifter: &mut Lifter, mut node: Stmt) {
    if is_loop(unlabeled(&mut node)) {
        return lift_loop(lifter, node);
    }
    match &mut node {
        Stmt::Expr(it) => return lift_effect(lifter, *it.expr.take(), it.span),
        Stmt::Decl(Decl::Var(it)) => return lift_declaration(lifter, *it.take()),
        Stmt::Decl(Decl::Using(it)) => return lift_using(lifter, it),
        Stmt::Labeled(_) | Stmt::Block(_) => lift_body(lifter, unlabeled(&mut node)),
        // The caller checks for failure, so a returned bind needs no check of its own.
        Stmt::Return(ReturnStmt { arg: Some(value), .. }) if lifter.is_bind(unwrap(value)) => {
            let bind = unwrap_mut(value);
            *bind = write_bind(lifter, bind, None).value;
        }
        Stmt::Return(ReturnStmt { arg: Some(arg), .. }) | Stmt::Throw(ThrowStmt { arg, .. }) => {
            lift(lifter, arg);
        }
        Stmt::If(it) => {
            lift(lifter, &mut it.test);
            lift_branches(lifter, it);
        }
        Stmt::With(it) => {
            lift(lifter, &mut it.obj);
            lift_body(lifter, &mut it.body);
        }
        Stmt::Switch(it) => {
            lift(lifter, &mut it.discriminant);
            for clause in &mut it.cases {
                lifter.keep_in_place(&mut clause.test);
                lift_shared(lifter, &mut clause.cons);
            }
        }
        // These statements stood in the braces around the `try`.
        Stmt::Try(it) if is_lowered_using(it) => lift_shared(lifter, &mut it.block.stmts),
        Stmt::Try(it) => lift_try(lifter, it),
        _ => lifter.keep_in_place(&mut node),
    }
    lifter.out.push(node);
}

/// An `else if` stays one, unless its test binds and so needs statements before it.
fn lift_branches(lifter: &mut Lifter, node: &mut IfStmt) {
    lift_body(lifter, &mut node.cons);
    match node.alt.as_deref_mut() {
        Some(Stmt::If(next)) if !lifter.contains_bind(&next.test) => lift_branches(lifter, next),
        Some(alternate) => lift_body(lifter, alternate),
        None => {}
    }
}

/// One declaration for each declarator, since a later one may read an earlier one.
pub fn lift_declaration(lifter: &mut Lifter, node: VarDecl) {
    for mut declarator in node.decls {
        // A `var` would show the empty value of a failed bind to clean-up code.
        let name = declarator.name.as_ident().filter(|_| node.kind != VarDeclKind::Var);
        let (mut is_declared, mut may_fail) = (false, false);
        match (name, declarator.init.as_deref_mut().map(unwrap_mut)) {
            (Some(name), Some(bind)) if lifter.is_bind(bind) => {
                let variable = may_keep_value_in(lifter, name, bind).then_some(&name.id);
                let written = write_bind(lifter, bind, variable);
                (*bind, is_declared, may_fail) =
                    (written.value, written.is_declared, written.may_fail);
            }
            (_, Some(init)) => lift(lifter, init),
            _ => {}
        }
        lifter.keep_in_place(&mut declarator.name);
        if !is_declared {
            lifter.out.push(b::declaration(node.span, node.kind, vec![declarator]).into());
        }
        if may_fail {
            lifter.return_if_failed();
        }
    }
}

/// Whether nothing could see `name` with the values that a chain has before its last.
fn may_keep_value_in(lifter: &Lifter, name: &Ident, bind: &Expr) -> bool {
    let scopes = lifter.file.scopes;
    let mut search = NameSearch { name, found: false };
    bind.visit_with(&mut search);
    let is_stable = |(span, _): &(_, _)| scopes.is_stable(&Ident { span: *span, ..name.clone() });
    scopes.is_constant(name) && !search.found && scopes.references_to(name).iter().all(is_stable)
}

struct NameSearch<'a> {
    name: &'a Ident,
    found: bool,
}

impl Visit for NameSearch<'_> {
    skip_what_never_runs!(Visit);

    fn visit_ident(&mut self, node: &Ident) {
        self.found |= node.sym == self.name.sym;
    }
}

fn lift_using(lifter: &mut Lifter, node: &mut UsingDecl) {
    for mut declarator in node.decls.take() {
        if let Some(init) = &mut declarator.init {
            lift(lifter, init);
        }
        lifter.out.push(UsingDecl { decls: vec![declarator], ..*node }.into());
    }
}
