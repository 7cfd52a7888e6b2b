//! A bind in the head of a loop moves to the top of its body, where `continue` still reaches it.

use std::mem::{replace, take};

use swc_core::common::{util::take::Take, Span, Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::expressions::{lift, lift_effect, lifted};
use super::lifter::Lifter;
use super::statements::{lift_body, lift_declaration};
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::{targets_of, unlabeled};

/// `node` is a loop inside any number of labels, which must stay on it.
pub fn lift_loop(lifter: &mut Lifter, mut node: Stmt) {
    let head = unlabeled(&mut node).as_mut_for_stmt();
    let Some(init) = head.and_then(|head| head.init.take_if(|init| lifter.contains_bind(init)))
    else {
        return emit(lifter, node);
    };
    let statements = lifter.braces(|lifter| {
        let init = lift_initializer(lifter, init);
        if let Stmt::For(head) = unlabeled(&mut node) {
            head.init = init;
        }
        emit(lifter, node);
    });
    lifter.out.push(b::block(statements).into());
}

fn emit(lifter: &mut Lifter, mut labeled: Stmt) {
    let node = unlabeled(&mut labeled);
    match node {
        Stmt::ForIn(ForInStmt { left, right, body, .. })
        | Stmt::ForOf(ForOfStmt { left, right, body, .. }) => {
            lift_for_each(lifter, left, right, body)
        }
        Stmt::For(it) if lifter.contains_bind(&it.test) || lifter.contains_bind(&it.update) => {
            *node = lift_tested_loop(lifter, take(it), false);
        }
        Stmt::While(it) if lifter.contains_bind(&it.test) => {
            *node = lift_tested_loop(lifter, as_for(it.span, &mut it.test, &mut it.body), false);
        }
        Stmt::DoWhile(it) if lifter.contains_bind(&it.test) => {
            *node = lift_tested_loop(lifter, as_for(it.span, &mut it.test, &mut it.body), true);
        }
        Stmt::For(ForStmt { body, .. })
        | Stmt::While(WhileStmt { body, .. })
        | Stmt::DoWhile(DoWhileStmt { body, .. }) => lift_body(lifter, body),
        _ => {}
    }
    lifter.out.push(labeled);
}

fn as_for(span: Span, test: &mut Expr, body: &mut Stmt) -> ForStmt {
    let (test, body) = (Some(test.take().into()), body.take().into());
    ForStmt { span, init: None, test, update: None, body }
}

/// Runs the initializer before the loop. A `let` is declared again, so each turn gets its own.
fn lift_initializer(lifter: &mut Lifter, init: VarDeclOrExpr) -> Option<VarDeclOrExpr> {
    let declaration = match init {
        VarDeclOrExpr::VarDecl(declaration) => *declaration,
        VarDeclOrExpr::Expr(effect) => {
            lift_effect(lifter, *effect, DUMMY_SP);
            return None;
        }
        unknown => return Some(unknown),
    };
    let mut variables = Vec::new();
    if declaration.kind == VarDeclKind::Let {
        declaration.decls.iter().for_each(|it| targets_of(&it.name, &mut variables));
    }
    lift_declaration(lifter, declaration);
    let copies: Vec<_> = (variables.into_iter())
        .map(|name| b::declarator(name.clone(), Some(lifter.constant(name.into()))))
        .collect();
    (!copies.is_empty()).then(|| b::declaration(DUMMY_SP, VarDeclKind::Let, copies).into())
}

/// `tests_last` is for `do...while`.
fn lift_tested_loop(lifter: &mut Lifter, mut node: ForStmt, tests_last: bool) -> Stmt {
    let moved_update = node.update.take_if(|update| lifter.contains_bind(update));
    let mut test = node.test.take();
    // An update, and the test of `do...while`, are skipped on the first turn.
    let started = (moved_update.is_some() || tests_last)
        .then(|| lifter.declare(VarDeclKind::Let, Some(b::boolean(false))));
    let statements = lifter.braces(|lifter| {
        if let Some(started) = &started {
            let between = lifter.braces(|lifter| match moved_update {
                Some(update) => lift_effect(lifter, *update, DUMMY_SP),
                None => exit_unless(lifter, test.take()),
            });
            lifter.out.push(b::if_statement(
                started.clone().into(),
                b::block(between).into(),
                None,
            ));
        }
        exit_unless(lifter, test);
        // The body keeps its braces, so that its names cannot hide those of the head.
        lift_body(lifter, &mut node.body);
        lifter.out.push(*node.body.take());
    });
    if let Some(started) = started {
        node.update = Some(b::assign(started, b::boolean(true)).into());
    }
    *node.body = b::block(statements).into();
    node.into()
}

fn exit_unless(lifter: &mut Lifter, test: Option<Box<Expr>>) {
    let Some(test) = test else { return };
    let stop = b::unary(UnaryOp::Bang, lifted(lifter, *test));
    lifter.out.push(b::if_statement(stop, BreakStmt { span: DUMMY_SP, label: None }.into(), None));
}

fn lift_for_each(lifter: &mut Lifter, left: &mut ForHead, right: &mut Expr, body: &mut Stmt) {
    if (lifter.contains_bind(left) || lifter.contains_bind(right))
        && is_head_tied(lifter, left, right)
    {
        lifter.keep_in_place(left);
        lifter.keep_in_place(right);
        return lift_body(lifter, body);
    }
    lift(lifter, right);
    if lifter.contains_bind(left) {
        let item = lifter.new_name("v");
        let head = b::variable(VarDeclKind::Const, item.clone(), None);
        let receive = match replace(left, head.into()) {
            ForHead::VarDecl(mut declaration) => {
                declaration.decls[0].init = Some(item.into());
                declaration.into()
            }
            head => {
                let target = head.pat().and_then(|pattern| AssignTarget::try_from(pattern).ok());
                b::statement(DUMMY_SP, b::assign(target.unwrap_or_default(), item.into()))
            }
        };
        *body = b::block(vec![receive, body.take()]).into();
    }
    lift_body(lifter, body);
}

/// Whether the right side sees the loop's variables, or runs after a `var`'s initializer.
fn is_head_tied(lifter: &Lifter, left: &ForHead, right: &Expr) -> bool {
    let declarator = match left {
        ForHead::VarDecl(it) if it.kind == VarDeclKind::Var => return it.decls[0].init.is_some(),
        ForHead::VarDecl(it) => &it.decls[0],
        ForHead::UsingDecl(it) => &it.decls[0],
        _ => return false,
    };
    let mut variables = Vec::new();
    targets_of(&declarator.name, &mut variables);
    let side = declarator.span.hi..right.span().hi;
    let mut uses = variables.iter().flat_map(|name| lifter.file.scopes.references_to(name));
    uses.any(|(span, _)| side.contains(&span.lo))
}
