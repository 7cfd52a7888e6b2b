//! A synchronous block of a deep kit counts its depth. Past a limit it runs its twin: the same body
//! as a generator, which yields each action to a driver on the heap.

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::transform::context::FileContext;
use crate::transform::imports::Helper;
use crate::transform::lift::lifter::{BlockBinds, Lifter};
use crate::transform::lift::r#try::keep_functions_as_vars;
use crate::transform::lift::statements::{braced_body, lift_binds};
use crate::transform::syntax::build as b;
use crate::transform::syntax::copy::erase_positions;
use crate::transform::syntax::shapes::*;

pub fn lift_deep_binds(function: &mut InlineFunction, file: &mut FileContext, block: BlockBinds) {
    let parameters = parameters_of(function);
    let Some(body) = braced_body(function).cloned() else { return };
    let uses_this = search(&body).has_this;
    let mut twin = InlineFunction::Function(b::generator(parameters.clone(), body));
    lift_binds(function, file, block.clone());
    lift_binds(&mut twin, file, BlockBinds { is_twin: true, ..block.clone() });

    let (twin, mut args): (Expr, Vec<_>) =
        (twin.into(), parameters.into_iter().map(Expr::from).collect());
    let mut started = match uses_this {
        true => {
            args.insert(0, b::this());
            b::call(b::member(DUMMY_SP, twin, "call").into(), args)
        }
        false => b::call(twin, args),
    };
    erase_positions(&mut started, file.comments);

    let Some(body) = braced_body(function) else { return };
    let lifter = Lifter::new(file, block);
    let mut statements = body.stmts.split_off(directive_count(&body.stmts));
    keep_functions_as_vars(&lifter, &mut statements);
    let is_deep = b::unary(UnaryOp::Bang, lifter.call_run("descend", Vec::new()));
    let ascend = b::statement(DUMMY_SP, lifter.call_run("ascend", Vec::new()));
    let on_heap = lifter.file.call_helper(Helper::OnHeap, vec![lifter.run(), started]);
    body.stmts.extend([
        b::if_statement(is_deep, b::return_statement(DUMMY_SP, Some(on_heap)), None),
        b::try_statement(b::block(statements), None, Some(b::block(vec![ascend]))),
    ]);
}

/// The twin takes the variables that the parameters have set, as V8 is slower with those that a
/// function closes over. But a function among the defaults must go on sharing them.
fn parameters_of(function: &InlineFunction) -> Vec<Ident> {
    let patterns: Vec<&Pat> = match function {
        InlineFunction::Arrow(it) => it.params.iter().collect(),
        InlineFunction::Function(it) => {
            it.function.params[this_count(it)..].iter().map(|param| &param.pat).collect()
        }
    };
    let mut variables = Vec::new();
    if !patterns.iter().any(|pattern| search(*pattern).has_function) {
        patterns.into_iter().for_each(|pattern| targets_of(pattern, &mut variables));
    }
    variables.into_iter().map(|name| Ident { optional: false, ..name }).collect()
}

#[derive(Default)]
struct Search {
    has_this: bool,
    has_function: bool,
}

fn search(node: &impl VisitWith<Search>) -> Search {
    let mut search = Search::default();
    node.visit_with(&mut search);
    search
}

impl Visit for Search {
    fn visit_this_expr(&mut self, _: &ThisExpr) {
        self.has_this = true;
    }

    fn visit_jsx_object(&mut self, node: &JSXObject) {
        self.has_this |= node.as_ident().is_some_and(|name| name.sym == "this");
        node.visit_children_with(self);
    }

    fn visit_expr(&mut self, node: &Expr) {
        self.has_function |= is_inline_function(node) || node.is_class();
        node.visit_children_with(self);
    }

    fn visit_prop(&mut self, node: &Prop) {
        self.has_function |= matches!(node, Prop::Method(_) | Prop::Getter(_) | Prop::Setter(_));
        node.visit_children_with(self);
    }
}
