//! The warnings: code that builds and runs, but that this one file proves to be a mistake.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{comments::Comments, BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::freshness::stale_writes;
use crate::errors::{Message, Report};
use crate::transform::analysis::callbacks::array_call_of;
use crate::transform::analysis::edits::target_of;
use crate::transform::analysis::{uses::Role, Analysis};
use crate::transform::syntax::children::skip_what_never_runs;
use crate::transform::syntax::shapes::*;
use crate::version::{ArrowBody, Braced};

const SILENCER: &str = "state.macro-ignore";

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
        block_functions: blocks
            .filter_map(|it| it.function.as_ref())
            .map(|it| (it.span, it.is_async))
            .collect(),
        is_in_async_block: false,
        loop_subject: Span::default(),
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
    /// The constants seen so far that are an action.
    actions: FxHashSet<Id>,
    /// Whether each is async.
    block_functions: FxHashMap<Span, bool>,
    is_in_async_block: bool,
    /// What the latest `for...of` goes through.
    loop_subject: Span,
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
        self.file.definitions.gives_action(&self.file.bindings, node, &self.actions)
    }

    /// `$.get().gold += 1` changes every earlier state too. A ref's value is there to be changed.
    fn inspect_change(&mut self, node: &Expr) -> Option<()> {
        let mut part = target_of(node)?;
        while member_name(&part.prop) != Some("value") {
            let object = unwrap(&part.obj);
            if self.has_role(object, Role::Get) {
                self.warn(node.span(), Message::ChangedInPlace, &[]);
            }
            part = object.as_member()?;
        }
        None
    }

    /// In `Promise.all([$(a), $(b)])` an async block has awaited both binds before it starts.
    fn inspect_gathering(&mut self, call: &CallExpr) -> Option<()> {
        let callee = callee_of(call).filter(|_| self.is_in_async_block)?.as_member()?;
        let name = member_name(&callee.prop).filter(|name| GATHERERS.contains(name))?;
        let object = unwrap(&callee.obj).as_ident()?;
        let items = items_of(unwrap(&call.args.first()?.expr))?;
        let bind = items.into_iter().map(unwrap).find(|it| self.has_role(it, Role::Bind))?;
        let is_global = object.sym == "Promise" && self.file.scopes.is_global(object);
        is_global.then(|| self.warn(bind.span(), Message::SequentialBinds, &[("name", name)]))
    }

    /// `forEach` drops what its callback gives.
    fn inspect_for_each(&mut self, node: &Expr) -> Option<()> {
        let call = array_call_of(node).filter(|call| call.method == "forEach")?;
        let ArrowBody::Expr(value) = &*call.callback.as_arrow()?.body else { return None };
        self.expect_value(value, Message::DroppedAction);
        Some(())
    }

    /// In `list.map(function* () { yield* action })`, nothing runs the generators.
    fn inspect_generator(&mut self, node: &Expr) -> Option<()> {
        let call =
            array_call_of(node).filter(|_| self.is_in_block && node.span() != self.loop_subject)?;
        let function = &call.callback.as_fn_expr()?.function;
        let gives_generators = matches!(call.method, "map" | "flatMap" | "reduce" | "reduceRight");
        let mut search = YieldSearch { walk: self, gives_generators, found: false };
        function.body.visit_with(&mut search);
        search.found.then(|| self.warn(function.span, Message::GeneratorCallback, &[]))
    }

    fn in_function(&mut self, span: Span, visit: impl FnOnce(&mut Self)) {
        let outer = (self.is_in_block, self.is_in_async_block);
        let is_async = self.block_functions.get(&span).copied();
        self.is_in_block = is_async.is_some();
        if !self.file.uses.callbacks.contains_key(&span) {
            self.is_in_async_block = is_async == Some(true);
        }
        visit(self);
        (self.is_in_block, self.is_in_async_block) = outer;
    }
}

/// The items of a list that is written out, or what the callback of a `map` gives.
fn items_of(list: &Expr) -> Option<Vec<&Expr>> {
    if let Expr::Array(it) = list {
        let elements = it.elems.iter().flatten().filter(|it| it.spread.is_none());
        return Some(elements.map(|it| &*it.expr).collect());
    }
    let call = array_call_of(list).filter(|call| list.is_call() && call.method == "map")?;
    Some(vec![match &*call.callback.as_arrow()?.body {
        ArrowBody::Expr(value) => value,
        Braced(body) => body.stmts.last()?.as_return_stmt()?.arg.as_ref()?,
        _ => return None,
    }])
}

/// Looks for a `yield*` that was meant as a bind.
struct YieldSearch<'a, 'file> {
    walk: &'a Mistakes<'file>,
    gives_generators: bool,
    found: bool,
}

impl Visit for YieldSearch<'_, '_> {
    fn visit_function(&mut self, _: &Function) {}

    fn visit_yield_expr(&mut self, node: &YieldExpr) {
        let is_action = node.arg.as_ref().is_some_and(|it| self.walk.is_action(it));
        self.found |= node.delegate && (!self.gives_generators || is_action);
        node.visit_children_with(self);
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
            Stmt::ForOf(it) => self.loop_subject = span_of(&it.right),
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
            Expr::Call(call) => {
                self.inspect_for_each(node);
                self.inspect_generator(node);
                self.inspect_gathering(call);
            }
            _ => _ = self.inspect_change(node),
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
