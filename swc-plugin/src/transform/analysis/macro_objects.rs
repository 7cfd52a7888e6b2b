//! tsc's CommonJS output loads the macro as one object: `(0, macro_1.defineStateT)(P)`. This writes
//! such a file as if it had asked for each name, so that no later pass need know.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{Mark, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::scopes::Scopes;
use super::sites::Sites;
use crate::transform::syntax::build as b;
use crate::transform::syntax::children::skip_what_never_runs;
use crate::transform::syntax::shapes::{member_name, unwrap};

#[derive(Default)]
struct MacroObject {
    /// How many of its mentions are yet to be seen reading a member.
    others: usize,
    /// The variable that stands for each member.
    locals: Vec<(Atom, Ident)>,
}

/// Says whether anything changed. An object that is used in any other way is left to be refused.
pub fn split_macro_objects(program: &mut Program, sites: &Sites, scopes: &Scopes) -> bool {
    let imported = sites.imports.iter().filter_map(|it| it.specifiers.first()?.as_namespace());
    let required = sites.macro_requires().filter_map(|call| sites.site_of(call.id));
    let names = (imported.map(|it| &it.local)).chain(required.flat_map(|it| &it.pattern.name));
    let objects: FxHashMap<_, _> = names
        .map(|name| {
            let others = scopes.references_to(name).len();
            (name.to_id(), MacroObject { others, locals: Vec::new() })
        })
        .collect();
    if objects.is_empty() {
        return false;
    }
    let mut walk = Walk { scopes, objects, replaces: false };
    program.visit_mut_with(&mut walk);
    walk.objects.retain(|_, object| object.others == 0);
    walk.replaces = true;
    program.visit_mut_with(&mut walk);
    !walk.objects.is_empty()
}

/// Goes twice: to find the members that are read, and then to replace them.
struct Walk<'a> {
    scopes: &'a Scopes,
    objects: FxHashMap<Id, MacroObject>,
    replaces: bool,
}

impl Walk<'_> {
    /// The variable that stands for `node`, if that reads a member of the macro.
    fn local_for(&mut self, node: &Expr) -> Option<Ident> {
        let member = without_zero(node).as_member()?;
        let name = member_name(&member.prop)?;
        let object = self.objects.get_mut(&unwrap(&member.obj).as_ident()?.to_id())?;
        if self.scopes.written.contains(&member.span) {
            return None;
        }
        object.others = object.others.saturating_sub(1);
        if !object.locals.iter().any(|(known, _)| known == name) {
            let ctxt = SyntaxContext::empty().apply_mark(Mark::new());
            object.locals.push((name.into(), Ident::new(name.into(), member.span, ctxt)));
        }
        let (_, local) = object.locals.iter().find(|(known, _)| known == name)?;
        Some(Ident { span: member.span, ..local.clone() })
    }

    fn locals_of(&self, name: &Ident) -> Option<impl Iterator<Item = (&str, Ident)>> {
        let object = self.objects.get(&name.to_id()).filter(|_| self.replaces)?;
        Some(object.locals.iter().map(|(name, local)| (&**name, local.clone())))
    }
}

impl VisitMut for Walk<'_> {
    skip_what_never_runs!(VisitMut);

    fn visit_mut_expr(&mut self, node: &mut Expr) {
        match self.local_for(node) {
            Some(local) if self.replaces => *node = local.into(),
            Some(_) => {}
            None => node.visit_mut_children_with(self),
        }
    }

    fn visit_mut_import_decl(&mut self, node: &mut ImportDecl) {
        let object = node.specifiers.first().and_then(ImportSpecifier::as_namespace);
        if let Some(locals) = object.and_then(|it| self.locals_of(&it.local)) {
            node.specifiers = locals.map(b::import_specifier).collect();
        }
    }

    fn visit_mut_var_declarator(&mut self, node: &mut VarDeclarator) {
        if let Some(locals) = node.name.as_ident().and_then(|name| self.locals_of(name)) {
            node.name = b::object_pattern(locals);
        }
        node.visit_mut_children_with(self);
    }
}

/// The `value` of `(0, value)`.
fn without_zero(node: &Expr) -> &Expr {
    match node.as_seq().map(|sequence| &sequence.exprs[..]) {
        Some([zero, value]) if matches!(**zero, Expr::Lit(Lit::Num(_))) => unwrap(value),
        _ => node,
    }
}
