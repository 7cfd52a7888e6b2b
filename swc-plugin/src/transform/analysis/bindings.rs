//! Finds what the macro's names mean in one file: imports give kits, and kits give aliases.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::names::Names;
use super::scopes::Scopes;
use super::sites::{import_entry, CallId, CallSite, Entry, Sites};
use super::usage::{Form, MACRO, MACRO_EXPORTS, MONADIC_KIT, THREADING_KIT};
use crate::transform::syntax::outlines::Path;
use crate::transform::syntax::shapes::{callee_of, unwrap};

#[derive(Clone, Default, PartialEq)]
pub struct Kit {
    /// The call that defined the kit. The ready kit has none.
    pub origin: Option<CallId>,
    /// For a monadic kit, the variable that holds its StateT family.
    pub family: Option<Ident>,
    /// Set by `defineStateT(family, { deep: true })`.
    pub is_deep: bool,
}

impl Kit {
    pub fn is_monadic(&self) -> bool {
        self.family.is_some()
    }
}

pub struct KitName {
    pub kit: Kit,
    pub form: Form,
}

pub struct Alias {
    pub kit: Kit,
    /// The aliased function is `root`, followed by the member names in `path`.
    pub root: Ident,
    pub path: Vec<Atom>,
    /// A function, declared beside the alias, that gives the root to the `hidden` uses.
    getter: Option<Ident>,
    /// The uses where an inner name hides the root.
    hidden: FxHashSet<Span>,
}

impl Alias {
    pub fn getter_at(&self, usage: Span) -> Option<&Ident> {
        self.getter.as_ref().filter(|_| self.hidden.contains(&usage))
    }
}

pub enum Meaning {
    Name(KitName),
    Alias(Alias),
}

/// What is left of a declarator that introduces macro names.
pub enum Remainder {
    Nothing,
    /// `family = argument`
    Family(Ident),
    /// `getter = () => root`
    Getter {
        getter: Ident,
        root: Ident,
    },
}

/// A name that was asked of the macro, or of a kit, which has none such.
pub struct UnknownName {
    pub entry: Entry,
    pub owner: String,
    pub known: &'static [Form],
}

#[derive(Default)]
pub struct MacroBindings {
    meanings: FxHashMap<Id, Meaning>,
    /// The declarators that introduce macro names, by the call that each is set to.
    pub declarators: FxHashMap<CallId, Remainder>,
    pub unknown_names: Vec<UnknownName>,
    kits: FxHashMap<CallId, Kit>,
    alias_roots: FxHashMap<CallId, Ident>,
}

impl MacroBindings {
    pub fn new(sites: &Sites, scopes: &Scopes, names: &mut Names) -> Self {
        let mut bindings = Self::default();
        let specifiers = sites.imports.iter().flat_map(|import| &import.specifiers);
        specifiers.filter_map(import_entry).for_each(|entry| bindings.define_export(&entry));
        for site in sites.macro_requires().filter_map(|call| sites.site_of(call.id)) {
            site.pattern.entries.iter().for_each(|entry| bindings.define_export(entry));
            bindings.declarators.insert(site.call.id, Remainder::Nothing);
        }
        sites.calls.iter().for_each(|site| bindings.add_kit(site, names));
        sites.calls.iter().for_each(|site| bindings.add_aliases(site, scopes, names));
        bindings
    }

    pub fn declared_kit(&self, call: CallId) -> Option<&Kit> {
        self.kits.get(&call)
    }

    /// The variable that an alias's target starts with, if it is a name or a member of one.
    pub fn alias_root(&self, call: CallId) -> Option<&Ident> {
        self.alias_roots.get(&call)
    }

    pub fn meaning_of(&self, variable: &Ident) -> Option<&Meaning> {
        self.meanings.get(&variable.to_id())
    }

    /// The kit name that `node` is, past any wrappers.
    pub fn kit_name_of(&self, node: &Expr) -> Option<&KitName> {
        self.kit_name(unwrap(node).as_ident()?)
    }

    /// The kit whose `$` the node is, past any wrappers.
    pub fn marker_of(&self, node: &Expr) -> Option<&Kit> {
        self.kit_name_of(node).filter(|name| name.form == Form::Marker).map(|name| &name.kit)
    }

    /// The kit name that `path` is without its last `spare` members.
    pub fn kit_name_at(&self, path: &Path, spare: usize) -> Option<&KitName> {
        self.kit_name(&path.root).filter(|_| path.members.len() == spare)
    }

    /// The parts of a `withState(state);` statement.
    pub fn statement_block_of<'a>(&self, node: &'a Stmt) -> Option<(&'a CallExpr, &KitName)> {
        let call = unwrap(&node.as_expr()?.expr).as_call().filter(|call| call.args.len() == 1)?;
        let callee = self.kit_name_of(callee_of(call)?)?;
        (callee.form == Form::WithState).then_some((call, callee))
    }

    fn kit_name(&self, variable: &Ident) -> Option<&KitName> {
        match self.meaning_of(variable)? {
            Meaning::Name(name) => Some(name),
            Meaning::Alias(_) => None,
        }
    }

    fn define_name(&mut self, entry: &Entry, kit: &Kit, owner: &str, known: &'static [Form]) {
        let Some(&form) = known.iter().find(|form| entry.name == form.name()) else {
            let unknown = UnknownName { entry: entry.clone(), owner: owner.into(), known };
            return self.unknown_names.push(unknown);
        };
        self.meanings
            .insert(entry.local.to_id(), Meaning::Name(KitName { kit: kit.clone(), form }));
    }

    fn define_export(&mut self, entry: &Entry) {
        self.define_name(entry, &Kit::default(), MACRO, MACRO_EXPORTS);
    }

    fn add_kit(&mut self, CallSite { call, pattern, .. }: &CallSite, names: &mut Names) {
        let callee = call.callee.as_ref().and_then(|path| self.kit_name_at(path, 0));
        let (form, known, is_monadic) = match callee.map(|name| name.form) {
            Some(form @ Form::DefineState) => (form, THREADING_KIT, false),
            Some(form @ Form::DefineStateT) => (form, MONADIC_KIT, true),
            _ => return,
        };
        let family = is_monadic.then(|| names.unique("family"));
        let kit = Kit { origin: Some(call.id), family, is_deep: is_monadic && call.is_deep };
        let owner = format!("{}()", form.name());
        pattern.entries.iter().for_each(|entry| self.define_name(entry, &kit, &owner, known));
        let rest = kit.family.clone().map_or(Remainder::Nothing, Remainder::Family);
        self.declarators.insert(call.id, rest);
        self.kits.insert(call.id, kit);
    }

    fn add_aliases(&mut self, site: &CallSite, scopes: &Scopes, names: &mut Names) {
        let CallSite { call, pattern, .. } = site;
        let is_alias = |path: &&Path| path.members.last().is_some_and(|name| name == "alias");
        let callee = call.callee.as_ref().filter(is_alias);
        let kit = match callee.and_then(|path| self.kit_name_at(path, 1)) {
            Some(KitName { kit, form: Form::Marker }) if !kit.is_monadic() => kit.clone(),
            _ => return,
        };
        let target = call.argument.as_ref().and_then(|target| target.path.as_ref());
        let Some(Path { root, members: path }) = target else { return };
        self.alias_roots.insert(call.id, root.clone());
        let entries = pattern.entries.iter().map(|it| (&it.local, Some(&it.name)));
        let aliases = pattern.name.iter().map(|local| (local, None)).chain(entries);

        let mut getter = None;
        for (local, name) in aliases {
            let hidden: FxHashSet<_> = (scopes.references_to(local).iter())
                .filter(|(_, scope)| scopes.is_hidden(&root.sym, *scope, site.scope))
                .map(|(span, _)| *span)
                .collect();
            if !hidden.is_empty() {
                getter.get_or_insert_with(|| names.unique("aliased"));
            }
            let path = path.iter().chain(name).cloned().collect();
            let (kit, root, getter) = (kit.clone(), root.clone(), getter.clone());
            let alias = Alias { kit, root, path, getter, hidden };
            self.meanings.insert(local.to_id(), Meaning::Alias(alias));
        }
        let rest = getter.map(|getter| Remainder::Getter { getter, root: root.clone() });
        self.declarators.insert(call.id, rest.unwrap_or(Remainder::Nothing));
    }
}
