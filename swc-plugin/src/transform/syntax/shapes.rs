//! Questions about the shape of a node.

use swc_core::common::{util::take::Take, Span, Spanned};
use swc_core::ecma::ast::*;

use super::build as b;
use crate::version::{ArrowBody, Body, Braced};

/// A pattern for parentheses and type syntax, as variants of `$enum`, that binds their operand.
macro_rules! wrapper {
    ($enum:ident, $operand:ident) => {
        $enum::Paren(ParenExpr { expr: $operand, .. })
            | $enum::TsAs(TsAsExpr { expr: $operand, .. })
            | $enum::TsSatisfies(TsSatisfiesExpr { expr: $operand, .. })
            | $enum::TsNonNull(TsNonNullExpr { expr: $operand, .. })
            | $enum::TsTypeAssertion(TsTypeAssertion { expr: $operand, .. })
            | $enum::TsInstantiation(TsInstantiation { expr: $operand, .. })
    };
}

/// The node inside parentheses and type syntax, which change nothing at run time.
pub fn unwrap(node: &Expr) -> &Expr {
    match node {
        wrapper!(Expr, expr) | Expr::TsConstAssertion(TsConstAssertion { expr, .. }) => {
            unwrap(expr)
        }
        _ => node,
    }
}

pub fn unwrap_mut(node: &mut Expr) -> &mut Expr {
    match node {
        wrapper!(Expr, expr) | Expr::TsConstAssertion(TsConstAssertion { expr, .. }) => {
            unwrap_mut(expr)
        }
        _ => node,
    }
}

pub fn unwrapped(mut node: Expr) -> Expr {
    unwrap_mut(&mut node).take()
}

/// The operand of a target such as `(a as T)`.
pub fn wrapped_target(target: &SimpleAssignTarget) -> Option<&Expr> {
    match target {
        wrapper!(SimpleAssignTarget, expr) => Some(expr),
        _ => None,
    }
}

/// Where to report a node: wrappers may be gone before the plugin runs, so they never count.
pub fn span_of(node: &Expr) -> Span {
    unwrap(node).span()
}

/// What a declarator is set to, past wrappers and any counter that a coverage tool put first.
pub fn initializer_of(declarator: &VarDeclarator) -> Option<&Expr> {
    match unwrap(declarator.init.as_ref()?) {
        Expr::Seq(counted) if counted.span.is_dummy() => counted.exprs.last().map(|it| unwrap(it)),
        init => Some(init),
    }
}

pub fn initializer_mut(declarator: &mut VarDeclarator) -> Option<&mut Expr> {
    let init = unwrap_mut(declarator.init.as_mut()?);
    if init.as_seq().is_some_and(|counted| counted.span.is_dummy()) {
        return init.as_mut_seq()?.exprs.last_mut().map(|it| unwrap_mut(it));
    }
    Some(init)
}

/// What is called, past any wrappers. `super` and `import` are no expressions.
pub fn callee_of(call: &CallExpr) -> Option<&Expr> {
    call.callee.as_expr().map(|callee| unwrap(callee))
}

/// The callee and the arguments of a plain or an optional call.
pub fn call_parts(node: &mut Expr) -> Option<(&mut Expr, &mut Vec<ExprOrSpread>)> {
    match node {
        Expr::Call(CallExpr { callee: Callee::Expr(callee), args, .. }) => Some((callee, args)),
        Expr::OptChain(link) => link.base.as_mut_call().map(|it| (&mut *it.callee, &mut it.args)),
        _ => None,
    }
}

/// What a part of an optional chain is applied to, and its arguments if it is a call.
pub type Part<'a> = (&'a mut Expr, Option<&'a mut Vec<ExprOrSpread>>);

pub fn parts_of(part: &mut OptChainExpr) -> Option<Part<'_>> {
    match &mut *part.base {
        OptChainBase::Member(member) => Some((&mut member.obj, None)),
        OptChainBase::Call(call) => Some((&mut call.callee, Some(&mut call.args))),
        _ => None,
    }
}

/// Makes a part of an optional chain a plain member or call, and says whether it could.
pub fn make_plain(node: &mut Expr) -> bool {
    match node.as_mut_opt_chain().map(|part| &mut *part.base) {
        Some(OptChainBase::Member(member)) => *node = member.take().into(),
        Some(OptChainBase::Call(call)) => *node = CallExpr::from(call.take()).into(),
        _ => return false,
    }
    true
}

/// The `name` of `object.name`.
pub fn plain_member_name(node: &Expr) -> Option<&str> {
    Some(&node.as_member()?.prop.as_ident()?.sym)
}

pub fn is_plain_member(node: &Expr) -> bool {
    matches!(node, Expr::Member(_) | Expr::SuperProp(_))
}

pub fn is_member(node: &Expr) -> bool {
    is_plain_member(node) || node.as_opt_chain().is_some_and(|link| link.base.is_member())
}

pub fn is_inline_function(node: &Expr) -> bool {
    matches!(node, Expr::Arrow(_) | Expr::Fn(_))
}

pub fn is_loop(node: &Stmt) -> bool {
    use Stmt::*;
    matches!(node, For(_) | ForIn(_) | ForOf(_) | While(_) | DoWhile(_))
}

/// Whether this is an `import` or `export`, which makes its file a module.
pub fn is_module_syntax(item: &ModuleItem) -> bool {
    use ModuleDecl::*;
    item.as_module_decl().is_some_and(|it| {
        !matches!(it, TsImportEquals(_) | TsExportAssignment(_) | TsNamespaceExport(_))
    })
}

/// Whether this is a string that stands alone: at the top of a body, it would be a directive.
pub fn is_bare_string(node: &Stmt) -> bool {
    node.as_expr().is_some_and(|it| is_string(&it.expr))
}

pub fn is_string(node: &Expr) -> bool {
    matches!(unwrap(node), Expr::Lit(Lit::Str(_)))
}

pub fn string_value(node: &Expr) -> Option<&str> {
    unwrap(node).as_lit()?.as_str()?.value.as_str()
}

/// The name of a member, when it is fixed in the source.
pub fn member_name(property: &MemberProp) -> Option<&str> {
    match property {
        MemberProp::Ident(name) => Some(&name.sym),
        MemberProp::Computed(key) => string_value(&key.expr),
        _ => None,
    }
}

/// The name of a property, when it is fixed in the source.
pub fn key_name(key: &PropName) -> Option<&str> {
    match key {
        PropName::Ident(name) => Some(&name.sym),
        PropName::Str(name) => name.value.as_str(),
        PropName::Computed(key) => string_value(&key.expr),
        _ => None,
    }
}

/// Adds the variables that a declaration's pattern declares.
pub fn targets_of(pattern: &Pat, found: &mut Vec<Ident>) {
    match pattern {
        Pat::Ident(name) => found.push(name.id.clone()),
        Pat::Array(array) => array.elems.iter().flatten().for_each(|it| targets_of(it, found)),
        Pat::Assign(AssignPat { left: inner, .. }) | Pat::Rest(RestPat { arg: inner, .. }) => {
            targets_of(inner, found);
        }
        Pat::Object(object) => object.props.iter().for_each(|property| match property {
            ObjectPatProp::Assign(shorthand) => found.push(shorthand.key.id.clone()),
            ObjectPatProp::KeyValue(KeyValuePatProp { value: inner, .. })
            | ObjectPatProp::Rest(RestPat { arg: inner, .. }) => targets_of(inner, found),
            _ => {}
        }),
        _ => {}
    }
}

/// An item of a statement list: a module's list may also hold imports and exports.
pub trait Statement: Spanned + From<Stmt> {
    fn statement(&self) -> Option<&Stmt>;
    fn statement_mut(&mut self) -> Option<&mut Stmt>;
    fn declaration_mut(&mut self) -> Option<&mut ModuleDecl>;
}

impl Statement for Stmt {
    fn statement(&self) -> Option<&Stmt> {
        Some(self)
    }

    fn statement_mut(&mut self) -> Option<&mut Stmt> {
        Some(self)
    }

    fn declaration_mut(&mut self) -> Option<&mut ModuleDecl> {
        None
    }
}

impl Statement for ModuleItem {
    fn statement(&self) -> Option<&Stmt> {
        self.as_stmt()
    }

    fn statement_mut(&mut self) -> Option<&mut Stmt> {
        self.as_mut_stmt()
    }

    fn declaration_mut(&mut self) -> Option<&mut ModuleDecl> {
        self.as_mut_module_decl()
    }
}

/// How many statements at the top of a body are directives, such as `"use client"`.
pub fn directive_count(body: &[impl Statement]) -> usize {
    let is_string = |it: &ExprStmt| matches!(*it.expr, Expr::Lit(Lit::Str(_)));
    body.iter()
        .take_while(|it| it.statement().and_then(Stmt::as_expr).is_some_and(is_string))
        .count()
}

pub enum InlineFunction {
    Arrow(ArrowExpr),
    Function(FnExpr),
}

impl InlineFunction {
    /// The function that `node` is, past any wrappers.
    pub fn inside(node: Expr) -> Option<Self> {
        match unwrapped(node) {
            Expr::Arrow(arrow) => Some(Self::Arrow(arrow)),
            Expr::Fn(function) => Some(Self::Function(function)),
            _ => None,
        }
    }

    pub fn name(&self) -> Option<&Ident> {
        match self {
            Self::Arrow(_) => None,
            Self::Function(it) => it.ident.as_ref(),
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Arrow(it) => it.span,
            Self::Function(it) => it.function.span,
        }
    }

    pub fn is_async(&self) -> bool {
        match self {
            Self::Arrow(it) => it.is_async,
            Self::Function(it) => it.function.is_async,
        }
    }

    /// Each `yield*` has become a bind, and the annotation described the generator. Says whether it
    /// was one.
    pub fn drop_star(&mut self) -> bool {
        let Self::Function(FnExpr { function, .. }) = self else { return false };
        if function.is_generator {
            function.return_type = None;
        }
        std::mem::take(&mut function.is_generator)
    }

    /// The function's statements. An arrow that has none is given a `return`.
    pub fn braced_body(&mut self) -> Option<&mut Body> {
        let arrow = match self {
            Self::Function(it) => return it.function.body.as_mut(),
            Self::Arrow(arrow) => arrow,
        };
        if let ArrowBody::Expr(value) = &mut *arrow.body {
            let mut body = Body::default();
            body.stmts.push(b::return_statement(span_of(value), Some(*value.take())));
            *arrow.body = Braced(body);
        }
        let Braced(body) = &mut *arrow.body else { return None };
        Some(body)
    }

    pub fn add_first_parameter(&mut self, name: Ident) {
        match self {
            Self::Arrow(it) => it.params.insert(0, name.into()),
            Self::Function(it) => {
                let index = this_count(it);
                it.function.params.insert(index, Pat::from(name).into());
            }
        }
    }
}

/// SWC 1.15 lists `this` among the parameters.
pub fn this_count(node: &FnExpr) -> usize {
    let first = node.function.params.first().and_then(|param| param.pat.as_ident());
    usize::from(first.is_some_and(|name| name.sym == "this"))
}

impl From<InlineFunction> for Expr {
    fn from(function: InlineFunction) -> Self {
        match function {
            InlineFunction::Arrow(arrow) => arrow.into(),
            InlineFunction::Function(function) => function.into(),
        }
    }
}

/// The statement inside any labels.
pub fn unlabeled(node: &mut Stmt) -> &mut Stmt {
    match node {
        Stmt::Labeled(labeled) => unlabeled(&mut labeled.body),
        _ => node,
    }
}
