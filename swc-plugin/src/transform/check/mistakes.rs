//! The warnings: code that builds and runs, but that this one file proves to be a mistake.

use std::mem::replace;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{comments::Comments, BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::freshness::stale_writes;
use crate::errors::{Message, Report};
use crate::transform::analysis::usage::Form;
use crate::transform::analysis::{uses::Role, Analysis};
use crate::transform::syntax::children::skip_what_never_runs;
use crate::transform::syntax::shapes::*;
use crate::version::ArrowBody;

const SILENCER: &str = "state.macro-ignore";

#[rustfmt::skip]
const MAKERS: &[&str] = &[
    "pure", "from", "gets", "put", "modify", "lift", "fail", "fromState", "defer", "traverse",
    "sequence", "tailRec", "zoom", "mutate", "inspect", "supply", "fromPromise", "all", "race",
];

#[rustfmt::skip]
const COMBINATORS: &[&str] = &[
    "map", "flatMap", "zipWith", "ap", "flatten", "mapError", "orElse", "orElseIf", "recover",
    "attempt", "outcome", "catchThrown", "ensuring", "timeout", "retry",
];

const GATHERERS: &[&str] = &["all", "allSettled", "any", "race"];

pub fn check_mistakes(
    program: &Program,
    file: &Analysis,
    comments: &dyn Comments,
    report: &mut Report,
) {
    let roles = file.uses.markers.iter().map(|it| (it.span, it.role)).collect();
    let blocks = file.uses.blocks.iter().filter(|it| it.kit.is_monadic());
    program.visit_with(&mut Mistakes {
        file,
        comments,
        report,
        stale_writes: stale_writes(program, file),
        roles,
        actions: FxHashSet::default(),
        block_functions: blocks.filter_map(|it| Some(it.function.as_ref()?.span)).collect(),
        is_in_block: false,
        statements: Vec::new(),
    });
}

struct Mistakes<'a> {
    file: &'a Analysis,
    comments: &'a dyn Comments,
    report: &'a mut Report,
    stale_writes: FxHashSet<Span>,
    roles: FxHashMap<Span, Role>,
    /// The constants seen so far that hold an action.
    actions: FxHashSet<Id>,
    block_functions: FxHashSet<Span>,
    is_in_block: bool,
    /// Where each open statement starts.
    statements: Vec<BytePos>,
}

impl Mistakes<'_> {
    fn warn(&mut self, span: Span, message: Message, blanks: &[(&str, &str)]) {
        let mut comments = self.statements.iter().flat_map(|at| self.comments.get_leading(*at));
        if !comments.any(|all| all.iter().any(|it| it.text.trim_start().starts_with(SILENCER))) {
            self.report.warn(span, message, blanks);
        }
    }

    fn has_role(&self, node: &Expr, role: Role) -> bool {
        matches!(node, Expr::Call(_) | Expr::Yield(_))
            && self.roles.get(&node.span()) == Some(&role)
    }

    /// Visits each expression that may give `node` its value.
    fn each_result(&mut self, node: &Expr, visit: &impl Fn(&mut Self, &Expr)) {
        match unwrap(node) {
            Expr::Cond(it) => [&it.cons, &it.alt].iter().for_each(|it| self.each_result(it, visit)),
            Expr::Bin(it) if it.op.may_short_circuit() => self.each_result(&it.right, visit),
            Expr::Seq(it) => it.exprs.last().iter().for_each(|it| self.each_result(it, visit)),
            result => visit(self, result),
        }
    }

    fn expect_value(&mut self, node: &Expr, message: Message) {
        self.each_result(node, &|walk, result| {
            if walk.is_action(result) {
                walk.warn(result.span(), message, &[]);
            }
        });
    }

    fn is_action(&self, node: &Expr) -> bool {
        let Analysis { bindings, definitions, .. } = self.file;
        let call = match unwrap(node) {
            Expr::Ident(name) => {
                return self.actions.contains(&name.to_id()) || definitions.is_action(name)
            }
            Expr::Member(it) => {
                return definitions.is_family(&it.obj) && member_name(&it.prop) == Some("get")
            }
            Expr::Call(call) => call,
            _ => return false,
        };
        match callee_of(call) {
            Some(Expr::Ident(name)) => definitions.block_named(name).is_some(),
            Some(Expr::Call(inner)) => (callee_of(inner).and_then(|it| bindings.kit_name_of(it)))
                .is_some_and(|name| name.form == Form::StateT),
            Some(Expr::Member(it)) => {
                let name = member_name(&it.prop).unwrap_or_default();
                match definitions.is_family(&it.obj) {
                    true => MAKERS.contains(&name),
                    false => COMBINATORS.contains(&name) && self.is_action(&it.obj),
                }
            }
            _ => false,
        }
    }

    /// `Promise.all([$(a), $(b)])` has run both binds before it starts.
    fn inspect_gathering(&mut self, call: &CallExpr) -> Option<()> {
        let callee = callee_of(call)?.as_member()?;
        let name = member_name(&callee.prop).filter(|name| GATHERERS.contains(name))?;
        let object = unwrap(&callee.obj).as_ident()?;
        let list = unwrap(&call.args.first()?.expr).as_array()?;
        let elements = list.elems.iter().flatten().filter(|it| it.spread.is_none());
        let bind = elements.map(|it| unwrap(&it.expr)).find(|it| self.has_role(it, Role::Bind))?;
        let is_global = object.sym == "Promise" && self.file.scopes.is_global(object);
        is_global.then(|| self.warn(bind.span(), Message::SequentialBinds, &[("name", name)]))
    }

    fn in_function(&mut self, span: Span, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.is_in_block, self.block_functions.contains(&span));
        visit(self);
        self.is_in_block = outer;
    }
}

impl Visit for Mistakes<'_> {
    skip_what_never_runs!(Visit);

    fn visit_module_decl(&mut self, node: &ModuleDecl) {
        self.statements.push(node.span().lo);
        node.visit_children_with(self);
        self.statements.pop();
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        self.statements.push(node.span().lo);
        match node {
            Stmt::Expr(it) => self.each_result(&it.expr, &|walk, result| {
                if walk.is_action(result) {
                    walk.warn(result.span(), Message::DroppedAction, &[]);
                } else if walk.has_role(result, Role::Bound) {
                    walk.warn(result.span(), Message::UncalledFunction, &[]);
                }
            }),
            Stmt::Return(ReturnStmt { arg: Some(value), .. }) if self.is_in_block => {
                self.expect_value(value, Message::ReturnedAction);
            }
            Stmt::If(IfStmt { test, .. })
            | Stmt::While(WhileStmt { test, .. })
            | Stmt::DoWhile(DoWhileStmt { test, .. })
            | Stmt::For(ForStmt { test: Some(test), .. }) => {
                self.expect_value(test, Message::TestedAction);
            }
            _ => {}
        }
        node.visit_children_with(self);
        self.statements.pop();
    }

    fn visit_expr(&mut self, node: &Expr) {
        match node {
            Expr::Await(it) => self.expect_value(&it.arg, Message::AwaitedAction),
            Expr::Cond(CondExpr { test, .. })
            | Expr::Unary(UnaryExpr { op: UnaryOp::Bang, arg: test, .. }) => {
                self.expect_value(test, Message::TestedAction);
            }
            Expr::Bin(BinExpr { op: BinaryOp::LogicalAnd | BinaryOp::LogicalOr, left, .. })
                if self.is_action(left) =>
            {
                self.warn(span_of(left), Message::TestedAction, &[]);
            }
            Expr::Call(call) if self.stale_writes.contains(&call.span) => {
                self.warn(call.span, Message::StaleWrite, &[]);
            }
            Expr::Call(call) => _ = self.inspect_gathering(call),
            _ => {}
        }
        node.visit_children_with(self);
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        if let (Some(name), Some(value)) = (node.name.as_ident(), initializer_of(node)) {
            if self.file.scopes.is_constant(name) && self.is_action(value) {
                self.actions.insert(name.to_id());
            }
        }
        node.visit_children_with(self);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.in_function(node.span, |walk| {
            if let (true, ArrowBody::Expr(value)) = (walk.is_in_block, &*node.body) {
                walk.expect_value(value, Message::ReturnedAction);
            }
            node.visit_children_with(walk);
        });
    }

    fn visit_function(&mut self, node: &Function) {
        self.in_function(node.span, |walk| node.visit_children_with(walk));
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        self.in_function(node.span, |walk| node.visit_children_with(walk));
    }

    fn visit_getter_prop(&mut self, node: &GetterProp) {
        self.in_function(node.span, |walk| node.visit_children_with(walk));
    }
}
