//! What the analysis keeps of a node, since a visitor cannot hold on to one. It has no TypeScript
//! counterpart.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::shapes::{callee_of, member_name, span_of, this_count, unwrap};

/// A name and the member names after it.
#[derive(Clone)]
pub struct Path {
    pub root: Ident,
    pub members: Vec<Atom>,
}

impl Path {
    pub fn of(node: &Expr) -> Option<Self> {
        let mut members = Vec::new();
        let mut node = unwrap(node);
        while let Expr::Member(member) = node {
            members.push(member_name(&member.prop)?.into());
            node = unwrap(&member.obj);
        }
        members.reverse();
        Some(Self { root: node.as_ident()?.clone(), members })
    }

    pub fn of_callee(call: &CallExpr) -> Option<Self> {
        Self::of(callee_of(call)?)
    }
}

#[derive(Clone)]
pub struct FunctionOutline {
    pub span: Span,
    pub name: Option<Ident>,
    /// TypeScript's `this` parameter does not count.
    pub first_parameter: Option<Span>,
    pub is_arrow: bool,
    pub is_async: bool,
    pub is_generator: bool,
}

impl FunctionOutline {
    /// The function that `node` is, past any wrappers.
    pub fn of(node: &Expr) -> Option<Self> {
        match unwrap(node) {
            Expr::Arrow(it) => Some(Self {
                span: it.span,
                name: None,
                first_parameter: it.params.first().map(Spanned::span),
                is_arrow: true,
                is_async: it.is_async,
                is_generator: false,
            }),
            Expr::Fn(it) => Some(Self {
                span: it.function.span,
                name: it.ident.clone(),
                first_parameter: it.function.params.get(this_count(it)).map(|it| it.pat.span()),
                is_arrow: false,
                is_async: it.function.is_async,
                is_generator: it.function.is_generator,
            }),
            _ => None,
        }
    }
}

pub struct ArgumentOutline {
    pub span: Span,
    pub is_spread: bool,
    pub path: Option<Path>,
    /// What it calls, if it is a call.
    pub callee: Option<Path>,
    pub function: Option<FunctionOutline>,
}

impl ArgumentOutline {
    pub fn of(ExprOrSpread { spread, expr }: &ExprOrSpread) -> Self {
        let plain = spread.is_none().then(|| unwrap(expr));
        Self {
            span: span_of(expr),
            is_spread: spread.is_some(),
            path: plain.and_then(Path::of),
            callee: plain.and_then(Expr::as_call).and_then(Path::of_callee),
            function: plain.and_then(FunctionOutline::of),
        }
    }
}
