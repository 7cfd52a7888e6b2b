//! The one walk behind the checks. It tracks the open blocks, and records each use where it stands.

use std::mem::replace;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::bindings::{Kit, KitName, MacroBindings, Meaning};
use super::callbacks::array_call_of;
use super::definitions::Definitions;
use super::edits::edit_of;
use super::methods::is_action_method;
use super::sites::CallId;
use super::usage::{is_deep, plain_count, spelling_of, Form};
use super::uses::*;
use crate::errors::Message;
use crate::transform::syntax::children::{is_erased, skip_what_never_runs};
use crate::transform::syntax::lowered::is_lowered_using;
use crate::transform::syntax::outlines::FunctionOutline;
use crate::transform::syntax::shapes::*;
use rustc_hash::FxHashSet;

/// The function or class body that is being visited.
#[derive(Default)]
struct Place {
    /// The block whose own function, or array callback, this is.
    block: Option<BlockId>,
    /// The `stateT` block that a `yield` here belongs to.
    yields_to: Option<BlockId>,
    implicit: ImplicitScope,
    region: Option<Region>,
    /// Set inside the argument of `$.set`: whether a `$.get()` has run there.
    has_read: Option<bool>,
    binds: usize,
    /// How many times it uses its block's `$`.
    uses: usize,
    /// How many array callbacks are open in its block, with this one.
    callbacks: usize,
    is_async_callback: bool,
}

pub fn survey(program: &Program, bindings: &MacroBindings, definitions: &Definitions) -> Uses {
    let (uses, place, plain_calls) = Default::default();
    let mut walk =
        Survey { bindings, definitions, plain_calls, uses, open: Vec::new(), place, owners: 0 };
    program.visit_with(&mut walk);
    walk.uses
}

struct Survey<'a> {
    bindings: &'a MacroBindings,
    definitions: &'a Definitions,
    /// The calls that only look like an array method's, as in `$(a.map(f).orElse(b))`.
    plain_calls: FxHashSet<Span>,
    uses: Uses,
    /// Each open block, and the position before which code is outside it, wherever SWC has moved it.
    open: Vec<(BlockId, BytePos)>,
    place: Place,
    owners: usize,
}

impl Survey<'_> {
    /// Says whether the node was a form, whose children have then been visited.
    fn form(&mut self, node: &Expr) -> bool {
        match node {
            Expr::Call(call) => {
                let Some(callee) = callee_of(call) else { return false };
                self.threaded_call(call.span, callee, &call.args) || self.call(call, callee)
            }
            Expr::OptChain(link) => (link.base.as_call())
                .is_some_and(|call| self.threaded_call(call.span, &call.callee, &call.args)),
            Expr::Member(member) => self.member(member),
            Expr::Yield(node) => self.yield_expression(node),
            _ => false,
        }
    }

    fn threaded_call(&mut self, span: Span, callee: &Expr, args: &[ExprOrSpread]) -> bool {
        let bindings = self.bindings;
        match unwrap(callee) {
            Expr::Ident(name) => {
                let Some(Meaning::Alias(alias)) = bindings.meaning_of(name) else { return false };
                self.add_marker(Role::Call, span, Some(callee), &alias.kit);
            }
            Expr::Call(inner) => {
                let marker = callee_of(inner);
                let kit = marker.and_then(|marker| bindings.marker_of(marker));
                let Some(kit) = kit.filter(|kit| !kit.is_monadic()) else { return false };
                self.add_marker(Role::Call, span, marker, kit);
                self.arguments(Form::Marker, inner);
            }
            _ => return false,
        }
        args.visit_with(self);
        true
    }

    fn call(&mut self, call: &CallExpr, callee: &Expr) -> bool {
        let Some(name) = self.bindings.kit_name_of(callee) else {
            return callee.as_member().is_some_and(|member| self.member_call(call, member));
        };
        match name.form {
            Form::DefineState | Form::DefineStateT => self.arguments(name.form, call),
            Form::Marker if name.kit.is_monadic() => {
                self.uses.calls.push(call_use(name.form, call));
                call.args.first().into_iter().for_each(|it| _ = self.note_bound_calls(&it.expr));
                self.bind(call.span, Some(callee), &name.kit, &call.args);
            }
            Form::Marker => {
                let chain = call.args.first().and_then(|it| unwrap(&it.expr).as_opt_chain());
                let index = self.add_marker(Role::Bound, call.span, Some(callee), &name.kit);
                self.uses.markers[index].chain = chain.cloned().map(Box::new);
                self.arguments(name.form, call);
            }
            _ => self.block(call, name),
        }
        true
    }

    /// `$.get()`, `$.set(state)`, `$.modify(f)` and `$.alias(f)`.
    fn member_call(&mut self, call: &CallExpr, callee: &MemberExpr) -> bool {
        let Some(kit) = self.bindings.marker_of(&callee.obj) else { return false };
        let (role, form) = match (member_name(&callee.prop), kit.is_monadic()) {
            (Some("alias"), false) => return self.alias(call),
            (Some("get"), true) => (Role::Get, Form::Get),
            (Some("set"), true) => (Role::Set, Form::Set),
            (Some("modify"), true) => (Role::Edit, Form::Modify),
            _ => return false,
        };
        self.add_marker(role, call.span, Some(&callee.obj), kit);
        let was_pending = self.place.has_read.is_some();
        match (role, &mut self.place.has_read) {
            (Role::Set, pending) => _ = pending.get_or_insert(false),
            (Role::Get, Some(has_read)) => *has_read = true,
            _ => {}
        }
        self.arguments(form, call);
        self.place.has_read.take_if(|_| !was_pending);
        true
    }

    /// The target is erased, so no form can stand in it.
    fn alias(&mut self, call: &CallExpr) -> bool {
        self.uses.calls.push(call_use(Form::Alias, call));
        if let Some(root) = self.bindings.alias_root(CallId::of(call)) {
            self.add_stray(root);
        }
        true
    }

    fn member(&mut self, node: &MemberExpr) -> bool {
        let Some(kit) = self.bindings.marker_of(&node.obj) else { return false };
        match (member_name(&node.prop), kit.is_monadic()) {
            (Some("state"), false) => {
                self.add_marker(Role::State, node.span, Some(&node.obj), kit);
            }
            (Some("signal"), true) => {
                self.add_marker(Role::Signal, node.span, Some(&node.obj), kit);
            }
            (name, is_monadic) => {
                let name = name.map(Into::into);
                self.uses.strays.push(Stray::Member { span: node.span, name, is_monadic });
            }
        }
        true
    }

    fn edit(&mut self, node: &Expr) -> bool {
        let Some(edit) = edit_of(self.bindings, node) else { return false };
        self.add_marker(Role::Edit, node.span(), Some(edit.marker), edit.kit);
        edit.path.iter().for_each(|member| member.prop.visit_with(self));
        match node {
            Expr::Assign(it) => it.right.visit_with(self),
            Expr::Call(it) => it.args.visit_with(self),
            _ => {}
        }
        true
    }

    /// What an editing method gives may be a part of the state, which a path could change in place.
    fn path_after_edit(&mut self, node: &Expr) -> bool {
        let member = node.as_member().or_else(|| node.as_opt_chain()?.base.as_member());
        member.is_some_and(|member| self.member_after_edit(member))
    }

    fn member_after_edit(&mut self, member: &MemberExpr) -> bool {
        let object = unwrap(&member.obj);
        let is_misuse = object.is_call() && edit_of(self.bindings, object).is_some();
        self.uses.misuses.extend(is_misuse.then_some((member.span, Message::CallInEditPath)));
        is_misuse
    }

    fn note_bound_calls(&mut self, action: &Expr) -> Option<()> {
        let call = unwrap(action).as_call()?;
        let callee =
            callee_of(call).filter(|it| plain_member_name(it).is_some_and(is_action_method))?;
        self.plain_calls.insert(call.span);
        self.note_bound_calls(&callee.as_member()?.obj)
    }

    /// `delete a?.b` and `(a?.b)()` need the chain whole, so no loop can be taken out of it.
    fn note_reference(&mut self, node: &Expr) -> Option<()> {
        let mut chain = match node {
            Expr::Call(call) => callee_of(call)?,
            Expr::TaggedTpl(TaggedTpl { tag: it, .. })
            | Expr::Unary(UnaryExpr { op: UnaryOp::Delete, arg: it, .. }) => it,
            _ => return None,
        };
        unwrap(chain).as_opt_chain()?.base.as_member()?;
        loop {
            let part = unwrap(chain).as_opt_chain()?;
            self.plain_calls.insert(part.span);
            let callee = part.base.as_call().map(|call| &call.callee);
            chain = callee.or_else(|| Some(&part.base.as_member()?.obj))?;
        }
    }

    /// An arrow that an array method calls at once is as good as a part of the block around it.
    fn array_call(&mut self, node: &Expr) -> Option<()> {
        let block = self.place.block.filter(|it| self.uses.blocks[*it].kit.is_monadic())?;
        let call = array_call_of(node).filter(|_| !self.plain_calls.contains(&node.span()))?;
        let arrow = call.callback.as_arrow()?;
        if self.definitions.gives_action(self.bindings, call.list, &FxHashSet::default()) {
            return None;
        }
        call.list.visit_with(self);
        let Place { region, has_read, .. } = self.place;
        let callbacks = self.place.callbacks + 1;
        let blank = Place { implicit: self.place.implicit.clone(), ..Place::default() };
        let inner = match arrow.is_async {
            true => Place { is_async_callback: true, ..blank },
            false => Place { block: Some(block), region, has_read, callbacks, ..blank },
        };
        let inner = self.parameters_and_body(inner, &arrow.params, &arrow.body);
        if inner.uses > 0 {
            let BlockUse { kit, function, deep_level, .. } = &self.uses.blocks[block];
            let is_copied = kit.is_deep && function.as_ref().is_some_and(|it| !it.is_async);
            let deep_level = if is_copied { deep_level + callbacks } else { 0 };
            self.uses
                .callbacks
                .insert(arrow.span, CallbackUse { binds: inner.binds > 0, deep_level });
            self.place.uses += inner.uses;
            self.place.binds += inner.binds;
            self.place.has_read = inner.has_read;
        }
        call.rest.visit_with(self);
        Some(())
    }

    fn yield_expression(&mut self, node: &YieldExpr) -> bool {
        let Some(block) = self.place.yields_to else { return false };
        if node.delegate {
            node.arg.iter().for_each(|action| _ = self.note_bound_calls(action));
            self.bind(node.span, None, &self.uses.blocks[block].kit.clone(), &node.arg);
        } else {
            self.uses.misuses.push((node.span, Message::BareYield));
        }
        node.delegate
    }

    fn bind(&mut self, span: Span, marker: Option<&Expr>, kit: &Kit, of: &impl VisitWith<Self>) {
        let index = self.add_marker(Role::Bind, span, marker, kit);
        of.visit_with(self);
        self.uses.markers[index].follows_read = self.place.has_read == Some(true);
        self.place.binds += 1;
    }

    fn arguments(&mut self, form: Form, call: &CallExpr) {
        self.uses.calls.push(call_use(form, call));
        call.args.visit_with(self);
    }

    /// With the wrong arguments, any function among them is taken for the block's.
    fn block(&mut self, call: &CallExpr, callee: &KitName) {
        let is_function = |it: &ExprOrSpread| is_inline_function(unwrap(&it.expr));
        let chosen = call.args.iter().rposition(is_function).or(call.args.len().checked_sub(1));
        for (_, other) in call.args.iter().enumerate().filter(|(at, _)| Some(*at) != chosen) {
            other.visit_with(self);
        }
        let argument = chosen.map(|at| unwrap(&call.args[at].expr));
        let block = self.open_block(call, callee, argument, BytePos::DUMMY);
        match argument {
            Some(Expr::Arrow(it)) => self.function(true, Some(block), &it.params, &it.body),
            Some(Expr::Fn(FnExpr { function: it, .. })) => {
                self.function(false, Some(block), &it.params, &it.body);
            }
            Some(other) => other.visit_with(self),
            None => {}
        }
        self.open.pop();
    }

    /// Leaves the block of a `withState(state);` statement open, and says whether it was one.
    fn statement_block(&mut self, node: &Stmt) -> bool {
        let Some((call, callee)) = self.bindings.statement_block_of(node) else { return false };
        call.args.visit_with(self);
        let block = self.open_block(call, callee, None, call.span.hi);
        self.uses.blocks[block].is_statement = true;
        true
    }

    fn open_block(
        &mut self,
        call: &CallExpr,
        KitName { form, kit }: &KitName,
        argument: Option<&Expr>,
        start: BytePos,
    ) -> BlockId {
        let outer_level = self.open.last().map_or(0, |(it, _)| self.uses.blocks[*it].deep_level);
        let block = self.uses.blocks.len();
        self.uses.blocks.push(BlockUse {
            call: call_use(*form, call),
            kit: kit.clone(),
            is_statement: false,
            last: call.args.last().map(|last| span_of(&last.expr)),
            function: argument.and_then(FunctionOutline::of),
            deep_level: outer_level + usize::from(kit.is_deep),
        });
        self.open.push((block, start));
        block
    }

    fn function(
        &mut self,
        is_arrow: bool,
        block: Option<BlockId>,
        params: &impl VisitWith<Self>,
        body: &impl VisitWith<Self>,
    ) {
        let mut implicit = if is_arrow { self.place.implicit.clone() } else { self.new_owner() };
        implicit.blocks.extend(block);
        let yields_to = block.filter(|block| self.uses.blocks[*block].kit.is_monadic());
        self.parameters_and_body(
            Place { block, yields_to, implicit, ..Place::default() },
            params,
            body,
        );
    }

    fn parameters_and_body(
        &mut self,
        inner: Place,
        params: &impl VisitWith<Self>,
        body: &impl VisitWith<Self>,
    ) -> Place {
        let outer = replace(&mut self.place, inner);
        let region = self.place.region.replace(Region::Parameters);
        params.visit_with(self);
        self.place.region = region;
        body.visit_with(self);
        replace(&mut self.place, outer)
    }

    fn new_owner(&mut self) -> ImplicitScope {
        self.owners += 1;
        ImplicitScope { owner: self.owners, blocks: Vec::new() }
    }

    fn in_place(&mut self, place: Place, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.place, place);
        visit(self);
        self.place = outer;
    }

    /// A field's value and a static block each run as a method does.
    fn in_member(&mut self, visit: impl FnOnce(&mut Self)) {
        let implicit = self.new_owner();
        self.in_place(Place { implicit, ..Place::default() }, visit);
    }

    fn in_class_body(&mut self, members: &impl VisitWith<Self>) {
        let (yields_to, implicit) = (self.place.yields_to, self.place.implicit.clone());
        let place = Place { yields_to, implicit, ..Place::default() };
        self.in_place(place, |walk| members.visit_with(walk));
    }

    fn statements<S: Statement + VisitWith<Self>>(&mut self, all: &[S], is_file: bool) {
        let depth = self.open.len();
        self.each(all, is_file);
        self.open.truncate(depth);
    }

    fn each<S: Statement + VisitWith<Self>>(&mut self, all: &[S], is_file: bool) {
        for item in all {
            match item.statement() {
                // SWC moves a file's functions out of this `try`, and they still need its states.
                Some(Stmt::Try(node)) if is_file && is_lowered_using(node) => {
                    self.each(&node.block.stmts, false);
                }
                Some(node) if self.statement_block(node) => {}
                _ => item.visit_with(self),
            }
        }
    }

    /// A `yield*` has no marker but itself. Gives the index of the use.
    fn add_marker(&mut self, role: Role, span: Span, marker: Option<&Expr>, kit: &Kit) -> usize {
        let holds_use = |(block, start): &&(BlockId, BytePos)| {
            self.uses.blocks[*block].kit == *kit && (span.is_dummy() || *start <= span.lo)
        };
        let block = self.open.iter().rfind(holds_use).map(|(block, _)| *block);
        self.place.uses += usize::from(self.place.block == block);
        self.uses.markers.push(MarkerUse {
            role,
            span,
            marker: marker.map_or(span, span_of),
            spelling: marker.map(spelling_of).unwrap_or_default(),
            kit: kit.clone(),
            block,
            is_nested: self.place.block != block,
            is_in_async_callback: self.place.is_async_callback,
            region: self.place.region,
            follows_read: role == Role::Edit && self.place.has_read == Some(true),
            chain: None,
        });
        self.uses.markers.len() - 1
    }

    fn add_stray(&mut self, node: &Ident) {
        if self.bindings.meaning_of(node).is_some() {
            self.uses.strays.push(Stray::Name(node.clone()));
        }
    }

    fn add_implicit(&mut self, name: &'static str, span: Span, variable: Option<Ident>) {
        let scope = self.place.implicit.clone();
        self.uses.implicits.push(ImplicitUse { name, span, variable, scope });
    }
}

fn call_use(form: Form, call: &CallExpr) -> CallUse {
    let bad_options = call.args.get(1).filter(|options| is_deep(options).is_none());
    CallUse {
        form,
        id: CallId::of(call),
        span: call.span,
        count: plain_count(&call.args),
        bad_options: bad_options.map(|options| span_of(&options.expr)),
    }
}

impl Visit for Survey<'_> {
    skip_what_never_runs!(Visit);

    fn visit_expr(&mut self, node: &Expr) {
        self.note_reference(node);
        let is_visited = self.path_after_edit(node) || self.form(node) || self.edit(node);
        if !is_visited && self.array_call(node).is_none() {
            node.visit_children_with(self);
        }
    }

    fn visit_simple_assign_target(&mut self, node: &SimpleAssignTarget) {
        if !node.as_member().is_some_and(|it| self.member_after_edit(it) || self.member(it)) {
            node.visit_children_with(self);
        }
    }

    fn visit_ident(&mut self, node: &Ident) {
        if node.sym == "arguments" {
            self.add_implicit("arguments", node.span, Some(node.clone()));
        }
        self.add_stray(node);
    }

    fn visit_super(&mut self, node: &Super) {
        self.add_implicit("super", node.span, None);
    }

    fn visit_meta_prop_expr(&mut self, node: &MetaPropExpr) {
        if node.kind == MetaPropKind::NewTarget {
            self.add_implicit("new.target", node.span, None);
        }
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        let call = initializer_of(node).and_then(Expr::as_call);
        // The names that such a declarator introduces are no uses.
        if !call.is_some_and(|call| self.bindings.declarators.contains_key(&CallId::of(call))) {
            node.name.visit_with(self);
        }
        node.init.visit_with(self);
    }

    fn visit_module_decl(&mut self, node: &ModuleDecl) {
        if !is_erased(node) {
            node.visit_children_with(self);
        }
    }

    fn visit_module(&mut self, node: &Module) {
        self.statements(&node.body, true);
    }

    fn visit_script(&mut self, node: &Script) {
        self.statements(&node.body, true);
    }

    fn visit_module_items(&mut self, items: &[ModuleItem]) {
        self.statements(items, false);
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        self.statements(statements, false);
    }

    fn visit_switch_case(&mut self, node: &SwitchCase) {
        node.test.visit_with(self);
        node.cons.iter().for_each(|statement| statement.visit_with(self));
    }

    fn visit_try_stmt(&mut self, node: &TryStmt) {
        let Place { region, binds, .. } = self.place;
        if node.handler.is_some() && !is_lowered_using(node) {
            self.place.region = Some(Region::Try);
        }
        node.block.visit_with(self);
        self.place.region = region;
        node.handler.visit_with(self);
        if self.place.binds > binds {
            self.uses.finalizers.extend(node.finalizer.clone());
        }
        node.finalizer.visit_with(self);
    }

    fn visit_class(&mut self, node: &Class) {
        node.decorators.visit_with(self);
        node.super_class.visit_with(self);
        self.in_class_body(&node.body);
    }

    fn visit_ts_enum_decl(&mut self, node: &TsEnumDecl) {
        self.in_class_body(&node.members);
    }

    fn visit_static_block(&mut self, node: &StaticBlock) {
        self.in_member(|walk| node.body.visit_with(walk));
    }

    fn visit_class_prop(&mut self, node: &ClassProp) {
        node.decorators.visit_with(self);
        node.key.visit_with(self);
        self.in_member(|walk| node.value.visit_with(walk));
    }

    fn visit_private_prop(&mut self, node: &PrivateProp) {
        node.decorators.visit_with(self);
        self.in_member(|walk| node.value.visit_with(walk));
    }

    fn visit_auto_accessor(&mut self, node: &AutoAccessor) {
        node.decorators.visit_with(self);
        node.key.visit_with(self);
        self.in_member(|walk| node.value.visit_with(walk));
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.function(true, None, &node.params, &node.body);
    }

    fn visit_function(&mut self, node: &Function) {
        node.decorators.visit_with(self);
        self.function(false, None, &node.params, &node.body);
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        self.function(false, None, &node.params, &node.body);
    }

    // In SWC 1.15 these two hold no `Function`. Their keys belong to the place outside.
    #[cfg(feature = "swc-1-15")]
    fn visit_getter_prop(&mut self, node: &GetterProp) {
        node.key.visit_with(self);
        self.in_member(|walk| node.body.visit_with(walk));
    }

    #[cfg(feature = "swc-1-15")]
    fn visit_setter_prop(&mut self, node: &SetterProp) {
        node.key.visit_with(self);
        self.function(false, None, &node.param, &node.body);
    }
}
