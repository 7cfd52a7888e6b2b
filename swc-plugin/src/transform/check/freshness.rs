//! Finds each `$.set` that builds on a state which a bind has changed since it was read. Where the
//! file leaves room for doubt, it finds nothing.

use std::mem::{replace, take};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::transform::analysis::edits::target_of;
use crate::transform::analysis::{uses::Role, Analysis};
use crate::transform::syntax::children::skip_what_never_runs;
use crate::transform::syntax::lowered::is_lowered_using;
use crate::transform::syntax::shapes::{callee_of, member_name, targets_of, unwrap};

type Roles = FxHashMap<Span, Role>;

/// Times count the binds that write. After a jump there is no such bind, as nothing follows.
type Time = Option<usize>;

pub fn stale_writes(program: &Program, file: &Analysis) -> FxHashSet<Span> {
    // A bind that follows a read within one `$.set` has an error of its own.
    let markers = file.uses.markers.iter().filter(|it| !it.follows_read);
    let roles: &Roles = &markers.map(|it| (it.span, it.role)).collect();
    if !roles.values().any(|role| *role == Role::Set) {
        return FxHashSet::default();
    }
    let mut walk = Freshness {
        file,
        roles,
        writers: find_writers(program, file, roles),
        stale_writes: FxHashSet::default(),
        read_at: FxHashMap::default(),
        clock: 0,
        written_at: None,
        latest_read: None,
        may_write: false,
    };
    program.visit_with(&mut walk);
    walk.stale_writes
}

fn role_of(roles: &Roles, node: &Expr) -> Option<Role> {
    let may_be_form = matches!(node, Expr::Call(_) | Expr::Yield(_)) || target_of(node).is_some();
    may_be_form.then(|| roles.get(&node.span()).copied())?
}

fn family_member<'a>(file: &Analysis, node: &'a Expr) -> Option<&'a str> {
    member_name(&node.as_member().filter(|it| file.definitions.is_family(&it.obj))?.prop)
}

fn is_writing_maker(file: &Analysis, node: &Expr) -> bool {
    matches!(family_member(file, node), Some("put" | "modify" | "mutate"))
}

/// The blocks and actions that may write the state.
fn find_writers(program: &Program, file: &Analysis, roles: &Roles) -> FxHashSet<Id> {
    let (users, pending) = Default::default();
    let mut search = WriterSearch { file, roles, owner: None, is_in_bind: false, users, pending };
    program.visit_with(&mut search);
    let mut writers = FxHashSet::default();
    while let Some(writer) = search.pending.pop() {
        search.pending.extend(search.users.remove(&writer).unwrap_or_default());
        writers.insert(writer);
    }
    writers
}

struct WriterSearch<'a> {
    file: &'a Analysis,
    roles: &'a Roles,
    owner: Option<Id>,
    /// Elsewhere a writer may be run on its own, as in `bump().eval($.get())`.
    is_in_bind: bool,
    users: FxHashMap<Id, Vec<Id>>,
    pending: Vec<Id>,
}

impl Visit for WriterSearch<'_> {
    skip_what_never_runs!(Visit);

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        let definitions = &self.file.definitions;
        let name = (node.name.as_ident())
            .filter(|name| definitions.block_named(name).is_some() || definitions.is_action(name));
        let owner = name.map(|name| name.to_id()).or_else(|| self.owner.clone());
        let outer = replace(&mut self.owner, owner);
        node.visit_children_with(self);
        self.owner = outer;
    }

    fn visit_expr(&mut self, node: &Expr) {
        if let (Expr::Ident(name), true) = (node, self.is_in_bind) {
            return self.users.entry(name.to_id()).or_default().extend(self.owner.clone());
        }
        let (role, was_in_bind) = (role_of(self.roles, node), self.is_in_bind);
        if matches!(role, Some(Role::Set | Role::Edit))
            || (was_in_bind && is_writing_maker(self.file, node))
        {
            self.pending.extend(self.owner.clone());
        }
        self.is_in_bind |= role == Some(Role::Bind);
        node.visit_children_with(self);
        self.is_in_bind = was_in_bind;
    }
}

struct Freshness<'a> {
    file: &'a Analysis,
    roles: &'a Roles,
    writers: FxHashSet<Id>,
    stale_writes: FxHashSet<Span>,
    /// When the state was read, for each constant that was made from it.
    read_at: FxHashMap<Id, usize>,
    clock: usize,
    /// The latest bind that writes, on the way to here.
    written_at: Time,
    /// The latest read of the state that the open expression builds on.
    latest_read: Time,
    /// Whether the open bind names anything that writes.
    may_write: bool,
}

impl Freshness<'_> {
    fn either<'n, N>(&mut self, branches: impl IntoIterator<Item = Option<&'n N>>)
    where
        N: VisitWith<Self> + 'n,
    {
        let (before, mut after) = (self.written_at, None);
        for branch in branches {
            self.written_at = before;
            branch.inspect(|branch| branch.visit_with(self));
            after = after.max(self.written_at);
        }
        self.written_at = after;
    }

    /// A function's binds and reads happen at times of their own.
    fn apart(&mut self, function: &impl VisitWith<Self>) {
        let (written_at, read_at) = (self.written_at.take(), take(&mut self.read_at));
        self.read_by(function);
        (self.written_at, self.read_at) = (written_at, read_at);
    }

    fn read_by(&mut self, node: &impl VisitWith<Self>) -> Time {
        let outer = self.latest_read.take();
        node.visit_children_with(self);
        replace(&mut self.latest_read, outer)
    }

    fn bind(&mut self, node: &Expr) {
        self.may_write = false;
        let read_at = self.read_by(node);
        if self.may_write {
            self.note_write();
        } else {
            // What another block gives may be the state as it is now.
            self.latest_read = self.latest_read.max(read_at.or(Some(usize::MAX)));
        }
        let action = match node {
            Expr::Yield(it) => it.arg.as_deref(),
            _ => node.as_call().and_then(|call| call.args.first()).map(|it| &*it.expr),
        };
        let callee = action.and_then(|it| callee_of(unwrap(it).as_call()?));
        if callee.and_then(|it| family_member(self.file, it)) == Some("fail") {
            self.written_at = None;
        }
    }

    fn note_write(&mut self) {
        self.clock += 1;
        self.written_at = Some(self.clock);
    }

    fn set(&mut self, call: &CallExpr) {
        let read_at = self.read_by(call);
        // To set the very state that was read is to roll back on purpose.
        let rolls_back = call.args.iter().any(|argument| unwrap(&argument.expr).is_ident());
        if !rolls_back && read_at.is_some() && read_at < self.written_at {
            self.stale_writes.insert(call.span);
        }
    }
}

impl Visit for Freshness<'_> {
    skip_what_never_runs!(Visit);

    fn visit_ident(&mut self, node: &Ident) {
        self.latest_read = self.latest_read.max(self.read_at.get(&node.to_id()).copied());
        self.may_write |= self.writers.contains(&node.to_id());
    }

    fn visit_expr(&mut self, node: &Expr) {
        match (role_of(self.roles, node), node) {
            (Some(Role::Bind), _) => self.bind(node),
            (Some(Role::Set), Expr::Call(call)) => self.set(call),
            (Some(Role::Get), _) => self.latest_read = Some(self.clock),
            (Some(Role::Edit), _) => {
                self.read_by(node);
                self.note_write();
            }
            (_, Expr::Bin(it)) if it.op.may_short_circuit() => {
                it.left.visit_with(self);
                self.either([Some(&*it.right), None]);
            }
            (_, Expr::Cond(it)) => {
                it.test.visit_with(self);
                self.either([Some(&*it.cons), Some(&*it.alt)]);
            }
            _ => {
                self.may_write |= is_writing_maker(self.file, node);
                if matches!(family_member(self.file, node), Some("get" | "gets")) {
                    self.latest_read = Some(self.clock);
                }
                node.visit_children_with(self);
            }
        }
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        let Some(read_at) = self.read_by(node) else { return };
        let mut names = Vec::new();
        targets_of(&node.name, &mut names);
        for name in names {
            // A variable that is assigned again may hold a later state.
            let time = if self.file.scopes.is_constant(&name) { read_at } else { usize::MAX };
            self.read_at.insert(name.to_id(), time);
        }
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        match node {
            Stmt::If(it) => {
                it.test.visit_with(self);
                self.either([Some(&*it.cons), it.alt.as_deref()]);
            }
            Stmt::Switch(it) => {
                it.discriminant.visit_with(self);
                self.either(it.cases.iter().map(Some).chain([None]));
            }
            Stmt::Try(it) => {
                // A `finally` is there to put things back.
                it.block.visit_with(self);
                self.either([it.handler.as_ref().filter(|_| !is_lowered_using(it)), None]);
            }
            Stmt::Return(_) | Stmt::Throw(_) | Stmt::Break(_) | Stmt::Continue(_) => {
                node.visit_children_with(self);
                self.written_at = None;
            }
            _ => node.visit_children_with(self),
        }
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.apart(node);
    }

    fn visit_function(&mut self, node: &Function) {
        self.apart(node);
    }
}
