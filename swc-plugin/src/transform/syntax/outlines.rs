//! What the analysis keeps of a node, since a visitor cannot hold on to one. It has no TypeScript
//! counterpart.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::shapes::{
    callee_of, directive_count, member_name, span_of, string_value, this_count, unwrap,
};
use crate::version::{Body, Braced};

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
    /// A directive at its top that Next.js would act on.
    pub server_directive: Option<Span>,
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
                server_directive: match &*it.body {
                    Braced(body) => server_directive(body),
                    _ => None,
                },
            }),
            Expr::Fn(it) => Some(Self {
                span: it.function.span,
                name: it.ident.clone(),
                first_parameter: it.function.params.get(this_count(it)).map(|it| it.pat.span()),
                is_arrow: false,
                is_async: it.function.is_async,
                is_generator: it.function.is_generator,
                server_directive: it.function.body.as_ref().and_then(server_directive),
            }),
            _ => None,
        }
    }
}

fn server_directive(Body { stmts, .. }: &Body) -> Option<Span> {
    let directives = stmts[..directive_count(stmts)].iter().filter_map(Stmt::as_expr);
    let mut texts = directives.filter_map(|it| Some((it.span, string_value(&it.expr)?)));
    texts.find(|(_, text)| *text == "use server" || text.starts_with("use cache")).map(|it| it.0)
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
