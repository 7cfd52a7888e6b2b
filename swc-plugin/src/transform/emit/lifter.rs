//! A bind can end its block, and only a statement can return. So each bind is lifted out of its
//! expression into a statement of its own. This file has the statements and temporaries made so
//! far.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;
use swc_core::common::{Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, VisitWith};

use super::declarations::Declarations;
use crate::transform::context::FileContext;
use crate::transform::imports::Helper;
use crate::transform::rewrite::marks::{self, BindSearch};
use crate::transform::rewrite::Body;
use crate::transform::syntax::build as b;
use crate::transform::syntax::lowered::is_lowering_helper;
use crate::transform::syntax::shapes::{callee_of, is_inline_function, unwrap, unwrapped};

pub struct Lifter<'a, 'file> {
    pub file: &'a mut FileContext<'file>,
    pub declarations: &'a mut Declarations,
    pub body: Body,
    /// Whether this is the generator of a deep block, which yields its actions.
    pub is_twin: bool,
    /// Where statements are being written.
    pub out: Vec<Stmt>,
    /// Whether the innermost braces contain a bind that fails by throwing.
    throws: bool,
    /// How many temporaries have each stem.
    counts: FxHashMap<&'static str, usize>,
}

impl<'a, 'file> Lifter<'a, 'file> {
    pub fn new(
        file: &'a mut FileContext<'file>,
        declarations: &'a mut Declarations,
        body: Body,
    ) -> Self {
        let (out, counts) = Default::default();
        Self { file, declarations, body, is_twin: false, out, throws: false, counts }
    }

    pub fn twin(&mut self) -> Lifter<'_, 'file> {
        Lifter { is_twin: true, ..Lifter::new(self.file, self.declarations, self.body.clone()) }
    }

    pub fn is_bind(&self, node: &Expr) -> bool {
        marks::is_bind(node, &self.body.run)
    }

    pub fn contains_bind(&self, node: &impl VisitWith<BindSearch>) -> bool {
        marks::contains_bind(node, &self.body.run)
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
        let handler = b::catch_clause(error, vec![b::return_statement(DUMMY_SP, Some(recover))]);
        b::try_statement(b::block(body), Some(handler), None)
    }

    pub fn run(&self) -> Expr {
        self.body.run.clone().into()
    }

    /// `_run.failed` and the like.
    pub fn field(&self, name: &str) -> MemberExpr {
        b::member(DUMMY_SP, self.run(), name)
    }

    pub fn call_run(&self, method: &str, args: Vec<Expr>) -> Expr {
        b::call(self.field(method).into(), args)
    }

    pub fn bind(&self, action: Expr, operation: Option<&str>) -> Expr {
        let span = action.span();
        b::at(
            span,
            self.call_run("bind", [action].into_iter().chain(operation.map(b::string)).collect()),
        )
    }

    /// The call, if `action` stands for an array method's loop, which a helper runs with no action.
    pub fn as_loop<'e>(&self, action: &'e mut Expr) -> Option<&'e mut CallExpr> {
        let runtime = &self.file.runtime;
        let is_loop =
            |it| runtime.is_helper(it, Helper::Each) || runtime.is_helper(it, Helper::EachAsync);
        let callee = action.as_call().and_then(callee_of).and_then(Expr::as_ident);
        callee.is_some_and(is_loop).then(|| action.as_mut_call())?
    }

    /// What runs an action with no plan.
    pub fn as_written(&mut self, mut action: Expr) -> Expr {
        match (self.as_loop(&mut action), self.is_twin) {
            (Some(_), false) => return self.awaited(action),
            (None, false) => return self.awaited(self.bind(action, None)),
            (Some(call), true) => {
                call.callee = Callee::Expr(self.file.helper(Helper::EachAction).into())
            }
            (None, true) => {}
        }
        b::at(action.span(), b::yielded(action))
    }

    /// `await value` in an async block, and else the value.
    pub fn awaited(&self, value: Expr) -> Expr {
        match self.body.is_async {
            true => AwaitExpr { span: value.span(), arg: value.into() }.into(),
            false => value,
        }
    }

    pub fn return_if_failed(&mut self) {
        let exit = b::return_statement(DUMMY_SP, None);
        self.out.push(b::if_statement(self.field("failed").into(), exit, None));
    }

    /// The fallback for positions that cannot be lifted: each bind stays, and throws on failure.
    pub fn keep_in_place(&mut self, node: &mut impl VisitMutWith<Self>) {
        node.visit_mut_with(self);
    }

    pub fn new_name(&mut self, stem: &'static str) -> Ident {
        let count = self.counts.entry(stem).or_default();
        *count += 1;
        Ident::new(self.file.names.nth(stem, *count - 1), DUMMY_SP, self.body.run.ctxt)
    }

    pub fn declare(&mut self, kind: VarDeclKind, value: Option<Expr>) -> Ident {
        let name = self.new_name("v");
        self.out.push(b::variable(kind, name.clone(), value.map(without_naming)).into());
        name
    }

    pub fn constant(&mut self, value: Expr) -> Expr {
        self.declare(VarDeclKind::Const, Some(value)).into()
    }

    pub fn named_constant(&mut self, stem: &'static str, value: Expr) -> Ident {
        let name = self.new_name(stem);
        self.out.push(b::variable(VarDeclKind::Const, name.clone(), Some(value)).into());
        name
    }

    pub fn assign(&mut self, name: &Ident, value: Expr) {
        self.out.push(b::statement(DUMMY_SP, b::assign(name.clone(), without_naming(value))));
    }

    pub fn is_temporary(&self, node: &Expr) -> bool {
        unwrap(node).as_ident().is_some_and(|name| name.ctxt == self.body.run.ctxt)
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
            Expr::This(this) => self.file.scopes.is_stable_this(this),
            Expr::PrivateName(_) => true,
            _ => is_inline_function(node),
        }
    }

    pub fn is_stable(&self, name: &Ident) -> bool {
        name.ctxt == self.body.run.ctxt
            || self.file.scopes.is_stable(name)
            || self.file.runtime.is_local(name)
            || is_lowering_helper(name)
    }
}

/// The walk behind `keep_in_place`.
impl VisitMut for Lifter<'_, '_> {
    fn visit_mut_expr(&mut self, node: &mut Expr) {
        let is_bind = marks::unmark_bind(node, &self.body.run);
        node.visit_mut_children_with(self);
        if is_bind {
            self.throws = true;
            // With the position of the bind, the call prints the comments before it.
            let start = node.as_await_expr().map_or(node.span(), |it| it.arg.span()).shrink_to_lo();
            let value = self.as_written(marks::take_action(node));
            let args = vec![self.run(), value];
            *node = b::at(start, self.file.call_helper(Helper::Unwrap, args));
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
