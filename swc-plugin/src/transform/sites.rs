//! Collects the places where macro names can be introduced, and refuses other ways to load them.

use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::scopes::ScopeId;
use super::syntax::shapes::{callee_of, initializer_of, key_name, member_name, span_of, unwrap};
use super::usage::{plain_count, MACRO};
use crate::errors::{refuse, FirstRefusal, Message};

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

/// A declarator that is set to `callee(...)` or `callee.alias(...)`: perhaps a `require`, a kit or
/// an alias.
pub struct CallSite {
    pub id: CallId,
    pub span: Span,
    pub callee: Ident,
    pub is_alias: bool,
    pub argument_count: Option<usize>,
    /// The first argument of `callee.alias(...)`.
    pub target: Option<Target>,
    pub pattern: Pattern,
    pub is_const: bool,
    pub place: Place,
    pub scope: ScopeId,
}

pub struct Target {
    pub span: Span,
    /// A name and the member names after it, or nothing for any other expression.
    pub path: Option<(Ident, Vec<Atom>)>,
}

pub enum Pattern {
    Name(Ident),
    /// `{ a, b: c }`
    Entries(Vec<Entry>),
    Other,
}

pub struct Entry {
    pub name: Atom,
    pub local: Ident,
}

#[derive(Default)]
pub struct Sites {
    pub imports: Vec<ImportDecl>,
    pub requires: Vec<(CallId, Span)>,
    pub calls: Vec<CallSite>,
    pub refusal: FirstRefusal,
}

pub fn is_macro_import(import: &ImportDecl) -> bool {
    !import.type_only && import.src.value == MACRO
}

impl Sites {
    pub fn observe_module_declaration(&mut self, node: &ModuleDecl) {
        let (span, message) = match node {
            ModuleDecl::Import(import) if is_macro_import(import) => {
                return self.imports.push(import.clone());
            }
            ModuleDecl::TsImportEquals(import) if !import.is_type_only => {
                match &import.module_ref {
                    TsModuleRef::TsExternalModuleRef(module) if module.expr.value == MACRO => {
                        (module.span, Message::NamespaceImport)
                    }
                    _ => return,
                }
            }
            ModuleDecl::ExportAll(export) if !export.type_only && export.src.value == MACRO => {
                (export.span, Message::Reexported)
            }
            ModuleDecl::ExportNamed(export) if reexports_macro(export) => {
                (export.span, Message::Reexported)
            }
            _ => return,
        };
        self.refusal.keep(refuse(span, message));
    }

    pub fn observe_call(&mut self, call: &CallExpr) {
        let first = call.args.first().map(|arg| unwrap(&arg.expr));
        if !matches!(first, Some(Expr::Lit(Lit::Str(source))) if source.value == MACRO) {
            return;
        }
        if call.callee.is_import() {
            self.refusal.keep(refuse(call.span, Message::NamespaceImport));
        } else if callee_of(call).is_some_and(|callee| callee.is_ident_ref_to("require")) {
            self.requires.push((CallId::of(call), call.span));
        }
    }

    pub fn observe_declarator(
        &mut self,
        declarator: &VarDeclarator,
        is_const: bool,
        place: Place,
        scope: ScopeId,
    ) {
        let Some(Expr::Call(call)) = initializer_of(declarator) else { return };
        let (callee, is_alias) = match callee_of(call) {
            Some(Expr::Member(member)) if member_name(&member.prop) == Some("alias") => {
                (unwrap(&member.obj), true)
            }
            Some(callee) => (callee, false),
            None => return,
        };
        let Expr::Ident(callee) = callee else { return };
        let target = call.args.first().filter(|_| is_alias);
        self.calls.push(CallSite {
            id: CallId::of(call),
            span: call.span,
            callee: callee.clone(),
            is_alias,
            argument_count: plain_count(&call.args),
            target: target.map(|arg| Target { span: span_of(&arg.expr), path: path_of(&arg.expr) }),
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

fn path_of(target: &Expr) -> Option<(Ident, Vec<Atom>)> {
    let mut path = Vec::new();
    let mut node = unwrap(target);
    while let Expr::Member(member) = node {
        path.push(member_name(&member.prop)?.into());
        node = unwrap(&member.obj);
    }
    path.reverse();
    Some((node.as_ident()?.clone(), path))
}

fn pattern_of(pattern: &Pat) -> Pattern {
    match pattern {
        Pat::Ident(name) => Pattern::Name(name.id.clone()),
        Pat::Object(object) => {
            let entries: Option<_> = object.props.iter().map(entry_of).collect();
            entries.map_or(Pattern::Other, Pattern::Entries)
        }
        _ => Pattern::Other,
    }
}

fn entry_of(property: &ObjectPatProp) -> Option<Entry> {
    let (name, local) = match property {
        ObjectPatProp::Assign(AssignPatProp { key, value: None, .. }) => (&*key.sym, key),
        ObjectPatProp::KeyValue(pair) => (key_name(&pair.key)?, pair.value.as_ident()?),
        _ => return None,
    };
    Some(Entry { name: name.into(), local: local.id.clone() })
}
