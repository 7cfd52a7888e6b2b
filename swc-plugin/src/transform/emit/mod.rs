//! Writes each block's binds as statements, and then the variables that they share.

mod arrows;
mod assignments;
mod binds;
mod branches;
mod callees;
mod calls;
mod chains;
mod combinators;
mod declarations;
mod deep;
mod expressions;
mod lifter;
mod loops;
mod operands;
mod statements;
mod r#try;

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::context::FileContext;
use super::rewrite::Bodies;
use super::syntax::shapes::{this_count, InlineFunction};
use declarations::Declarations;
use lifter::Lifter;

pub fn emit(program: &mut Program, file: &mut FileContext, bodies: Bodies) {
    if bodies.is_empty() {
        return;
    }
    let declarations = Declarations::new(program);
    let mut emitter = Emitter { file, declarations, bodies };
    program.visit_mut_with(&mut emitter);
    emitter.declarations.declare(program, emitter.file);
}

struct Emitter<'a, 'file> {
    file: &'a mut FileContext<'file>,
    declarations: Declarations,
    bodies: Bodies,
}

impl VisitMut for Emitter<'_, '_> {
    /// Each function comes after those inside it, so that a deep block copies finished code.
    fn visit_mut_expr(&mut self, node: &mut Expr) {
        node.visit_mut_children_with(self);
        let first = match node {
            Expr::Arrow(it) => it.params.first(),
            Expr::Fn(it) => it.function.params.get(this_count(it)).map(|param| &param.pat),
            _ => None,
        };
        let run = first.and_then(Pat::as_ident);
        let Some(body) = run.and_then(|run| self.bodies.remove(&run.ctxt)) else { return };
        let Some(mut function) = InlineFunction::inside(node.take()) else { return };
        let is_deep = body.kit.is_deep && !body.is_async;
        let lifter = Lifter::new(self.file, &mut self.declarations, body);
        match is_deep {
            true => deep::lift_deep_binds(lifter, &mut function),
            false => statements::lift_binds(&mut { lifter }, &mut function),
        }
        *node = function.into();
    }
}
