//! A bind can end its block, and only a statement can return. So each bind is lifted out of its
//! expression into a statement of its own. This file holds the statements and temporaries made so
//! far.

use std::mem::{replace, take};

use swc_core::common::{util::take::Take, DUMMY_SP};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, VisitWith};

use super::marks::{self, BindSearch};
use crate::errors::FirstRefusal;
use crate::transform::context::FileContext;
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::lowered::is_lowering_helper;
use crate::transform::syntax::shapes::{is_inline_function, unwrap, unwrapped};

pub struct Lifter<'a, 'file> {
    pub file: &'a mut FileContext<'file>,
    /// The variable that holds the run cell. The temporaries share its syntax context.
    pub run: Ident,
    /// Where statements are being written.
    pub out: Vec<Stmt>,
    pub refusal: FirstRefusal,
    /// Whether the innermost braces hold a bind that fails by throwing.
    throws: bool,
    temporaries: usize,
}

impl<'a, 'file> Lifter<'a, 'file> {
    pub fn new(file: &'a mut FileContext<'file>, run: Ident) -> Self {
        let refusal = FirstRefusal::default();
        Self { file, run, out: Vec::new(), refusal, throws: false, temporaries: 0 }
    }

    pub fn is_bind(&self, node: &Expr) -> bool {
        marks::is_bind(node, &self.run)
    }

    pub fn holds_bind(&self, node: &impl VisitWith<BindSearch>) -> bool {
        marks::holds_bind(node, &self.run)
    }

    /// The statements that `write` emits, for a list that shares the enclosing braces.
    pub fn collect(&mut self, write: impl FnOnce(&mut Self)) -> Vec<Stmt> {
        let outer = take(&mut self.out);
        write(self);
        replace(&mut self.out, outer)
    }

    /// The statements that `write` emits, for new braces. A thrown failure becomes a return right
    /// here, so that the loops and `finally` blocks around it see an ordinary exit.
    pub fn braces(&mut self, write: impl FnOnce(&mut Self)) -> Vec<Stmt> {
        let outer_throws = take(&mut self.throws);
        let body = self.collect(write);
        match replace(&mut self.throws, outer_throws) {
            true => vec![self.catch_failure(body)],
            false => body,
        }
    }

    fn catch_failure(&mut self, body: Vec<Stmt>) -> Stmt {
        let error = self.file.names.variable("error", 0);
        let recover = self.file.call_helper(Helper::Recover, vec![error.clone().into()]);
        let handler = Some(CatchClause {
            span: DUMMY_SP,
            param: Some(error.into()),
            body: b::block(vec![b::return_statement(DUMMY_SP, Some(recover))]),
        });
        TryStmt { span: DUMMY_SP, block: b::block(body), handler, finalizer: None }.into()
    }

    pub fn return_if_failed(&mut self) {
        let failed = b::member(DUMMY_SP, self.run.clone().into(), "failed");
        self.out.push(b::if_statement(failed.into(), b::return_statement(DUMMY_SP, None), None));
    }

    /// The fallback for positions that cannot be lifted: each bind stays, and throws on failure.
    pub fn keep_in_place(&mut self, node: &mut impl VisitMutWith<Self>) {
        node.visit_mut_with(self);
    }

    pub fn new_name(&mut self) -> Ident {
        self.temporaries += 1;
        Ident::new(self.file.names.nth("v", self.temporaries - 1), DUMMY_SP, self.run.ctxt)
    }

    pub fn declare(&mut self, kind: VarDeclKind, value: Option<Expr>) -> Ident {
        let name = self.new_name();
        self.out.push(b::variable(kind, name.clone(), value.map(without_naming)).into());
        name
    }

    pub fn constant(&mut self, value: Expr) -> Expr {
        self.declare(VarDeclKind::Const, Some(value)).into()
    }

    pub fn assign(&mut self, name: &Ident, value: Expr) {
        self.out.push(b::statement(DUMMY_SP, b::assign(name.clone(), without_naming(value))));
    }

    pub fn is_temporary(&self, node: &Expr) -> bool {
        unwrap(node).as_ident().is_some_and(|name| name.ctxt == self.run.ctxt)
    }

    /// Evaluates `value` now, unless evaluating it after a bind is sure to be the same.
    pub fn hold(&mut self, value: Expr) -> Expr {
        match self.is_inert(unwrap(&value)) {
            true => value,
            false => self.constant(value),
        }
    }

    /// As `hold`, for a value that is needed more than once: the result may be cloned.
    pub fn hold_shared(&mut self, value: Expr) -> Expr {
        let node = unwrap(&value);
        match self.is_inert(node) && !is_inline_function(node) {
            true => unwrapped(value),
            false => self.constant(value),
        }
    }

    fn is_inert(&self, node: &Expr) -> bool {
        match node {
            Expr::Ident(name) => self.is_stable(name),
            Expr::Lit(literal) => !literal.is_regex(),
            Expr::This(_) | Expr::PrivateName(_) => true,
            _ => is_inline_function(node),
        }
    }

    pub fn is_stable(&self, name: &Ident) -> bool {
        let scopes = self.file.scopes;
        // A copy of `eval` would no longer see local variables.
        let is_fixed_global = matches!(&*name.sym, "undefined" | "eval") && scopes.is_global(name);
        name.ctxt == self.run.ctxt
            || scopes.is_stable(name)
            || is_fixed_global
            || is_lowering_helper(name)
    }
}

/// The walk behind `keep_in_place`.
impl VisitMut for Lifter<'_, '_> {
    fn visit_mut_expr(&mut self, node: &mut Expr) {
        let is_bind = marks::unmark_bind(node, &self.run);
        node.visit_mut_children_with(self);
        if is_bind {
            self.throws = true;
            let args = vec![self.run.clone().into(), node.take()];
            *node = self.file.call_helper(Helper::Unwrap, args);
        }
    }

    fn visit_mut_arrow_expr(&mut self, _: &mut ArrowExpr) {}
    fn visit_mut_function(&mut self, _: &mut Function) {}
    fn visit_mut_ts_type(&mut self, _: &mut TsType) {}
}

/// Keeps an anonymous function or class from taking the name of its temporary.
fn without_naming(value: Expr) -> Expr {
    match unwrap(&value) {
        Expr::Arrow(_) | Expr::Fn(_) | Expr::Class(_) => b::detached(value),
        _ => value,
    }
}
