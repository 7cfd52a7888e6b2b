//! Writes a combinator's short callback out in place of a call of it.

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::lifter::Lifter;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::{call_parts, unwrap};
use crate::version::ArrowBody;

/// `(a, b) => value`, with at most `count` parameters that are plain names.
pub fn is_short_arrow(f: &Expr, count: usize) -> bool {
    short_parts(f, count).is_some()
}

fn short_parts(f: &Expr, count: usize) -> Option<(Vec<&Ident>, &Expr)> {
    let arrow = f.as_arrow().filter(|it| !it.is_async && it.params.len() <= count)?;
    let ArrowBody::Expr(value) = &*arrow.body else { return None };
    let parameters = arrow.params.iter().map(|it| Some(&it.as_ident()?.id));
    Some((parameters.collect::<Option<_>>()?, value))
}

/// What a function gives for `args`. A short arrow's parameters are declared in the open braces.
pub fn applied(lifter: &mut Lifter, f: Expr, args: Vec<Expr>) -> Expr {
    let Some((parameters, value)) = short_parts(&f, args.len()) else {
        return b::at(f.span(), b::call(f, args));
    };
    for (parameter, argument) in parameters.into_iter().zip(args) {
        let is_constant = lifter.file.scopes.is_constant(parameter);
        let kind = if is_constant { VarDeclKind::Const } else { VarDeclKind::Let };
        let name = Ident { optional: false, ..parameter.clone() };
        lifter.out.push(b::variable(kind, name, Some(argument)).into());
    }
    value.clone()
}

/// As `applied`, where no statement can stand: a simple test has `argument` for its parameter.
pub fn substituted(lifter: &Lifter, f: Expr, argument: &Expr) -> Expr {
    if let Some((parameters, value)) = short_parts(&f, 1) {
        let parameter = parameters.first().copied();
        let is_blocked = parameter.is_some_and(|name| !lifter.file.scopes.is_constant(name));
        let (mut value, mut walk) =
            (value.clone(), Substitution { parameter, argument, is_blocked });
        value.visit_mut_with(&mut walk);
        if !walk.is_blocked {
            return value;
        }
    }
    b::at(f.span(), b::call(f, vec![argument.clone()]))
}

struct Substitution<'a> {
    parameter: Option<&'a Ident>,
    argument: &'a Expr,
    is_blocked: bool,
}

impl Substitution<'_> {
    fn is_parameter(&self, node: &Expr) -> bool {
        node.as_ident().zip(self.parameter).is_some_and(|(name, it)| name.sym == it.sym)
    }
}

impl VisitMut for Substitution<'_> {
    fn visit_mut_expr(&mut self, node: &mut Expr) {
        // In these the name is no plain value, may mean something else, or is read later.
        self.is_blocked |= match node {
            Expr::Arrow(_) | Expr::Fn(_) | Expr::Class(_) | Expr::Object(_) => true,
            Expr::JSXElement(_) | Expr::JSXFragment(_) | Expr::TaggedTpl(_) => true,
            Expr::Unary(it) => it.op == UnaryOp::Delete,
            Expr::New(it) => self.is_parameter(unwrap(&it.callee)),
            _ => call_parts(node).is_some_and(|(callee, _)| self.is_parameter(unwrap(callee))),
        };
        match self.is_parameter(node) {
            true => *node = b::at(node.span(), self.argument.clone()),
            false => node.visit_mut_children_with(self),
        }
    }

    fn visit_mut_object_pat(&mut self, _: &mut ObjectPat) {
        self.is_blocked = true;
    }
}
