//! Collects the places where the macro is loaded, and where its names can be introduced.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::scopes::ScopeId;
use super::usage::{is_deep, MACRO};
use crate::transform::syntax::outlines::{ArgumentOutline, Path};
use crate::transform::syntax::shapes::{
    callee_of, initializer_of, is_inline_function, key_name, unwrap,
};

const RUNTIME: &str = "state.macro/runtime";

/// A call, known by its address: it is boxed, so it stays put while the tree around it changes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CallId(*const CallExpr);

impl CallId {
    pub fn of(call: &CallExpr) -> Self {
        Self(call)
    }
}

/// Where a declaration stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Statement,
    Export,
    Elsewhere,
}

/// A declarator that is set to a call: perhaps a `require`, a kit or an alias.
pub struct CallSite {
    pub call: CallOutline,
    /// The call `f(a)`, if the declarator is set to `f(a)(b)`.
    pub inner_call: Option<CallOutline>,
    pub pattern: Pattern,
    pub is_const: bool,
    pub place: Place,
    pub scope: ScopeId,
}

pub struct CallOutline {
    pub id: CallId,
    pub span: Span,
    pub callee: Option<Path>,
    /// The first argument.
    pub argument: Option<ArgumentOutline>,
    /// Whether the second is `{ deep: true }`.
    pub is_deep: bool,
}

impl CallOutline {
    fn of(call: &CallExpr) -> Self {
        Self {
            id: CallId::of(call),
            span: call.span,
            callee: Path::of_callee(call),
            argument: call.args.first().map(ArgumentOutline::of),
            is_deep: call.args.get(1).and_then(is_deep) == Some(true),
        }
    }
}

pub struct Pattern {
    /// Set if the pattern is one name.
    pub name: Option<Ident>,
    /// The entries that are written as in `{ a, b: c }`.
    pub entries: Vec<Entry>,
    /// Whether the pattern has such entries and nothing else.
    pub is_plain: bool,
}

#[derive(Clone)]
pub struct Entry {
    pub name: Atom,
    pub local: Ident,
}

#[derive(Default)]
pub struct Sites {
    pub imports: Vec<ImportDecl>,
    requires: Vec<CallOutline>,
    /// Loads that give the macro as a value, such as `import()`.
    pub opaque_loads: Vec<Span>,
    pub reexports: Vec<Span>,
    pub runtime_imports: Vec<ImportDecl>,
    /// The names of `import * as name`.
    pub namespaces: Vec<Ident>,
    pub runtime_requires: Vec<CallId>,
    /// The file's own functions that are called `require`.
    own_requires: FxHashSet<Id>,
    /// The names of the functions that the file writes out.
    pub functions: Vec<Ident>,
    pub calls: Vec<CallSite>,
    call_indexes: FxHashMap<CallId, usize>,
}

pub fn is_macro_import(import: &ImportDecl) -> bool {
    !import.type_only && import.src.value == MACRO
}

impl Sites {
    pub fn loads_macro(&self) -> bool {
        self.imports.len() + self.requires.len() + self.opaque_loads.len() + self.reexports.len()
            > 0
    }

    /// The calls that load the macro. A function of the file's own loads nothing.
    pub fn macro_requires(&self) -> impl Iterator<Item = &CallOutline> {
        let is_own = |callee: &Path| self.own_requires.contains(&callee.root.to_id());
        self.requires.iter().filter(move |call| !call.callee.as_ref().is_some_and(is_own))
    }

    pub fn site_of(&self, call: CallId) -> Option<&CallSite> {
        self.call_indexes.get(&call).map(|index| &self.calls[*index])
    }

    pub fn observe_module_declaration(&mut self, node: &ModuleDecl) {
        let specifiers = node.as_import().into_iter().flat_map(|import| &import.specifiers);
        self.namespaces.extend(specifiers.filter_map(|it| Some(it.as_namespace()?.local.clone())));
        match node {
            ModuleDecl::Import(import) if is_macro_import(import) => {
                self.imports.push(import.clone());
            }
            ModuleDecl::Import(import) if !import.type_only && import.src.value == RUNTIME => {
                self.runtime_imports.push(import.clone());
            }
            ModuleDecl::TsImportEquals(import) if !import.is_type_only => {
                let module = import.module_ref.as_ts_external_module_ref();
                let module = module.filter(|module| module.expr.value == MACRO);
                self.opaque_loads.extend(module.map(|module| module.span));
            }
            ModuleDecl::ExportAll(export) if !export.type_only && export.src.value == MACRO => {
                self.reexports.push(export.span);
            }
            ModuleDecl::ExportNamed(export) if reexports_macro(export) => {
                self.reexports.push(export.span);
            }
            _ => {}
        }
    }

    pub fn observe_function(&mut self, name: &Ident) {
        self.functions.push(name.clone());
        if name.sym == "require" {
            self.own_requires.insert(name.to_id());
        }
    }

    pub fn observe_call(&mut self, call: &CallExpr) {
        let first = call.args.first().map(|arg| unwrap(&arg.expr));
        let Some(Expr::Lit(Lit::Str(source))) = first else { return };
        let is_require = callee_of(call).is_some_and(|callee| callee.is_ident_ref_to("require"));
        match source.value.as_str() {
            Some(MACRO) if call.callee.is_import() => self.opaque_loads.push(call.span),
            Some(MACRO) if is_require => self.requires.push(CallOutline::of(call)),
            Some(RUNTIME) if is_require => self.runtime_requires.push(CallId::of(call)),
            _ => {}
        }
    }

    pub fn observe_declarator(
        &mut self,
        declarator: &VarDeclarator,
        is_const: bool,
        place: Place,
        scope: ScopeId,
    ) {
        let Some(value) = initializer_of(declarator) else { return };
        if let Some(name) = declarator.name.as_ident().filter(|_| is_inline_function(value)) {
            self.observe_function(name);
        }
        let Expr::Call(call) = value else { return };
        self.call_indexes.insert(CallId::of(call), self.calls.len());
        self.calls.push(CallSite {
            call: CallOutline::of(call),
            inner_call: callee_of(call).and_then(Expr::as_call).map(CallOutline::of),
            pattern: pattern_of(&declarator.name),
            is_const,
            place,
            scope,
        });
    }
}

fn reexports_macro(export: &NamedExport) -> bool {
    let is_type = |name: &ExportSpecifier| name.as_named().is_some_and(|name| name.is_type_only);
    export.src.as_ref().is_some_and(|source| source.value == MACRO)
        && !export.type_only
        && !export.specifiers.iter().all(is_type)
}

/// Gives nothing for a type, or for `* as name`.
pub fn import_entry(specifier: &ImportSpecifier) -> Option<Entry> {
    let name = match specifier {
        ImportSpecifier::Named(named) if !named.is_type_only => match &named.imported {
            Some(ModuleExportName::Ident(name)) => name.sym.clone(),
            Some(ModuleExportName::Str(name)) => name.value.to_string_lossy().into(),
            _ => named.local.sym.clone(),
        },
        ImportSpecifier::Default(_) => "default".into(),
        _ => return None,
    };
    Some(Entry { name, local: specifier.local().clone() })
}

fn pattern_of(pattern: &Pat) -> Pattern {
    let properties = pattern.as_object().map(|object| &object.props);
    let entries: Vec<_> = properties.into_iter().flatten().filter_map(entry_of).collect();
    let is_plain = properties.is_some_and(|all| all.len() == entries.len());
    Pattern { name: pattern.as_ident().map(|name| name.id.clone()), entries, is_plain }
}

fn entry_of(property: &ObjectPatProp) -> Option<Entry> {
    let (name, local) = match property {
        ObjectPatProp::Assign(AssignPatProp { key, value: None, .. }) => (&*key.sym, key),
        ObjectPatProp::KeyValue(pair) => (key_name(&pair.key)?, pair.value.as_ident()?),
        _ => return None,
    };
    Some(Entry { name: name.into(), local: local.id.clone() })
}
