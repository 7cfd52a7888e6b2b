//! Records how every variable is declared and used. SWC's resolver has already told variables of
//! one name apart by syntax context; the scopes here only say where one hides another.

use std::mem::replace;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::sites::{Place, Sites};
use super::syntax::children::{is_erased, skip_what_never_runs};
use super::syntax::lowered::{is_lowered_namespace, is_lowered_using};
use super::syntax::shapes::{unwrap, wrapped_target};

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    Fixed,
    /// Can change with no assignment in sight: a `var` or a named import.
    Live,
    #[default]
    Global,
}

#[derive(Default)]
pub struct Binding {
    kind: Kind,
    /// Every mention but the declaration.
    pub references: Vec<(Span, ScopeId)>,
    pub reassigned: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ScopeId(usize);

#[derive(Default)]
pub struct Scopes {
    /// The members that are assigned, updated or deleted.
    pub written: FxHashSet<Span>,
    bindings: FxHashMap<Id, Binding>,
    /// The parent of each scope but the file's own, which is scope 0.
    parents: Vec<ScopeId>,
    declared: FxHashSet<(ScopeId, Atom)>,
}

impl Scopes {
    pub fn new(program: &Program, sites: &mut Sites) -> Self {
        let top = ScopeId::default();
        let scopes = Self::default();
        let mut walk = Walk { scopes, sites, scope: top, var_scope: top, role: Role::Lexical };
        program.visit_with(&mut walk);
        walk.scopes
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
            inner = self.parents[inner.0 - 1];
        }
        false
    }

    pub fn is_global(&self, variable: &Ident) -> bool {
        self.binding_of(variable).is_some_and(|binding| binding.kind == Kind::Global)
    }

    /// Whether reading the variable later is sure to give the same value.
    pub fn is_stable(&self, variable: &Ident) -> bool {
        self.binding_of(variable).is_some_and(|it| it.kind == Kind::Fixed && !it.reassigned)
    }

    /// Whether `node` is `this`, or a declared name that this file never assigns.
    pub fn is_repeatable(&self, node: &Expr) -> bool {
        let Expr::Ident(variable) = node else { return node.is_this() };
        self.binding_of(variable).is_some_and(|it| it.kind != Kind::Global && !it.reassigned)
    }
}

/// What the pattern being visited does to its names.
#[derive(Clone, Copy)]
enum Role {
    Lexical,
    Var,
    Assigned,
}

struct Walk<'a> {
    scopes: Scopes,
    sites: &'a mut Sites,
    scope: ScopeId,
    var_scope: ScopeId,
    role: Role,
}

impl Walk<'_> {
    fn binding(&mut self, variable: &Ident) -> &mut Binding {
        self.scopes.bindings.entry(variable.to_id()).or_default()
    }

    fn declare(&mut self, variable: &Ident, scope: ScopeId, kind: Kind) {
        self.scopes.declared.insert((scope, variable.sym.clone()));
        let binding = self.binding(variable);
        if binding.kind == Kind::Global {
            binding.kind = kind;
        } else {
            binding.reassigned = true;
        }
    }

    /// These merge with an earlier declaration of the name rather than replace it.
    fn declare_merged(&mut self, variable: &Ident) {
        if self.binding(variable).kind == Kind::Global {
            self.declare(variable, self.scope, Kind::Live);
        }
    }

    fn write(&mut self, target: &Expr) {
        match unwrap(target) {
            Expr::Ident(variable) => self.binding(variable).reassigned = true,
            Expr::Member(member) => _ = self.scopes.written.insert(member.span),
            _ => {}
        }
    }

    fn in_role(&mut self, role: Role, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.role, role);
        visit(self);
        self.role = outer;
    }

    fn in_scope(&mut self, visit: impl FnOnce(&mut Self)) {
        self.scopes.parents.push(self.scope);
        let outer = replace(&mut self.scope, ScopeId(self.scopes.parents.len()));
        self.in_role(Role::Lexical, visit);
        self.scope = outer;
    }

    fn in_var_scope(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.var_scope;
        self.in_scope(|walk| {
            walk.var_scope = walk.scope;
            visit(walk);
        });
        self.var_scope = outer;
    }

    fn function(&mut self, params: &impl VisitWith<Self>, body: &impl VisitWith<Self>) {
        self.in_scope(|walk| {
            params.visit_with(walk);
            walk.in_var_scope(|walk| body.visit_with(walk));
        });
    }

    fn variables(&mut self, node: &VarDecl, is_const: bool, place: Place) {
        let role = if node.kind == VarDeclKind::Var { Role::Var } else { Role::Lexical };
        for declarator in node.decls.iter().filter(|_| !node.declare) {
            self.sites.observe_declarator(declarator, is_const, place, self.scope);
            self.in_role(role, |walk| declarator.name.visit_with(walk));
            declarator.init.visit_with(self);
        }
    }

    fn listed_statement(&mut self, node: &Stmt) {
        match node {
            Stmt::Decl(Decl::Var(node)) => {
                self.variables(node, node.kind == VarDeclKind::Const, Place::Statement);
            }
            Stmt::Try(node) if self.scope.0 == 0 && is_lowered_using(node) => {
                // At the top of a file, the lowering has turned each `const` into a `var`.
                for statement in &node.block.stmts {
                    match statement {
                        Stmt::Decl(Decl::Var(node)) => self.variables(node, true, Place::Statement),
                        _ => statement.visit_with(self),
                    }
                }
            }
            _ => node.visit_with(self),
        }
    }
}

impl Visit for Walk<'_> {
    skip_what_never_runs!(Visit);

    fn visit_ident(&mut self, node: &Ident) {
        let scope = self.scope;
        self.binding(node).references.push((node.span, scope));
    }

    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        match self.role {
            Role::Lexical => self.declare(node, self.scope, Kind::Fixed),
            Role::Var => self.declare(node, self.var_scope, Kind::Live),
            Role::Assigned => {
                self.binding(node).reassigned = true;
                self.visit_ident(node);
            }
        }
    }

    fn visit_module_items(&mut self, items: &[ModuleItem]) {
        for item in items {
            match item {
                ModuleItem::Stmt(statement) => self.listed_statement(statement),
                _ => item.visit_with(self),
            }
        }
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        statements.iter().for_each(|statement| self.listed_statement(statement));
    }

    fn visit_module_decl(&mut self, node: &ModuleDecl) {
        self.sites.observe_module_declaration(node);
        match node {
            ModuleDecl::Import(import) if !import.type_only => {
                for specifier in &import.specifiers {
                    let (local, kind) = match specifier {
                        ImportSpecifier::Named(it) if !it.is_type_only => (&it.local, Kind::Live),
                        ImportSpecifier::Default(it) => (&it.local, Kind::Live),
                        ImportSpecifier::Namespace(it) => (&it.local, Kind::Fixed),
                        _ => continue,
                    };
                    self.declare(local, self.scope, kind);
                }
            }
            ModuleDecl::TsImportEquals(import) if !import.is_type_only => {
                self.declare_merged(&import.id);
                import.module_ref.visit_with(self);
            }
            ModuleDecl::ExportDecl(ExportDecl { decl: Decl::Var(variables), .. }) => {
                self.variables(variables, variables.kind == VarDeclKind::Const, Place::Export);
            }
            ModuleDecl::ExportDefaultDecl(export) => match &export.decl {
                DefaultDecl::Fn(FnExpr { ident: Some(name), function }) => {
                    if function.body.is_some() {
                        self.declare(name, self.scope, Kind::Fixed);
                        function.visit_with(self);
                    }
                }
                declaration => declaration.visit_with(self),
            },
            _ if is_erased(node) => {}
            _ => node.visit_children_with(self),
        }
    }

    fn visit_decl(&mut self, node: &Decl) {
        match node {
            Decl::Fn(FnDecl { ident, function, .. }) if function.body.is_some() => {
                self.declare(ident, self.scope, Kind::Fixed);
                function.visit_with(self);
            }
            Decl::Class(ClassDecl { ident, class, declare: false }) => {
                self.declare(ident, self.scope, Kind::Fixed);
                class.visit_with(self);
            }
            Decl::TsEnum(node) if !node.declare => {
                self.declare_merged(&node.id);
                node.members.visit_with(self);
            }
            Decl::TsModule(node) if !node.declare => {
                node.id.as_ident().inspect(|name| self.declare_merged(name));
                self.in_var_scope(|walk| node.body.visit_with(walk));
            }
            Decl::Var(_) | Decl::Using(_) => node.visit_children_with(self),
            _ => {}
        }
    }

    fn visit_var_decl(&mut self, node: &VarDecl) {
        self.variables(node, node.kind == VarDeclKind::Const, Place::Elsewhere);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        self.sites.observe_call(node);
        node.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        // A lowered namespace assigns its own name, which the source never did.
        if !(node.span.is_dummy() && node.left.as_ident().is_some()) {
            self.in_role(Role::Assigned, |walk| node.left.visit_with(walk));
        }
        node.right.visit_with(self);
    }

    fn visit_simple_assign_target(&mut self, node: &SimpleAssignTarget) {
        if let SimpleAssignTarget::Member(member) = node {
            self.scopes.written.insert(member.span);
        } else if let Some(target) = wrapped_target(node) {
            self.write(target);
        }
        node.visit_children_with(self);
    }

    fn visit_pat(&mut self, node: &Pat) {
        if let Pat::Expr(target) = node {
            self.write(target);
        }
        node.visit_children_with(self);
    }

    fn visit_update_expr(&mut self, node: &UpdateExpr) {
        self.write(&node.arg);
        node.arg.visit_with(self);
    }

    fn visit_unary_expr(&mut self, node: &UnaryExpr) {
        if node.op == UnaryOp::Delete {
            self.write(&node.arg);
        }
        node.arg.visit_with(self);
    }

    fn visit_for_head(&mut self, node: &ForHead) {
        let role = if node.is_pat() { Role::Assigned } else { Role::Lexical };
        self.in_role(role, |walk| node.visit_children_with(walk));
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        match node {
            Stmt::For(_) | Stmt::ForIn(_) | Stmt::ForOf(_) => {
                self.in_scope(|walk| node.visit_children_with(walk));
            }
            Stmt::Switch(node) => {
                node.discriminant.visit_with(self);
                self.in_scope(|walk| node.cases.visit_with(walk));
            }
            _ => node.visit_children_with(self),
        }
    }

    fn visit_block_stmt(&mut self, node: &BlockStmt) {
        self.in_scope(|walk| node.stmts.visit_with(walk));
    }

    fn visit_catch_clause(&mut self, node: &CatchClause) {
        self.in_scope(|walk| node.visit_children_with(walk));
    }

    fn visit_static_block(&mut self, node: &StaticBlock) {
        self.in_var_scope(|walk| node.body.stmts.visit_with(walk));
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.in_scope(|walk| {
            node.ident.as_ref().inspect(|name| walk.declare(name, walk.scope, Kind::Fixed));
            node.class.visit_with(walk);
        });
    }

    fn visit_fn_expr(&mut self, node: &FnExpr) {
        self.in_scope(|walk| {
            node.ident.as_ref().inspect(|name| walk.declare(name, walk.scope, Kind::Fixed));
            node.function.visit_with(walk);
        });
    }

    fn visit_function(&mut self, node: &Function) {
        node.decorators.visit_with(self);
        let params = if is_lowered_namespace(node) { &Vec::new() } else { &node.params };
        self.function(params, &node.body);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.function(&node.params, &node.body);
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        self.function(&node.params, &node.body);
    }

    // In SWC 1.15 these two hold no `Function`.
    fn visit_getter_prop(&mut self, node: &GetterProp) {
        self.in_var_scope(|walk| node.visit_children_with(walk));
    }

    fn visit_setter_prop(&mut self, node: &SetterProp) {
        self.in_var_scope(|walk| node.visit_children_with(walk));
    }
}
