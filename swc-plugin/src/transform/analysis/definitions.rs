//! Knows which variables name blocks, actions and families, where the file proves it.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::*;

use super::bindings::{Kit, MacroBindings};
use super::methods::{is_action_method, MAKERS};
use super::scopes::Scopes;
use super::sites::{import_entry, CallId, CallSite, Sites};
use super::usage::Form;
use crate::transform::syntax::outlines::Path;
use crate::transform::syntax::shapes::{callee_of, member_name, unwrap};

/// `const name = stateT(fn)`.
pub struct BlockDefinition {
    pub kit: Kit,
}

#[derive(Clone, Copy, PartialEq)]
enum Base {
    Id,
    Option,
    Result,
    Promise,
    AsyncResult,
}

#[derive(Default)]
pub struct Definitions {
    blocks: FxHashMap<Id, BlockDefinition>,
    actions: FxHashSet<Id>,
    families: FxHashSet<Id>,
    modules: FxHashSet<Id>,
    functions: FxHashSet<Id>,
    bases: FxHashMap<Id, Base>,
    kit_bases: FxHashMap<CallId, Base>,
    /// The variables that have the runtime's `StateT`, or the whole runtime, with the members
    /// that lead from each to `StateT`.
    runtime: FxHashMap<Id, &'static [&'static str]>,
}

impl Definitions {
    pub fn new(sites: &Sites, scopes: &Scopes, bindings: &MacroBindings) -> Self {
        let mut definitions = Self::default();
        definitions.add_runtime(sites, scopes);
        definitions.modules.extend(sites.namespaces.iter().filter_map(|it| unassigned(it, scopes)));
        let functions = sites.functions.iter().filter(|name| scopes.is_constant(name));
        definitions.functions.extend(functions.map(Ident::to_id));
        for site in &sites.calls {
            definitions.add_constant(site, scopes, bindings);
        }
        for site in &sites.calls {
            if bindings.declared_kit(site.call.id).is_some_and(Kit::is_monadic) {
                definitions.add_family(site, scopes);
            }
        }
        definitions
    }

    /// The block that `name` stands for. It may not be initialised yet.
    pub fn block_named(&self, name: &Ident) -> Option<&BlockDefinition> {
        self.blocks.get(&name.to_id())
    }

    /// Whether `name` stands for what `stateT(fn)(...)` gave.
    pub fn is_action(&self, name: &Ident) -> bool {
        self.actions.contains(&name.to_id())
    }

    /// Whether `node` names what `defineStateT` was given, or what `StateT.result()` or the like gave.
    pub fn is_family(&self, node: &Expr) -> bool {
        let id = unwrap(node).as_ident().map(Ident::to_id);
        id.is_some_and(|id| self.families.contains(&id) || self.bases.contains_key(&id))
    }

    /// Whether `node` names a family or a module, whose members can be read with no effect.
    pub fn has_plain_members(&self, node: &Expr) -> bool {
        self.is_family(node)
            || unwrap(node).as_ident().is_some_and(|name| self.modules.contains(&name.to_id()))
    }

    /// Whether `name` stands for a function that the file writes out, and so no block.
    pub fn is_plain_function(&self, name: &Ident) -> bool {
        self.functions.contains(&name.to_id())
    }

    /// Whether the kit's base can fail, where the file shows it.
    pub fn can_fail(&self, kit: &Kit) -> Option<bool> {
        Some(!matches!(self.kit_bases.get(&kit.origin?)?, Base::Id | Base::Promise))
    }

    /// Whether the file shows that `node` is an action. `known` has more variables that are.
    pub fn gives_action(
        &self,
        bindings: &MacroBindings,
        node: &Expr,
        known: &FxHashSet<Id>,
    ) -> bool {
        let call = match unwrap(node) {
            Expr::Ident(name) => return self.is_action(name) || known.contains(&name.to_id()),
            Expr::Member(it) => {
                return self.is_family(&it.obj) && member_name(&it.prop) == Some("get")
            }
            Expr::Call(call) => call,
            _ => return false,
        };
        match callee_of(call) {
            Some(Expr::Ident(name)) => self.block_named(name).is_some(),
            Some(Expr::Call(inner)) => (callee_of(inner).and_then(|it| bindings.kit_name_of(it)))
                .is_some_and(|name| name.form == Form::StateT),
            Some(Expr::Member(it)) => {
                let name = member_name(&it.prop).unwrap_or_default();
                match self.is_family(&it.obj) {
                    true => MAKERS.contains(&name),
                    false => is_action_method(name) && self.gives_action(bindings, &it.obj, known),
                }
            }
            _ => false,
        }
    }

    fn add_runtime(&mut self, sites: &Sites, scopes: &Scopes) {
        let mut define = |variable: &Ident, members: &'static [&'static str]| {
            self.runtime.extend(unassigned(variable, scopes).map(|id| (id, members)));
        };
        for specifier in sites.runtime_imports.iter().flat_map(|import| &import.specifiers) {
            if specifier.is_namespace() {
                define(specifier.local(), &["StateT"]);
            } else if import_entry(specifier).is_some_and(|entry| entry.name == "StateT") {
                define(specifier.local(), &[]);
            }
        }
        for site in sites.runtime_requires.iter().filter_map(|id| sites.site_of(*id)) {
            site.pattern.name.iter().for_each(|name| define(name, &["StateT"]));
            let entries = site.pattern.entries.iter().filter(|entry| entry.name == "StateT");
            entries.for_each(|entry| define(&entry.local, &[]));
        }
    }

    fn add_constant(&mut self, site: &CallSite, scopes: &Scopes, bindings: &MacroBindings) {
        let name = site.pattern.name.as_ref();
        let Some(id) = name.and_then(|name| unassigned(name, scopes)) else { return };
        if let Some(base) = self.base_made_by(site.call.callee.as_ref()) {
            self.bases.insert(id.clone(), base);
        }
        let call = site.inner_call.as_ref().unwrap_or(&site.call);
        let callee = call.callee.as_ref().and_then(|path| bindings.kit_name_at(path, 0));
        let Some(callee) = callee.filter(|it| site.is_const && it.form == Form::StateT) else {
            return;
        };
        if call.argument.as_ref().is_none_or(|it| it.function.is_none()) {
            return;
        }
        if site.inner_call.is_some() {
            self.actions.insert(id);
        } else {
            self.blocks.insert(id, BlockDefinition { kit: callee.kit.clone() });
        }
    }

    fn add_family(&mut self, site: &CallSite, scopes: &Scopes) {
        let Some(argument) = &site.call.argument else { return };
        let variable = argument.path.as_ref().filter(|path| path.members.is_empty());
        let id = variable.and_then(|path| unassigned(&path.root, scopes));
        let base = id.as_ref().and_then(|id| self.bases.get(id).copied());
        let base = base.or_else(|| self.base_made_by(argument.callee.as_ref()));
        self.families.extend(id);
        self.kit_bases.extend(base.map(|base| (site.call.id, base)));
    }

    fn base_made_by(&self, callee: Option<&Path>) -> Option<Base> {
        let (name, members) = callee?.members.split_last()?;
        let expected = self.runtime.get(&callee?.root.to_id())?;
        if !members.iter().map(|member| &**member).eq(expected.iter().copied()) {
            return None;
        }
        match &**name {
            "id" => Some(Base::Id),
            "option" => Some(Base::Option),
            "result" => Some(Base::Result),
            "promise" => Some(Base::Promise),
            "asyncResult" => Some(Base::AsyncResult),
            _ => None,
        }
    }
}

fn unassigned(variable: &Ident, scopes: &Scopes) -> Option<Id> {
    let is_unassigned = scopes.binding_of(variable).is_some_and(|binding| !binding.reassigned);
    (is_unassigned && !scopes.is_global(variable)).then(|| variable.to_id())
}
