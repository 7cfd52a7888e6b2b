//! Finds what the macro's names mean in one file: imports give kits, and kits give aliases.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::names::Names;
use super::scopes::Scopes;
use super::sites::{CallId, CallSite, Entry, Pattern, Place, Sites};
use super::syntax::shapes::unwrap;
use super::usage::{refuse_unknown, Form, MACRO, MACRO_EXPORTS, MONADIC_KIT, THREADING_KIT};
use crate::errors::{refuse, refuse_with, Message, Result};

#[derive(Clone, Default, PartialEq)]
pub struct Kit {
    /// The call that defined the kit. The ready kit has none.
    origin: Option<CallId>,
    /// For a monadic kit, the variable that holds its StateT family.
    pub family: Option<Ident>,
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

#[derive(Default)]
pub struct MacroBindings {
    meanings: FxHashMap<Id, Meaning>,
    /// The declarators that introduce macro names, by the call that each is set to.
    pub declarators: FxHashMap<CallId, Remainder>,
}

impl MacroBindings {
    pub fn new(sites: &Sites, scopes: &Scopes, names: &mut Names) -> Result<Self> {
        let mut bindings = Self::default();
        for declaration in &sites.imports {
            bindings.add_import(declaration)?;
        }
        for &(id, span) in &sites.requires {
            bindings.add_require(span, sites.calls.iter().find(|site| site.id == id))?;
        }
        for site in sites.calls.iter().filter(|site| !site.is_alias) {
            bindings.add_kit(site, names)?;
        }
        let mut roots = Vec::new();
        for site in sites.calls.iter().filter(|site| site.is_alias) {
            roots.extend(bindings.add_aliases(site, scopes, names)?);
        }
        roots.into_iter().try_for_each(|root| bindings.refuse_escape(root))?;
        Ok(bindings)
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

    /// Refuses a macro name, which stands where no form can use it.
    pub fn refuse_escape(&self, variable: &Ident) -> Result {
        let message = match self.meaning_of(variable) {
            Some(Meaning::Name(_)) => Message::EscapedName,
            Some(Meaning::Alias(_)) => Message::EscapedAlias,
            None => return Ok(()),
        };
        refuse_with(variable.span, message, &[("name", &variable.sym)])
    }

    fn kit_name(&self, variable: &Ident) -> Option<&KitName> {
        match self.meaning_of(variable)? {
            Meaning::Name(name) => Some(name),
            Meaning::Alias(_) => None,
        }
    }

    fn define_name(&mut self, entry: &Entry, kit: &Kit, owner: &str, known: &[Form]) -> Result {
        let Some(&form) = known.iter().find(|form| entry.name == form.name()) else {
            let known: Vec<_> = known.iter().map(|form| form.name()).collect();
            return refuse_unknown(entry.local.span, owner, &entry.name, &known);
        };
        self.meanings
            .insert(entry.local.to_id(), Meaning::Name(KitName { kit: kit.clone(), form }));
        Ok(())
    }

    fn add_import(&mut self, declaration: &ImportDecl) -> Result {
        for specifier in &declaration.specifiers {
            let (name, local) = match specifier {
                ImportSpecifier::Named(named) if !named.is_type_only => match &named.imported {
                    Some(ModuleExportName::Ident(name)) => (name.sym.clone(), &named.local),
                    Some(ModuleExportName::Str(name)) => {
                        (name.value.to_string_lossy().into(), &named.local)
                    }
                    _ => (named.local.sym.clone(), &named.local),
                },
                ImportSpecifier::Default(default) => ("default".into(), &default.local),
                ImportSpecifier::Namespace(all) => {
                    return refuse(all.span, Message::NamespaceImport)
                }
                _ => continue,
            };
            let entry = Entry { name, local: local.clone() };
            self.define_name(&entry, &Kit::default(), MACRO, MACRO_EXPORTS)?;
        }
        Ok(())
    }

    fn add_require(&mut self, call: Span, site: Option<&CallSite>) -> Result {
        match site {
            Some(CallSite { place: Place::Export, .. }) => refuse(call, Message::Reexported),
            Some(CallSite {
                id, place: Place::Statement, pattern: Pattern::Entries(all), ..
            }) => {
                self.declarators.insert(*id, Remainder::Nothing);
                let ready_kit = Kit::default();
                all.iter().try_for_each(|it| self.define_name(it, &ready_kit, MACRO, MACRO_EXPORTS))
            }
            _ => refuse(call, Message::NamespaceImport),
        }
    }

    fn add_kit(&mut self, site: &CallSite, names: &mut Names) -> Result {
        let (form, known, is_monadic) = match self.kit_name(&site.callee).map(|name| name.form) {
            Some(form @ Form::DefineState) => (form, THREADING_KIT, false),
            Some(form @ Form::DefineStateT) => (form, MONADIC_KIT, true),
            _ => return Ok(()),
        };
        check_const_statement(site, form, Message::KitDeclaration)?;
        let Pattern::Entries(entries) = &site.pattern else {
            return form.refuse(site.span, Message::KitDeclaration);
        };
        if site.argument_count != Some(usize::from(is_monadic)) {
            return form.refuse(site.span, Message::WrongArguments);
        }
        let kit = Kit { origin: Some(site.id), family: is_monadic.then(|| names.unique("family")) };
        let owner = format!("{}()", form.name());
        for entry in entries {
            self.define_name(entry, &kit, &owner, known)?;
        }
        self.declarators.insert(site.id, kit.family.map_or(Remainder::Nothing, Remainder::Family));
        Ok(())
    }

    /// Gives the root of the aliased name, if the site declares aliases.
    fn add_aliases<'a>(
        &mut self,
        site: &'a CallSite,
        scopes: &Scopes,
        names: &mut Names,
    ) -> Result<Option<&'a Ident>> {
        let kit = match self.kit_name(&site.callee) {
            Some(KitName { kit, form: Form::Marker }) if kit.family.is_none() => kit.clone(),
            _ => return Ok(None),
        };
        check_const_statement(site, Form::Alias, Message::AliasDeclaration)?;
        let (root, path) = alias_target(site, scopes)?;
        let aliases = match &site.pattern {
            Pattern::Name(local) => vec![(local, None)],
            Pattern::Entries(all) => all.iter().map(|it| (&it.local, Some(&it.name))).collect(),
            Pattern::Other => return refuse(site.span, Message::AliasDeclaration),
        };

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
        self.declarators.insert(site.id, rest.unwrap_or(Remainder::Nothing));
        Ok(Some(root))
    }
}

fn alias_target<'a>(site: &'a CallSite, scopes: &Scopes) -> Result<&'a (Ident, Vec<Atom>)> {
    let (Some(1), Some(target)) = (site.argument_count, &site.target) else {
        return Form::Alias.refuse(site.span, Message::WrongArguments);
    };
    let is_reassigned = |root| scopes.binding_of(root).is_some_and(|binding| binding.reassigned);
    match &target.path {
        Some(found @ (root, _)) if root.sym != "arguments" && !is_reassigned(root) => Ok(found),
        _ => refuse(target.span, Message::AliasTarget),
    }
}

fn check_const_statement(site: &CallSite, form: Form, message: Message) -> Result {
    match site.place {
        Place::Export => refuse(site.span, Message::ExportedDeclaration),
        Place::Statement if site.is_const => Ok(()),
        _ => form.refuse(site.span, message),
    }
}
