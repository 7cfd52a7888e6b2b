//! Makes nodes. Parentheses are left to SWC's fixer, which runs after plugins.

use swc_core::common::{Span, DUMMY_SP};
use swc_core::ecma::ast::*;

use crate::version::{ArrowBody, Body};

/// Gives a new node the source position of the one it stands for.
pub fn at(origin: Span, mut node: Expr) -> Expr {
    node.set_span(origin);
    node
}

pub fn string(value: &str) -> Expr {
    Lit::Str(value.into()).into()
}

pub fn boolean(value: bool) -> Expr {
    Lit::Bool(value.into()).into()
}

pub fn null() -> Expr {
    Lit::Null(Null { span: DUMMY_SP }).into()
}

pub fn this() -> Expr {
    ThisExpr { span: DUMMY_SP }.into()
}

pub fn unary(op: UnaryOp, argument: Expr) -> Expr {
    UnaryExpr { span: DUMMY_SP, op, arg: argument.into() }.into()
}

pub fn undefined() -> Expr {
    *Expr::undefined(DUMMY_SP)
}

pub fn sequence(first: Expr, second: Expr) -> Expr {
    SeqExpr { span: DUMMY_SP, exprs: vec![first.into(), second.into()] }.into()
}

pub fn array(elements: Vec<Expr>) -> Expr {
    ArrayLit { span: DUMMY_SP, elems: elements.into_iter().map(|it| Some(it.into())).collect() }
        .into()
}

/// `(0, value)`: drops the `this` of a member and the inferred name of a function.
pub fn detached(value: Expr) -> Expr {
    sequence(0.0.into(), value)
}

/// Keeps an optional chain from running on into whatever is written after it.
pub fn closed_chain(value: Expr) -> Expr {
    match value {
        Expr::OptChain(_) => ParenExpr { span: DUMMY_SP, expr: value.into() }.into(),
        _ => value,
    }
}

pub fn binary(op: BinaryOp, left: Expr, right: Expr) -> Expr {
    BinExpr { span: DUMMY_SP, op, left: left.into(), right: right.into() }.into()
}

pub fn conditional(test: Expr, consequent: Expr, alternate: Expr) -> Expr {
    let (test, cons, alt) = (test.into(), consequent.into(), alternate.into());
    CondExpr { span: DUMMY_SP, test, cons, alt }.into()
}

pub fn assign(left: impl Into<AssignTarget>, right: Expr) -> Expr {
    let (left, right) = (left.into(), right.into());
    AssignExpr { span: DUMMY_SP, op: AssignOp::Assign, left, right }.into()
}

pub fn member(span: Span, object: Expr, name: &str) -> MemberExpr {
    let mut letters = name.chars();
    let is_name =
        letters.next().is_some_and(Ident::is_valid_start) && letters.all(Ident::is_valid_continue);
    let prop = match is_name {
        true => MemberProp::Ident(IdentName::new(name.into(), span)),
        false => MemberProp::Computed(computed(string(name))),
    };
    MemberExpr { span, obj: object.into(), prop }
}

pub fn computed(key: Expr) -> ComputedPropName {
    ComputedPropName { span: DUMMY_SP, expr: key.into() }
}

pub fn call_with(span: Span, callee: Expr, args: Vec<ExprOrSpread>) -> CallExpr {
    CallExpr { span, callee: Callee::Expr(callee.into()), args, ..Default::default() }
}

pub fn call(callee: Expr, args: Vec<Expr>) -> Expr {
    call_with(DUMMY_SP, callee, args.into_iter().map(Into::into).collect()).into()
}

/// `object?.method(args)`
pub fn optional_method_call(span: Span, object: Expr, method: &str, args: Vec<Expr>) -> Expr {
    let link = |optional, base| Expr::from(OptChainExpr { span, optional, base: Box::new(base) });
    let callee = link(true, OptChainBase::Member(member(span, object, method))).into();
    let args = args.into_iter().map(Into::into).collect();
    link(false, OptChainBase::Call(OptCall { span, callee, args, ..Default::default() }))
}

pub fn arrow(params: Vec<Ident>, body: Expr) -> Expr {
    let params = params.into_iter().map(Into::into).collect();
    ArrowExpr { params, body: ArrowBody::Expr(body.into()).into(), ..Default::default() }.into()
}

pub fn generator(params: Vec<Ident>, body: Body) -> FnExpr {
    let params = params.into_iter().map(|name| Pat::from(name).into()).collect();
    let function = Function { params, body: Some(body), is_generator: true, ..Default::default() };
    FnExpr { ident: None, function: function.into() }
}

pub fn yielded(argument: Expr) -> Expr {
    YieldExpr { span: DUMMY_SP, arg: Some(argument.into()), delegate: false }.into()
}

pub fn object<const N: usize>(fields: [(&str, Expr); N]) -> Expr {
    let props = fields.map(|(key, value)| {
        Prop::from(KeyValueProp { key: PropName::Ident(key.into()), value: value.into() }).into()
    });
    ObjectLit { span: DUMMY_SP, props: props.into() }.into()
}

pub fn import_specifier((name, local): (&str, Ident)) -> ImportSpecifier {
    let imported = Some(Ident::from(name).into());
    ImportNamedSpecifier { span: DUMMY_SP, local, imported, is_type_only: false }.into()
}

pub fn object_pattern<'a>(entries: impl Iterator<Item = (&'a str, Ident)>) -> Pat {
    let props = entries.map(|(name, local)| {
        KeyValuePatProp { key: PropName::Ident(name.into()), value: local.into() }.into()
    });
    ObjectPat { span: DUMMY_SP, props: props.collect(), optional: false, type_ann: None }.into()
}

pub fn template(value: Expr) -> Expr {
    let empty = |tail| TplElement { span: DUMMY_SP, tail, cooked: Some("".into()), raw: "".into() };
    Tpl { span: DUMMY_SP, exprs: vec![value.into()], quasis: vec![empty(false), empty(true)] }
        .into()
}

pub fn declarator(name: impl Into<Pat>, init: Option<Expr>) -> VarDeclarator {
    VarDeclarator { span: DUMMY_SP, name: name.into(), init: init.map(Box::new), definite: false }
}

pub fn declaration(span: Span, kind: VarDeclKind, decls: Vec<VarDeclarator>) -> VarDecl {
    VarDecl { span, kind, decls, ..Default::default() }
}

pub fn variable(kind: VarDeclKind, name: impl Into<Pat>, init: Option<Expr>) -> VarDecl {
    declaration(DUMMY_SP, kind, vec![declarator(name, init)])
}

pub fn statement(span: Span, expression: Expr) -> Stmt {
    ExprStmt { span, expr: expression.into() }.into()
}

pub fn block(stmts: Vec<Stmt>) -> BlockStmt {
    BlockStmt { stmts, ..Default::default() }
}

pub fn if_statement(test: Expr, consequent: Stmt, alternate: Option<Stmt>) -> Stmt {
    let (test, cons, alt) = (test.into(), consequent.into(), alternate.map(Box::new));
    IfStmt { span: DUMMY_SP, test, cons, alt }.into()
}

pub fn throw_statement(argument: Expr) -> Stmt {
    ThrowStmt { span: DUMMY_SP, arg: argument.into() }.into()
}

pub fn catch_clause(name: Ident, body: Vec<Stmt>) -> CatchClause {
    CatchClause { span: DUMMY_SP, param: Some(name.into()), body: block(body) }
}

pub fn try_statement(
    block: BlockStmt,
    handler: Option<CatchClause>,
    finalizer: Option<BlockStmt>,
) -> Stmt {
    TryStmt { span: DUMMY_SP, block, handler, finalizer }.into()
}

pub fn return_statement(span: Span, argument: Option<Expr>) -> Stmt {
    ReturnStmt { span, arg: argument.map(Box::new) }.into()
}
