//! The variables that compiled binds share, at the top of the file: the bodies of its own blocks,
//! and a cache for each other callee. Each is declared only if a bind has asked for it.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;

use super::chains::plain_member_name;
use crate::transform::analysis::bindings::Kit;
use crate::transform::analysis::names::Names;
use crate::transform::analysis::scopes::Scopes;
use crate::transform::analysis::sites::CallId;
use crate::transform::analysis::Analysis;
use crate::transform::imports::{Helper, RuntimeImports};
use crate::transform::syntax::build as b;
use crate::transform::syntax::comments::mark_pure;
use crate::transform::syntax::lowered::is_lowered_using;
use crate::transform::syntax::shapes::{initializer_of, unwrap, Statement};

/// A callee's variable, and its member if it is one.
type Callee = (Atom, Option<Atom>);

#[derive(Default)]
struct Links {
    variables: Vec<Ident>,
    indexes: FxHashMap<Callee, usize>,
}

pub struct Declarations<'a> {
    scopes: &'a Scopes,
    /// For each synchronous block that has a `const` to itself: its kit, and its body's variable.
    blocks: FxHashMap<Id, (Kit, Option<Ident>)>,
    /// By the family variable of each kit.
    links: FxHashMap<Id, Links>,
}

impl<'a> Declarations<'a> {
    pub fn new(program: &mut Program, file: &'a Analysis) -> Self {
        let (mut blocks, mut links) = (FxHashMap::default(), FxHashMap::default());
        after_variables(program, &mut |node| {
            for declarator in &node.decls {
                let call = initializer_of(declarator).and_then(Expr::as_call);
                let kit = call.and_then(|call| file.bindings.declared_kit(CallId::of(call)));
                if let Some(family) = kit.and_then(|kit| kit.family.as_ref()) {
                    links.insert(family.to_id(), Links::default());
                }
                let Some(name) = declarator.name.as_ident() else { continue };
                let block = file.definitions.block_named(name);
                if let Some(block) = block.filter(|it| !it.is_async && node.decls.len() == 1) {
                    blocks.insert(name.to_id(), (block.kit.clone(), None));
                }
            }
            Vec::new()
        });
        Self { scopes: &file.scopes, blocks, links }
    }

    /// Gives nothing unless `callee` names a block of this kit.
    pub fn body_of(&mut self, callee: &Ident, kit: &Kit, names: &mut Names) -> Option<Ident> {
        let is_shared = self.is_shared(callee);
        let (_, body) =
            self.blocks.get_mut(&callee.to_id()).filter(|it| is_shared && it.0 == *kit)?;
        Some(body.get_or_insert_with(|| names.unique(&format!("{}Body", callee.sym))).clone())
    }

    /// Gives nothing for a callee that may differ from call to call, which a cache would only keep.
    pub fn link_to(&mut self, callee: &Expr, kit: &Kit, names: &mut Names) -> Option<Ident> {
        let (root, member) = match callee {
            Expr::Member(it) => (unwrap(&it.obj).as_ident()?, Some(plain_member_name(callee)?)),
            _ => (callee.as_ident()?, None),
        };
        let is_shared = self.is_shared(root);
        let links = self.links.get_mut(&kit.family.as_ref()?.to_id()).filter(|_| is_shared)?;
        let key = (root.sym.clone(), member.map(Atom::from));
        let index = *links.indexes.entry(key).or_insert_with(|| {
            links.variables.push(names.unique(&format!("{}Link", member.unwrap_or(&root.sym))));
            links.variables.len() - 1
        });
        Some(links.variables[index].clone())
    }

    fn is_shared(&self, variable: &Ident) -> bool {
        self.scopes.is_top_level(variable) && self.scopes.is_repeatable(&variable.clone().into())
    }

    /// Adds the variables to a file whose forms have been rewritten.
    pub fn declare(&self, program: &mut Program, runtime: &mut RuntimeImports, names: &mut Names) {
        after_variables(program, &mut |node| {
            let mut added = Vec::new();
            let mut add = |name: &Ident, helper, args| {
                let value = mark_pure(b::call(runtime.local(helper, names).into(), args));
                added.push(b::variable(node.kind, name.clone(), Some(value)).into());
            };
            for name in node.decls.iter().filter_map(|declarator| declarator.name.as_ident()) {
                for link in self.links.get(&name.to_id()).iter().flat_map(|it| &it.variables) {
                    add(link, Helper::Link, Vec::new());
                }
                if let Some((_, Some(body))) = self.blocks.get(&name.to_id()) {
                    let block = Ident::new(name.sym.clone(), Default::default(), name.ctxt);
                    add(body, Helper::BodyOf, vec![block.into()]);
                }
            }
            added
        });
    }
}

type Follow<'a> = dyn FnMut(&VarDecl) -> Vec<Stmt> + 'a;

/// Follows each of the file's own variable declarations with the statements that `follow` gives.
fn after_variables(program: &mut Program, follow: &mut Follow) {
    match program {
        Program::Module(module) => after_each(&mut module.body, follow),
        Program::Script(script) => after_each(&mut script.body, follow),
        _ => {}
    }
}

fn after_each<S: Statement>(body: &mut Vec<S>, follow: &mut Follow) {
    for mut item in std::mem::take(body) {
        let mut added = Vec::new();
        match item.statement_mut() {
            Some(Stmt::Decl(Decl::Var(node))) => added = follow(node),
            Some(Stmt::Try(it)) if is_lowered_using(it) => after_each(&mut it.block.stmts, follow),
            _ => {}
        }
        if let Some(ModuleDecl::ExportDecl(export)) = item.declaration_mut() {
            added = export.decl.as_var().map(|node| follow(node)).unwrap_or_default();
        }
        body.push(item);
        body.extend(added.into_iter().map(S::from));
    }
}
