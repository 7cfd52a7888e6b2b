//! The walk that rewrites a checked file. It tracks the open blocks; the files beside this one have
//! the rule for each form.

mod blocks;
mod callbacks;
mod edits;
pub mod marks;
mod monadic;
mod returns;
mod threading;

use std::mem::replace;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span, SyntaxContext, DUMMY_SP};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::analysis::bindings::{Kit, Remainder};
use super::analysis::sites::CallId;
use super::analysis::usage::Form;
use super::context::FileContext;
use super::syntax::build as b;
use super::syntax::children::{is_erased, skip_what_never_runs};
use super::syntax::comments::erase_statements;
use super::syntax::lowered::is_lowered_using;
use super::syntax::shapes::*;
use blocks::{open_statement_block, rewrite_block};
use callbacks::rewrite_array_call;
use edits::rewrite_edit;
use monadic::{
    detach_state_read, rewrite_monadic_call, rewrite_signal, rewrite_super_key, rewrite_yield,
};
use threading::{rewrite_bound, rewrite_state, rewrite_threaded_call};

/// A function whose binds are yet to be written as statements: a block's, or an array callback.
#[derive(Clone)]
pub struct Body {
    pub kit: Kit,
    /// The variable that has the run cell. The temporaries share its syntax context.
    pub run: Ident,
    pub is_async: bool,
}

/// By the syntax context of each one's run cell.
pub type Bodies = FxHashMap<SyntaxContext, Body>;

#[derive(Clone)]
pub struct Block {
    pub kit: Kit,
    /// The variable that has the state, or a `stateT` block's run cell.
    pub variable: Ident,
    /// Code before this position is outside the block, wherever SWC has moved it.
    pub start: BytePos,
}

impl Block {
    pub fn new(kit: &Kit, variable: Ident) -> Self {
        Self { kit: kit.clone(), variable, start: BytePos::DUMMY }
    }
}

/// The function that is being visited.
#[derive(Default)]
pub struct Place {
    /// The block whose own function, or array callback, this is.
    pub block: Option<Block>,
    pub is_async: bool,
    /// How many expressions run an action.
    pub binds: usize,
    /// The variables to declare at its top.
    variables: Vec<Ident>,
}

impl Place {
    /// The run cell, in a `stateT` block's own function.
    pub fn run(&self) -> Option<&Ident> {
        self.block.as_ref().filter(|block| block.kit.is_monadic()).map(|block| &block.variable)
    }
}

/// Rewrites every form, and gives the functions that bind.
pub fn rewrite(program: &mut Program, file: &mut FileContext) -> Bodies {
    let (bodies, blocks, place) = Default::default();
    let mut rw =
        Rewriter { file, bodies, blocks, place, inferred_name: None, statement_call: None };
    program.visit_mut_with(&mut rw);
    rw.bodies
}

pub struct Rewriter<'a, 'file> {
    bodies: Bodies,
    pub file: &'a mut FileContext<'file>,
    pub blocks: Vec<Block>,
    pub place: Place,
    /// The call about to be visited, and the name that a function would take in its place.
    pub inferred_name: Option<(CallId, Atom)>,
    /// The call that is the latest expression statement, whose value nothing reads.
    pub statement_call: Option<CallId>,
}

/// The statement lists that differ in what `withState(state);` does there.
#[derive(Clone, Copy, PartialEq)]
enum List {
    File,
    Braces,
    Case,
}

impl Rewriter<'_, '_> {
    pub fn add_body(&mut self, body: Body) {
        self.bodies.insert(body.run.ctxt, body);
    }

    /// A variable for an expression to keep a value in.
    pub fn new_variable(&mut self, stem: &str) -> Ident {
        let name = self.file.names.unique(stem);
        self.place.variables.push(name.clone());
        name
    }

    /// The variable of the nearest open block of `kit` around `usage`.
    pub fn variable_of(&self, kit: &Kit, usage: Span) -> Ident {
        let holds_usage =
            |block: &&Block| block.kit == *kit && (usage.is_dummy() || block.start <= usage.lo);
        self.blocks.iter().rfind(holds_usage).expect("the checks found a block").variable.clone()
    }

    pub fn expression(&mut self, mut node: Expr) -> Expr {
        node.visit_mut_with(self);
        node
    }

    /// Visits a block's own function, or an array callback in it.
    pub fn visit_block_function(&mut self, function: &mut InlineFunction, block: Block) -> Place {
        let place =
            Place { block: Some(block.clone()), is_async: function.is_async(), ..Place::default() };
        self.blocks.push(block);
        let place = self.in_place(place, |rw| match function {
            InlineFunction::Arrow(it) => it.visit_mut_children_with(rw),
            InlineFunction::Function(it) => it.function.visit_mut_children_with(rw),
        });
        self.blocks.pop();
        let variables: Vec<_> =
            place.variables.iter().map(|it| b::declarator(it.clone(), None)).collect();
        if let Some(body) = (!variables.is_empty()).then(|| function.braced_body()).flatten() {
            let declaration = b::declaration(DUMMY_SP, VarDeclKind::Let, variables);
            body.stmts.insert(directive_count(&body.stmts), declaration.into());
        }
        place
    }

    fn in_place(&mut self, place: Place, visit: impl FnOnce(&mut Self)) -> Place {
        let outer = replace(&mut self.place, place);
        visit(self);
        replace(&mut self.place, outer)
    }

    /// Rewrites `node` if it is a form, and says whether it was one.
    fn rewrite_form(&mut self, node: &mut Expr) -> bool {
        if rewrite_threaded_call(self, node) {
            return true;
        }
        let is_in_block = self.place.run().is_some();
        let early = is_in_block
            .then(|| rewrite_edit(self, node).or_else(|| rewrite_array_call(self, node)));
        let replacement = early.flatten().or_else(|| match node {
            Expr::Call(call) => self.rewrite_call(call),
            Expr::Member(it) => {
                rewrite_signal(self, it).or_else(|| rewrite_state(self, it).map(Expr::from))
            }
            Expr::Yield(node) => rewrite_yield(self, node),
            _ => None,
        });
        replacement.map(|replacement| *node = replacement).is_some()
    }

    fn rewrite_call(&mut self, call: &mut CallExpr) -> Option<Expr> {
        let bindings = self.file.bindings;
        match callee_of(call).and_then(|callee| bindings.kit_name_of(callee)) {
            Some(name) if name.form != Form::Marker => Some(rewrite_block(self, call, name)),
            Some(name) if !name.kit.is_monadic() => Some(rewrite_bound(self, call, &name.kit)),
            _ => rewrite_monadic_call(self, call),
        }
    }

    /// Calling a `stateT` block runs nothing, so in `a = stateT(...)()` the block is named too.
    fn visit_named(&mut self, name: Option<&str>, value: &mut Expr) {
        if let (Some(name), Expr::Call(call)) = (name, unwrap(value)) {
            let block = callee_of(call).and_then(Expr::as_call).filter(|inner| {
                let name = callee_of(inner).and_then(|it| self.file.bindings.kit_name_of(it));
                name.is_some_and(|name| name.form == Form::StateT)
            });
            self.inferred_name = Some((CallId::of(block.unwrap_or(call)), name.into()));
        }
        value.visit_mut_with(self);
        self.inferred_name = None;
    }

    fn visit_statements<S: Statement + VisitMutWith<Self>>(
        &mut self,
        all: &mut Vec<S>,
        list: List,
    ) {
        let depth = self.blocks.len();
        self.visit_each(all, list, VarDeclKind::Const);
        self.blocks.truncate(depth);
    }

    /// Leaves open the blocks that `withState` statements open, whose states get the given kind.
    fn visit_each<S>(&mut self, statements: &mut Vec<S>, list: List, kind: VarDeclKind)
    where
        S: Statement + VisitMutWith<Self>,
    {
        for item in statements.iter_mut() {
            match item.statement_mut() {
                Some(Stmt::Decl(Decl::Var(node))) => self.erase_macro_declarators(node),
                // SWC moves a file's functions out of this `try`, and they still need its states.
                Some(Stmt::Try(node)) if list == List::File && is_lowered_using(node) => {
                    self.visit_each(&mut node.block.stmts, List::Braces, VarDeclKind::Var);
                    continue;
                }
                _ => {}
            }
            let statement = item.statement_mut().filter(|_| list != List::Case);
            if statement.is_some_and(|node| open_statement_block(self, node, kind)) {
                continue;
            }
            item.visit_mut_with(self);
        }
        erase_statements(
            statements,
            self.file.comments,
            |item| matches!(item.statement(), Some(Stmt::Decl(Decl::Var(node))) if node.decls.is_empty()),
        );
    }

    fn erase_macro_declarators(&mut self, node: &mut VarDecl) {
        node.decls.retain_mut(|declarator| {
            let Some(Expr::Call(call)) = initializer_mut(declarator) else { return true };
            let (name, value) = match self.file.bindings.declarators.get(&CallId::of(call)) {
                None => return true,
                Some(Remainder::Nothing) => return false,
                Some(Remainder::Family(family)) => (family, *call.args.remove(0).expr),
                Some(Remainder::Getter { getter, root }) => {
                    (getter, b::arrow(Vec::new(), root.clone().into()))
                }
            };
            *declarator = b::declarator(name.clone(), Some(value));
            true
        });
    }
}

impl VisitMut for Rewriter<'_, '_> {
    skip_what_never_runs!(VisitMut);

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        if !self.rewrite_form(node) {
            node.visit_mut_children_with(self);
            detach_state_read(self, node);
        }
    }

    fn visit_mut_simple_assign_target(&mut self, node: &mut SimpleAssignTarget) {
        match node.as_member().and_then(|member| rewrite_state(self, member)) {
            Some(state) => *node = state.into(),
            None => node.visit_mut_children_with(self),
        }
    }

    fn visit_mut_super_prop(&mut self, node: &mut SuperProp) {
        node.as_mut_computed().into_iter().for_each(|key| rewrite_super_key(self, &mut key.expr));
    }

    fn visit_mut_expr_stmt(&mut self, node: &mut ExprStmt) {
        self.statement_call = unwrap(&node.expr).as_call().map(CallId::of);
        node.expr.visit_mut_with(self);
        self.statement_call = None;
    }

    fn visit_mut_var_declarator(&mut self, node: &mut VarDeclarator) {
        node.name.visit_mut_with(self);
        if let Some(value) = &mut node.init {
            self.visit_named(node.name.as_ident().map(|name| &*name.sym), value);
        }
    }

    fn visit_mut_assign_expr(&mut self, node: &mut AssignExpr) {
        let wrapped = || unwrap(wrapped_target(node.left.as_simple()?)?).as_ident();
        let name = node.left.as_ident().map(|name| &name.id).or_else(wrapped);
        let name = name.map(|name| name.sym.clone());
        node.left.visit_mut_with(self);
        self.visit_named(name.as_deref(), &mut node.right);
    }

    fn visit_mut_assign_pat(&mut self, node: &mut AssignPat) {
        node.left.visit_mut_with(self);
        self.visit_named(node.left.as_ident().map(|name| &*name.sym), &mut node.right);
    }

    fn visit_mut_assign_pat_prop(&mut self, node: &mut AssignPatProp) {
        node.key.visit_mut_with(self);
        if let Some(value) = &mut node.value {
            self.visit_named(Some(&node.key.sym), value);
        }
    }

    fn visit_mut_key_value_prop(&mut self, node: &mut KeyValueProp) {
        node.key.visit_mut_with(self);
        self.visit_named(key_name(&node.key), &mut node.value);
    }

    fn visit_mut_class_prop(&mut self, node: &mut ClassProp) {
        node.decorators.visit_mut_with(self);
        node.key.visit_mut_with(self);
        if let Some(value) = &mut node.value {
            self.visit_named(key_name(&node.key), value);
        }
    }

    fn visit_mut_module_decl(&mut self, node: &mut ModuleDecl) {
        match node {
            ModuleDecl::ExportDefaultExpr(it) => self.visit_named(Some("default"), &mut it.expr),
            _ if is_erased(node) => {}
            _ => node.visit_mut_children_with(self),
        }
    }

    fn visit_mut_module(&mut self, node: &mut Module) {
        self.visit_statements(&mut node.body, List::File);
    }

    fn visit_mut_script(&mut self, node: &mut Script) {
        self.visit_statements(&mut node.body, List::File);
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        self.visit_statements(items, List::Braces);
    }

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        self.visit_statements(statements, List::Braces);
    }

    fn visit_mut_switch_case(&mut self, node: &mut SwitchCase) {
        node.test.visit_mut_with(self);
        self.visit_statements(&mut node.cons, List::Case);
    }

    // Only a `yield` asks which function it is in, so the kinds that cannot have one need no place.
    fn visit_mut_function(&mut self, node: &mut Function) {
        node.decorators.visit_mut_with(self);
        self.in_place(Place::default(), |rw| {
            node.params.visit_mut_with(rw);
            node.body.visit_mut_with(rw);
        });
    }
}
