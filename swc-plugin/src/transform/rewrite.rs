//! The one walk that checks and rewrites. It tracks the open blocks; `forms/` has the rule for
//! each form.

use std::mem::replace;

use swc_core::atoms::Atom;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::bindings::{Kit, Remainder};
use super::context::{Block, FileContext, Frame, Region};
use super::forms::blocks::{open_statement_block, rewrite_block};
use super::forms::monadic::{detach_state_read, refuse_monadic_member, rewrite_monadic_call};
use super::forms::threading::{rewrite_bound, rewrite_threaded_call, rewrite_threading_member};
use super::sites::CallId;
use super::syntax::build as b;
use super::syntax::children::{is_erased, skip_what_never_runs};
use super::syntax::comments::erase_statements;
use super::syntax::lowered::is_lowered_using;
use super::syntax::shapes::*;
use super::usage::Form;
use crate::errors::{refuse, refuse_with, FirstRefusal, Message, Result};

pub struct Rewriter<'a, 'file> {
    pub file: &'a mut FileContext<'file>,
    pub blocks: Vec<Block>,
    pub frame: Frame,
    /// The call about to be visited, and the name that a function would take in its place.
    pub inferred_name: Option<(CallId, Atom)>,
    /// The call that is the latest expression statement, whose value nothing reads.
    pub statement_call: Option<CallId>,
    pub refusal: FirstRefusal,
}

/// The statement lists that differ in what `withState(state);` does there.
#[derive(Clone, Copy, PartialEq)]
enum List {
    File,
    Braces,
    Case,
}

impl<'a, 'file> Rewriter<'a, 'file> {
    pub fn new(file: &'a mut FileContext<'file>) -> Self {
        Self {
            file,
            blocks: Vec::new(),
            frame: Frame::default(),
            inferred_name: None,
            statement_call: None,
            refusal: FirstRefusal::default(),
        }
    }

    /// The nearest open block of the kit that `usage` belongs to.
    pub fn block_of(&self, kit: &Kit, usage: &Expr) -> Result<&Block> {
        let span = span_of(usage);
        let holds_usage =
            |block: &&Block| block.kit == *kit && (span.is_dummy() || block.start <= span.lo);
        if let Some(block) = self.blocks.iter().rfind(holds_usage) {
            return Ok(block);
        }
        let name = unwrap(usage).as_ident().map_or("$", |name| &name.sym);
        let message =
            if kit.family.is_some() { Message::OutsideMonadicBlock } else { Message::OutsideBlock };
        refuse_with(span, message, &[("name", name)])
    }

    pub fn expression(&mut self, mut node: Expr) -> Result<Expr> {
        node.visit_mut_with(self);
        self.refusal.take().map(|()| node)
    }

    /// Visits a block's own function, and gives its frame.
    pub fn visit_block_function(&mut self, function: &mut InlineFunction, block: Block) -> Frame {
        let frame = Frame {
            block: Some(block.variable.clone()),
            is_async: function.is_async(),
            refuses_arguments: true,
            ..Frame::default()
        };
        self.blocks.push(block);
        let frame = match function {
            InlineFunction::Arrow(it) => self.function(frame, &mut it.params, &mut it.body),
            InlineFunction::Function(FnExpr { function: it, .. }) => {
                self.function(frame, &mut it.params, &mut it.body)
            }
        };
        self.blocks.pop();
        frame
    }

    fn in_frame(&mut self, frame: Frame, visit: impl FnOnce(&mut Self)) -> Frame {
        let outer = replace(&mut self.frame, frame);
        visit(self);
        replace(&mut self.frame, outer)
    }

    /// The frame of code that has no `arguments` of its own.
    fn inner_frame(&self) -> Frame {
        Frame { refuses_arguments: self.frame.refuses_arguments, ..Frame::default() }
    }

    fn function(
        &mut self,
        frame: Frame,
        params: &mut impl VisitMutWith<Self>,
        body: &mut impl VisitMutWith<Self>,
    ) -> Frame {
        self.in_frame(Frame { region: Some(Region::Parameters), ..frame }, |rw| {
            params.visit_mut_with(rw);
            rw.frame.region = None;
            body.visit_mut_with(rw);
        })
    }

    /// Rewrites `node` if it is a form, and says whether it was one.
    fn rewrite_form(&mut self, node: &mut Expr) -> Result<bool> {
        if rewrite_threaded_call(self, node)? {
            return Ok(true);
        }
        let replacement = match node {
            Expr::Call(call) => self.rewrite_call(call)?,
            Expr::Member(member) => self.rewrite_member(member)?.map(Expr::from),
            _ => None,
        };
        Ok(replacement.map(|replacement| *node = replacement).is_some())
    }

    fn rewrite_call(&mut self, call: &mut CallExpr) -> Result<Option<Expr>> {
        let bindings = self.file.bindings;
        match callee_of(call).and_then(|callee| bindings.kit_name_of(callee)) {
            Some(name) if name.form != Form::Marker => rewrite_block(self, call, name).map(Some),
            Some(name) if name.kit.family.is_none() => {
                rewrite_bound(self, call, &name.kit).map(Some)
            }
            _ => rewrite_monadic_call(self, call),
        }
    }

    fn rewrite_member(&self, member: &MemberExpr) -> Result<Option<Ident>> {
        match self.file.bindings.marker_of(&member.obj) {
            Some(kit) if kit.family.is_some() => refuse_monadic_member(member),
            Some(kit) => rewrite_threading_member(self, member, kit).map(Some),
            None => Ok(None),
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
                Some(node) if list != List::Case => match open_statement_block(self, node, kind) {
                    Ok(false) => {}
                    opened => {
                        self.refusal.keep(opened.map(drop));
                        continue;
                    }
                },
                _ => {}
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
        match self.rewrite_form(node) {
            Ok(false) => {
                node.visit_mut_children_with(self);
                detach_state_read(self, node);
            }
            rewritten => self.refusal.keep(rewritten.map(drop)),
        }
    }

    fn visit_mut_simple_assign_target(&mut self, node: &mut SimpleAssignTarget) {
        match node.as_member().map_or(Ok(None), |member| self.rewrite_member(member)) {
            Ok(None) => node.visit_mut_children_with(self),
            Ok(Some(state)) => *node = state.into(),
            Err(refusal) => self.refusal.keep(Err(refusal)),
        }
    }

    fn visit_mut_ident(&mut self, node: &mut Ident) {
        self.refusal.keep(self.file.bindings.refuse_escape(node));
        if self.frame.refuses_arguments && node.sym == "arguments" {
            self.refusal.keep(refuse(node.span, Message::ArgumentsInBlock));
        }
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

    fn visit_mut_try_stmt(&mut self, node: &mut TryStmt) {
        let outer = self.frame.region;
        if node.handler.is_some() && !is_lowered_using(node) {
            self.frame.region = Some(Region::Try);
        }
        node.block.visit_mut_with(self);
        self.frame.region = outer;
        node.handler.visit_mut_with(self);
        self.frame.region = Some(Region::Finally);
        node.finalizer.visit_mut_with(self);
        self.frame.region = outer;
    }

    fn visit_mut_class(&mut self, node: &mut Class) {
        node.decorators.visit_mut_with(self);
        node.super_class.visit_mut_with(self);
        self.in_frame(self.inner_frame(), |rw| node.body.visit_mut_with(rw));
    }

    fn visit_mut_ts_enum_decl(&mut self, node: &mut TsEnumDecl) {
        self.in_frame(self.inner_frame(), |rw| node.members.visit_mut_with(rw));
    }

    fn visit_mut_arrow_expr(&mut self, node: &mut ArrowExpr) {
        self.function(self.inner_frame(), &mut node.params, &mut node.body);
    }

    fn visit_mut_function(&mut self, node: &mut Function) {
        node.decorators.visit_mut_with(self);
        self.function(Frame::default(), &mut node.params, &mut node.body);
    }

    fn visit_mut_constructor(&mut self, node: &mut Constructor) {
        self.function(Frame::default(), &mut node.params, &mut node.body);
    }

    // In SWC 1.15 these two hold no `Function`. Their keys belong to the frame outside.
    fn visit_mut_getter_prop(&mut self, node: &mut GetterProp) {
        let mut key = node.key.take();
        key.visit_mut_with(self);
        self.in_frame(Frame::default(), |rw| node.visit_mut_children_with(rw));
        node.key = key;
    }

    fn visit_mut_setter_prop(&mut self, node: &mut SetterProp) {
        let mut key = node.key.take();
        key.visit_mut_with(self);
        self.in_frame(Frame::default(), |rw| node.visit_mut_children_with(rw));
        node.key = key;
    }
}
