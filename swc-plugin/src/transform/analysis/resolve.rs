//! Records how every variable is declared and used. SWC's resolver has already told variables of
//! one name apart by syntax context; the scopes here only say where one hides another.

use std::mem::replace;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::scopes::{Binding, Kind, Scope, ScopeId, Scopes, HOISTED};
use super::sites::{Place, Sites};
use crate::transform::syntax::children::{is_erased, skip_what_never_runs};
use crate::transform::syntax::lowered::{is_lowered_namespace, is_lowered_using};
use crate::transform::syntax::shapes::*;

const NEVER: BytePos = BytePos(u32::MAX);

pub fn resolve(program: &Program, sites: &mut Sites) -> Scopes {
    let is_script = !program.as_module().is_some_and(|it| it.body.iter().any(is_module_syntax));
    let mut scopes = Scopes::default();
    scopes.all.push(Scope { is_shared: is_script, ..Scope::default() });
    let mut walk = Walk {
        scopes,
        sites,
        is_script,
        scope: ScopeId::default(),
        var_scope: ScopeId::default(),
        role: Role::Assigned,
        parameters: None,
        body: None,
        constructors: 0,
    };
    program.visit_with(&mut walk);
    walk.scopes
}

/// What the pattern being visited does to its names.
#[derive(Clone, Copy)]
enum Role {
    /// They have their values from this position on.
    Lexical(Kind, BytePos),
    Var,
    Assigned,
}

struct Walk<'a> {
    scopes: Scopes,
    sites: &'a mut Sites,
    is_script: bool,
    scope: ScopeId,
    var_scope: ScopeId,
    role: Role,
    /// The parameters that `arguments` stands for.
    parameters: Option<ScopeId>,
    /// The body of the latest function.
    body: Option<Span>,
    constructors: usize,
}

impl Walk<'_> {
    fn binding(&mut self, variable: &Ident) -> &mut Binding {
        self.scopes.bindings.entry(variable.to_id()).or_default()
    }

    fn current(&mut self) -> &mut Scope {
        &mut self.scopes.all[self.scope.0]
    }

    /// The kind of a `let`, a class or a function declared here.
    fn assignable(&mut self) -> Kind {
        match self.current().is_shared {
            true => Kind::Live,
            false => Kind::Fixed,
        }
    }

    fn declare(&mut self, variable: &Ident, scope: ScopeId, kind: Kind, ready_at: BytePos) {
        let may_skip = ready_at != HOISTED && self.current().has_jumps;
        self.scopes.declared.insert((scope, variable.sym.clone()));
        let binding = self.binding(variable);
        if binding.kind == Kind::Global {
            (binding.kind, binding.scope) = (kind, scope);
            binding.ready_at = if may_skip { NEVER } else { ready_at };
        } else {
            binding.reassigned = true;
        }
    }

    /// These merge with an earlier declaration of the name rather than replace it.
    fn declare_merged(&mut self, variable: &Ident) {
        if self.binding(variable).kind == Kind::Global {
            self.declare(variable, self.scope, Kind::Live, NEVER);
        }
    }

    fn declare_function(&mut self, name: Option<&Ident>, function: &Function) {
        if let Some(name) = name {
            let kind = self.assignable();
            self.declare(name, self.scope, kind, HOISTED);
            if self.is_script && self.scope != self.var_scope {
                self.scopes.leaking_functions.insert(name.sym.clone());
            }
        }
        if !function.span.is_dummy() {
            self.current().hoisted.push(function.span);
        }
        function.visit_with(self);
    }

    fn declare_class(&mut self, name: &Ident, class: &Class) {
        let kind = self.assignable();
        self.declare(name, self.scope, kind, class.span.hi);
        class.visit_with(self);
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
        let outer = replace(&mut self.scope, ScopeId(self.scopes.all.len()));
        self.scopes.all.push(Scope { parent: outer, ..Scope::default() });
        visit(self);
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

    /// Declares the names of a pattern that is done before `body` runs.
    fn parameters(&mut self, params: &impl VisitWith<Self>, body: Span) {
        self.in_role(Role::Lexical(Kind::Fixed, body.lo), |walk| params.visit_with(walk));
    }

    fn function(&mut self, params: &impl VisitWith<Self>, body: &(impl VisitWith<Self> + Spanned)) {
        self.in_scope(|walk| {
            let outer = walk.parameters.replace(walk.scope);
            walk.parameters_and_body(params, body);
            walk.parameters = outer;
        });
    }

    fn parameters_and_body<B>(&mut self, params: &impl VisitWith<Self>, body: &B)
    where
        B: VisitWith<Self> + Spanned,
    {
        self.parameters(params, body.span());
        self.body = Some(body.span()).filter(|span| !span.is_dummy());
        self.in_var_scope(|walk| body.visit_with(walk));
    }

    fn variables(&mut self, node: &VarDecl, is_const: bool, place: Place) {
        for declarator in node.decls.iter().filter(|_| !node.declare) {
            self.sites.observe_declarator(declarator, is_const, place, self.scope);
            let end = declarator.span.hi;
            self.declarator(declarator, node.kind, end);
        }
    }

    fn declarator(&mut self, node: &VarDeclarator, kind: VarDeclKind, mut ready_at: BytePos) {
        let may_be_skipped = self.current().has_jumps;
        match (node.name.as_ident(), initializer_of(node)) {
            // A function cannot run before the variable has it.
            (Some(_), Some(value)) if is_inline_function(value) => ready_at = node.span.lo,
            (Some(name), Some(Expr::Call(call))) if !may_be_skipped => {
                let first = call.args.first().map(|argument| unwrap(&argument.expr));
                if let Some(function) = first.filter(|it| is_inline_function(it)) {
                    self.scopes.wrapped_functions.insert(function.span(), name.to_id());
                }
            }
            _ => {}
        }
        let role = match kind {
            VarDeclKind::Var => Role::Var,
            VarDeclKind::Let => Role::Lexical(self.assignable(), ready_at),
            _ => Role::Lexical(Kind::Fixed, ready_at),
        };
        self.in_role(role, |walk| node.name.visit_with(walk));
        node.init.visit_with(self);
    }

    fn for_each(&mut self, left: &ForHead, right: &Expr, body: &Stmt) {
        self.in_scope(|walk| {
            let ready_at = right.span().hi;
            match left {
                ForHead::VarDecl(it) => it.decls.iter().for_each(|declarator| {
                    let is_const = it.kind == VarDeclKind::Const;
                    let scope = walk.scope;
                    walk.sites.observe_declarator(declarator, is_const, Place::Elsewhere, scope);
                    walk.declarator(declarator, it.kind, ready_at);
                }),
                ForHead::UsingDecl(it) => {
                    it.decls.iter().for_each(|it| walk.declarator(it, VarDeclKind::Const, ready_at))
                }
                _ => walk.in_role(Role::Assigned, |walk| left.visit_with(walk)),
            }
            right.visit_with(walk);
            body.visit_with(walk);
        });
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
        if let Some(parameters) = self.parameters.filter(|_| self.is_script) {
            self.scopes.all[parameters.0].has_aliases |= node.sym == "arguments";
        }
    }

    fn visit_this_expr(&mut self, node: &ThisExpr) {
        if self.constructors > 0 && !node.span.is_dummy() {
            self.scopes.this_in_constructors.insert(node.span);
        }
    }

    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        match self.role {
            Role::Lexical(kind, ready_at) => self.declare(node, self.scope, kind, ready_at),
            Role::Var => self.declare(node, self.var_scope, Kind::Live, NEVER),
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
                    self.declare(local, self.scope, kind, HOISTED);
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
                DefaultDecl::Fn(FnExpr { ident, function }) => {
                    if function.body.is_some() {
                        self.declare_function(ident.as_ref(), function);
                    }
                }
                DefaultDecl::Class(ClassExpr { ident: Some(name), class }) => {
                    self.declare_class(name, class);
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
                self.sites.observe_function(ident);
                self.declare_function(Some(ident), function);
            }
            Decl::Class(ClassDecl { ident, class, declare: false }) => {
                self.declare_class(ident, class);
            }
            Decl::TsEnum(node) if !node.declare => {
                self.declare_merged(&node.id);
                node.members.visit_with(self);
            }
            Decl::TsModule(node) if !node.declare => {
                node.id.as_ident().inspect(|name| self.declare_merged(name));
                self.in_var_scope(|walk| {
                    walk.current().is_shared = true;
                    node.body.visit_with(walk);
                });
            }
            Decl::Var(_) | Decl::Using(_) => node.visit_children_with(self),
            _ => {}
        }
    }

    fn visit_var_decl(&mut self, node: &VarDecl) {
        self.variables(node, node.kind == VarDeclKind::Const, Place::Elsewhere);
    }

    fn visit_using_decl(&mut self, node: &UsingDecl) {
        node.decls.iter().for_each(|it| self.declarator(it, VarDeclKind::Const, it.span.hi));
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        self.scopes.has_eval |= callee_of(node).is_some_and(|it| it.is_ident_ref_to("eval"));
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

    fn visit_stmt(&mut self, node: &Stmt) {
        match node {
            Stmt::For(_) => self.in_scope(|walk| node.visit_children_with(walk)),
            Stmt::ForIn(ForInStmt { left, right, body, .. })
            | Stmt::ForOf(ForOfStmt { left, right, body, .. }) => self.for_each(left, right, body),
            Stmt::Switch(node) => {
                node.discriminant.visit_with(self);
                self.in_scope(|walk| {
                    walk.current().has_jumps = true;
                    node.cases.visit_with(walk);
                });
            }
            _ => {
                self.scopes.has_with |= node.is_with();
                node.visit_children_with(self);
            }
        }
    }

    fn visit_block_stmt(&mut self, node: &BlockStmt) {
        // In SWC 1.15 the body of a function is one too, and has its scope already.
        match self.body == Some(node.span) {
            true => node.stmts.visit_with(self),
            false => self.in_scope(|walk| node.stmts.visit_with(walk)),
        }
    }

    fn visit_catch_clause(&mut self, node: &CatchClause) {
        self.in_scope(|walk| {
            walk.parameters(&node.param, node.body.span);
            node.body.visit_with(walk);
        });
    }

    fn visit_static_block(&mut self, node: &StaticBlock) {
        self.in_var_scope(|walk| node.body.stmts.visit_with(walk));
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.in_scope(|walk| {
            node.ident.as_ref().inspect(|name| walk.declare(name, walk.scope, Kind::Fixed, NEVER));
            node.class.visit_with(walk);
        });
    }

    fn visit_fn_expr(&mut self, node: &FnExpr) {
        self.in_scope(|walk| {
            node.ident
                .as_ref()
                .inspect(|name| walk.declare(name, walk.scope, Kind::Fixed, HOISTED));
            node.function.visit_with(walk);
        });
    }

    fn visit_function(&mut self, node: &Function) {
        node.decorators.visit_with(self);
        let params = if is_lowered_namespace(node) { &Vec::new() } else { &node.params };
        self.function(params, &node.body);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.in_scope(|walk| walk.parameters_and_body(&node.params, &*node.body));
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        node.key.visit_with(self);
        self.constructors += 1;
        self.function(&node.params, &node.body);
        self.constructors -= 1;
    }

    // In SWC 1.15 these two hold no `Function`.
    #[cfg(feature = "swc-1-15")]
    fn visit_getter_prop(&mut self, node: &GetterProp) {
        node.key.visit_with(self);
        self.function(&None::<Pat>, &node.body);
    }

    #[cfg(feature = "swc-1-15")]
    fn visit_setter_prop(&mut self, node: &SetterProp) {
        node.key.visit_with(self);
        self.function(&*node.param, &node.body);
    }
}
