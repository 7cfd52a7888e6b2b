//! The calls that mean something else once taken apart, to the engine or to a bundler.

use swc_core::ecma::ast::*;

use crate::transform::analysis::scopes::Scopes;
use crate::transform::syntax::shapes::{member_name, unwrap};

/// Whether the callee and the arguments must stay where they were written. `super` and `import`
/// are no expressions, and have no `callee`.
pub fn is_pinned(scopes: &Scopes, callee: Option<&Expr>, args: &[ExprOrSpread]) -> bool {
    let Some(callee) = callee.map(unwrap) else { return true };
    // `eval` sees the scope that calls it, and `with` gives a plain call a `this`.
    callee.as_ident().is_some_and(|name| name.sym == "eval" || scopes.has_with)
        || loads_modules(scopes, callee)
        || args.iter().any(|argument| names_file(&argument.expr))
}

/// `import.meta`, `require` and `module`, and their members.
fn loads_modules(scopes: &Scopes, callee: &Expr) -> bool {
    match unwrap(callee) {
        Expr::Member(member) => loads_modules(scopes, &member.obj),
        Expr::OptChain(link) => {
            link.base.as_member().is_some_and(|it| loads_modules(scopes, &it.obj))
        }
        Expr::Ident(root) if root.sym == "module" => scopes.is_global(root),
        Expr::Ident(root) => root.sym == "require",
        root => is_import_meta(root),
    }
}

/// `import.meta.url`, and `new URL(path, import.meta.url)` as a worker takes it.
fn names_file(argument: &Expr) -> bool {
    match unwrap(argument) {
        Expr::New(url) => url.args.iter().flatten().any(|it| is_own_url(&it.expr)),
        node => is_own_url(node),
    }
}

fn is_own_url(argument: &Expr) -> bool {
    let member = unwrap(argument).as_member();
    member.is_some_and(|it| is_import_meta(unwrap(&it.obj)) && member_name(&it.prop) == Some("url"))
}

fn is_import_meta(node: &Expr) -> bool {
    node.as_meta_prop().is_some_and(|it| it.kind == MetaPropKind::ImportMeta)
}
