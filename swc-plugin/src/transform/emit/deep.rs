//! A synchronous block of a deep kit counts its depth. Past a limit it runs its twin: the same body
//! as a generator, which yields each action to a driver on the heap.

use std::iter::once;
use std::mem::replace;

use swc_core::common::{util::take::Take, DUMMY_SP};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitMut, VisitMutWith, VisitWith};

use super::lifter::Lifter;
use super::r#try::keep_functions_as_vars;
use super::statements::lift_binds;
use crate::transform::context::FileContext;
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::copy::copy_of;
use crate::transform::syntax::shapes::*;

pub fn lift_deep_binds(mut lifter: Lifter, function: &mut InlineFunction) {
    let Some(code) = function.braced_body() else { return };
    let mut templates = Templates { file: lifter.file, declarations: Vec::new() };
    code.visit_mut_with(&mut templates);
    let (templates, code) = (templates.declarations, code.clone());
    let found = search(&code);
    let parameters = parameters_of(function, &found.variables);
    let mut twin = InlineFunction::Function(b::generator(parameters.clone(), code));
    lift_binds(&mut lifter, function);
    lift_binds(&mut lifter.twin(), &mut twin);

    let twin = copy_of(twin.into(), lifter.file.comments);
    let args = parameters.into_iter().map(Expr::from);
    let started = match found.uses_this {
        true => {
            b::call(b::member(DUMMY_SP, twin, "call").into(), once(b::this()).chain(args).collect())
        }
        false => b::call(twin, args.collect()),
    };

    let Some(body) = function.braced_body() else { return };
    let mut statements = body.stmts.split_off(directive_count(&body.stmts));
    keep_functions_as_vars(&lifter, &mut statements);
    let is_deep = b::unary(UnaryOp::Bang, lifter.call_run("descend", Vec::new()));
    let ascend = b::statement(DUMMY_SP, lifter.call_run("ascend", Vec::new()));
    let on_heap = lifter.file.call_helper(Helper::OnHeap, vec![lifter.run(), started]);
    body.stmts.extend(templates);
    body.stmts.extend([
        b::if_statement(is_deep, b::return_statement(DUMMY_SP, Some(on_heap)), None),
        b::try_statement(b::block(statements), None, Some(b::block(vec![ascend]))),
    ]);
}

/// A tag must get one object from a template, so both copies call it with strings that they share.
struct Templates<'a, 'file> {
    file: &'a mut FileContext<'file>,
    declarations: Vec<Stmt>,
}

impl VisitMut for Templates<'_, '_> {
    fn visit_mut_expr(&mut self, node: &mut Expr) {
        node.visit_mut_children_with(self);
        let Expr::TaggedTpl(template) = node else { return };
        let (span, name) = (template.span, self.file.names.unique("template"));
        let tag = replace(&mut *template.tag, self.file.helper(Helper::Strings));
        let values = template.tpl.exprs.iter_mut().map(|value| replace(&mut **value, b::null()));
        let args = once(name.clone().into()).chain(values).collect();
        (template.span, template.type_params) = (DUMMY_SP, None);
        self.declarations.push(b::variable(VarDeclKind::Const, name, Some(node.take())).into());
        *node = b::at(span, b::call(tag, args));
    }
}

/// The twin takes the variables that the parameters have set, as V8 is slower with those that a
/// function closes over. But a function among the defaults must go on sharing them, except for
/// those that the body declares again.
fn parameters_of(function: &InlineFunction, redeclared: &[Ident]) -> Vec<Ident> {
    let patterns: Vec<&Pat> = match function {
        InlineFunction::Arrow(it) => it.params.iter().collect(),
        InlineFunction::Function(it) => {
            it.function.params[this_count(it)..].iter().map(|param| &param.pat).collect()
        }
    };
    let mut variables = Vec::new();
    patterns.iter().for_each(|pattern| targets_of(pattern, &mut variables));
    if patterns.iter().any(|pattern| search(*pattern).has_function) {
        variables.retain(|name| redeclared.iter().any(|again| again.sym == name.sym));
    }
    variables.into_iter().map(|name| Ident { optional: false, ..name }).collect()
}

/// What a function's own code has, leaving out that of the functions in it.
#[derive(Default)]
struct Search {
    uses_this: bool,
    has_function: bool,
    /// What it declares with `var`.
    variables: Vec<Ident>,
}

fn search(node: &impl VisitWith<Search>) -> Search {
    let mut search = Search::default();
    node.visit_with(&mut search);
    search
}

impl Visit for Search {
    fn visit_this_expr(&mut self, _: &ThisExpr) {
        self.uses_this = true;
    }

    fn visit_jsx_object(&mut self, node: &JSXObject) {
        self.uses_this |= node.as_ident().is_some_and(|name| name.sym == "this");
        node.visit_children_with(self);
    }

    fn visit_var_decl(&mut self, node: &VarDecl) {
        if node.kind == VarDeclKind::Var {
            node.decls.iter().for_each(|it| targets_of(&it.name, &mut self.variables));
        }
        node.visit_children_with(self);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        let count = self.variables.len();
        self.has_function = true;
        node.visit_children_with(self);
        self.variables.truncate(count);
    }

    fn visit_function(&mut self, _: &Function) {
        self.has_function = true;
    }

    fn visit_prop(&mut self, node: &Prop) {
        match node {
            Prop::Getter(GetterProp { key, .. }) | Prop::Setter(SetterProp { key, .. }) => {
                self.has_function = true;
                key.visit_with(self);
            }
            _ => node.visit_children_with(self),
        }
    }

    fn visit_class(&mut self, node: &Class) {
        self.has_function = true;
        node.decorators.visit_with(self);
        node.super_class.visit_with(self);
        for member in &node.body {
            match member {
                ClassMember::Method(it) => it.key.visit_with(self),
                ClassMember::ClassProp(it) => it.key.visit_with(self),
                ClassMember::AutoAccessor(it) => it.key.visit_with(self),
                _ => {}
            }
        }
    }
}
