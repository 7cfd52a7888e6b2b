//! The variables that compiled binds share, at the top of the file: the bodies of its own blocks,
//! and a cache for each other callee. Each is declared only if a bind has asked for it.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use crate::transform::analysis::bindings::Kit;
use crate::transform::context::FileContext;
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::comments::mark_pure;
use crate::transform::syntax::lowered::is_lowered_using;
use crate::transform::syntax::shapes::{plain_member_name, unwrap, Statement};

/// A callee's variable, and its member if it is one.
type Callee = (Atom, Option<Atom>);

#[derive(Default)]
struct Links {
    variables: Vec<Ident>,
    indexes: FxHashMap<Callee, usize>,
}

#[derive(Default)]
pub struct Declarations {
    /// The names that have a declaration to themselves, with the variable of a block's body.
    bodies: FxHashMap<Id, Option<Ident>>,
    /// For each name that could be a kit's family.
    links: FxHashMap<Id, Links>,
}

impl Declarations {
    pub fn new(program: &mut Program) -> Self {
        let mut all = Self::default();
        after_variables(program, &mut |node| {
            for name in node.decls.iter().filter_map(|declarator| declarator.name.as_ident()) {
                all.links.insert(name.to_id(), Links::default());
                all.bodies.extend((node.decls.len() == 1).then(|| (name.to_id(), None)));
            }
            Vec::new()
        });
        all
    }

    /// The variable for the body of `block`, if that stands at the top of the file.
    pub fn body_of(&mut self, block: &Ident, file: &mut FileContext) -> Option<Ident> {
        let body = self.bodies.get_mut(&block.to_id()).filter(|_| is_shared(file, block))?;
        Some(body.get_or_insert_with(|| file.names.unique(&format!("{}Body", block.sym))).clone())
    }

    /// Gives nothing for a callee that may differ from call to call, which a cache would only keep.
    pub fn link_to(&mut self, callee: &Expr, kit: &Kit, file: &mut FileContext) -> Option<Ident> {
        let (root, member) = match callee {
            Expr::Member(it) => (unwrap(&it.obj).as_ident()?, Some(plain_member_name(callee)?)),
            _ => (callee.as_ident()?, None),
        };
        let family = kit.family.as_ref().filter(|_| is_shared(file, root))?;
        let links = self.links.get_mut(&family.to_id())?;
        let key = (root.sym.clone(), member.map(Atom::from));
        let index = *links.indexes.entry(key).or_insert_with(|| {
            links
                .variables
                .push(file.names.unique(&format!("{}Link", member.unwrap_or(&root.sym))));
            links.variables.len() - 1
        });
        Some(links.variables[index].clone())
    }

    pub fn declare(&self, program: &mut Program, file: &mut FileContext) {
        after_variables(program, &mut |node| {
            let mut after = Vec::new();
            for declarator in std::mem::take(&mut node.decls) {
                // A later declarator may run a block, which needs its links by then.
                node.decls.append(&mut after);
                after = self.following(&declarator, file);
                node.decls.push(declarator);
            }
            let statement = |one| b::declaration(DUMMY_SP, node.kind, vec![one]).into();
            after.into_iter().map(statement).collect()
        });
    }

    fn following(&self, declarator: &VarDeclarator, file: &mut FileContext) -> Vec<VarDeclarator> {
        let Some(name) = declarator.name.as_ident() else { return Vec::new() };
        let mut variable = |name: &Ident, helper, args| {
            b::declarator(name.clone(), Some(mark_pure(file.call_helper(helper, args))))
        };
        if let Some(Some(body)) = self.bodies.get(&name.to_id()) {
            let block = Ident::new(name.sym.clone(), DUMMY_SP, name.ctxt);
            return vec![variable(body, Helper::BodyOf, vec![block.into()])];
        }
        let links = self.links.get(&name.to_id()).into_iter().flat_map(|it| &it.variables);
        links.map(|link| variable(link, Helper::Link, Vec::new())).collect()
    }
}

fn is_shared(file: &FileContext, variable: &Ident) -> bool {
    file.scopes.is_top_level(variable) && file.scopes.is_repeatable(&variable.clone().into())
}

type Follow<'a> = dyn FnMut(&mut VarDecl) -> Vec<Stmt> + 'a;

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
            added = export.decl.as_mut_var().map(|node| follow(node)).unwrap_or_default();
        }
        body.push(item);
        body.extend(added.into_iter().map(S::from));
    }
}
