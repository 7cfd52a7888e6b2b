//! What the rewrite may assume of a variable. Where in doubt, every answer is no.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::*;

use super::resolve::resolve;
use super::sites::Sites;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    Fixed,
    /// Can change with no assignment in sight, as a `var` or a named import can.
    Live,
    #[default]
    Global,
}

#[derive(Default)]
pub struct Binding {
    pub kind: Kind,
    pub scope: ScopeId,
    /// Every mention but the declaration.
    pub references: Vec<(Span, ScopeId)>,
    pub reassigned: bool,
    /// The position from which it has its value; `HOISTED` if it always has.
    pub ready_at: BytePos,
}

pub const HOISTED: BytePos = BytePos::DUMMY;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ScopeId(pub usize);

#[derive(Default)]
pub struct Scope {
    /// The file's own scope, which is scope 0, is its own parent.
    pub parent: ScopeId,
    /// The functions declared here, in the order of the source.
    pub hoisted: Vec<Span>,
    /// Whether this holds parameters that `arguments` can assign.
    pub has_aliases: bool,
    /// Whether other code can assign what is no `const` here: in a script's top, or a namespace.
    pub is_shared: bool,
    /// Whether this is a `switch`, which can jump past a declaration.
    pub has_jumps: bool,
}

#[derive(Default)]
pub struct Scopes {
    /// The members that are assigned, updated or deleted.
    pub written: FxHashSet<Span>,
    /// Whether the file has a `with`, under which a name may stand for a property.
    pub has_with: bool,
    pub(super) has_eval: bool,
    pub(super) bindings: FxHashMap<Id, Binding>,
    pub(super) all: Vec<Scope>,
    pub(super) declared: FxHashSet<(ScopeId, Atom)>,
    /// These throw until `super()` has run.
    pub(super) this_in_constructors: FxHashSet<Span>,
    /// The names of a script's functions in braces, which also assign a `var` outside.
    pub(super) leaking_functions: FxHashSet<Atom>,
    /// For each `fn` in `const f = call(fn)`: where `fn` is, and `f`.
    pub(super) wrapped_functions: FxHashMap<Span, Id>,
    /// For each such `f` whose `fn` is a block's: where `fn` starts.
    blocks: std::cell::RefCell<FxHashMap<Id, BytePos>>,
}

impl Scopes {
    pub fn new(program: &Program, sites: &mut Sites) -> Self {
        resolve(program, sites)
    }

    /// The file's variable names that a generated one could clash with.
    pub fn underscored_names(&self) -> FxHashSet<Atom> {
        let names = self.bindings.keys().map(|(name, _)| name);
        names.filter(|name| name.starts_with('_')).cloned().collect()
    }

    /// Generated variables have no binding.
    pub fn binding_of(&self, variable: &Ident) -> Option<&Binding> {
        self.bindings.get(&variable.to_id())
    }

    pub fn references_to(&self, variable: &Ident) -> &[(Span, ScopeId)] {
        self.binding_of(variable).map_or(&[], |binding| &binding.references)
    }

    /// Whether `name` means something else in `inner` than in the scope `outer` around it.
    pub fn is_hidden(&self, name: &Atom, mut inner: ScopeId, outer: ScopeId) -> bool {
        while inner != outer && inner.0 > 0 {
            if self.declared.contains(&(inner, name.clone())) {
                return true;
            }
            inner = self.all[inner.0].parent;
        }
        false
    }

    pub fn is_global(&self, variable: &Ident) -> bool {
        self.binding_of(variable).is_some_and(|binding| binding.kind == Kind::Global)
    }

    pub fn is_top_level(&self, variable: &Ident) -> bool {
        self.binding_of(variable).is_some_and(|it| it.kind != Kind::Global && it.scope.0 == 0)
    }

    /// Notes that the function at `span` is a block's, and so cannot run before
    /// `const f = stateT(fn)` has set `f`.
    pub fn note_block(&self, span: Span) {
        if let Some(variable) = self.wrapped_functions.get(&span) {
            self.blocks.borrow_mut().insert(variable.clone(), span.lo);
        }
    }

    /// Whether reading the variable, now or later, gives one value and never throws.
    pub fn is_stable(&self, variable: &Ident) -> bool {
        if variable.sym == "undefined" && self.is_global(variable) {
            return !self.may_change_unseen(variable);
        }
        self.is_constant(variable) && self.is_initialized(variable)
    }

    /// As `is_stable`, for `this`.
    pub fn is_stable_this(&self, this: &ThisExpr) -> bool {
        !self.this_in_constructors.contains(&this.span)
    }

    /// Whether nothing can assign the variable, though it may not be initialized yet.
    pub fn is_constant(&self, variable: &Ident) -> bool {
        self.unassigned(variable).is_some_and(|binding| binding.kind == Kind::Fixed)
    }

    /// Whether `node` is `this`, or a declared name that nothing in this file can assign.
    pub fn is_repeatable(&self, node: &Expr) -> bool {
        node.as_ident().map_or(node.is_this(), |variable| self.unassigned(variable).is_some())
    }

    fn unassigned(&self, variable: &Ident) -> Option<&Binding> {
        let binding = self.binding_of(variable).filter(|it| it.kind != Kind::Global)?;
        let is_assigned = binding.reassigned || self.all[binding.scope.0].has_aliases;
        (!is_assigned && !self.may_change_unseen(variable)).then_some(binding)
    }

    /// `eval` and `with` can assign or hide any name, and a function in braces its own.
    fn may_change_unseen(&self, variable: &Ident) -> bool {
        self.has_eval || self.has_with || self.leaking_functions.contains(&variable.sym)
    }

    fn is_initialized(&self, variable: &Ident) -> bool {
        let id = variable.to_id();
        let (binding, here) = (&self.bindings[&id], variable.span.lo);
        if binding.ready_at == HOISTED {
            return true;
        }
        let ready_at = self.blocks.borrow().get(&id).copied().unwrap_or(binding.ready_at);
        // A function declared beside the variable can be called before either is reached.
        let hoisted = &self.all[binding.scope.0].hoisted;
        let nearest = hoisted.get(hoisted.partition_point(|function| function.hi <= here));
        here >= ready_at && nearest.is_none_or(|function| here < function.lo)
    }
}
