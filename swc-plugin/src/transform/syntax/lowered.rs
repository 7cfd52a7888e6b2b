//! Unless `runPluginFirst` is set, SWC lowers TypeScript and `using` before a plugin runs. This
//! file tells what that made from what the user wrote. It has no TypeScript counterpart.

use swc_core::ecma::ast::{Function, Ident, TryStmt};

/// Whether this is the body of a namespace or an enum. Its parameter is the variable outside.
pub fn is_lowered_namespace(node: &Function) -> bool {
    node.span.is_dummy() && node.params.len() == 1
}

/// Whether this is the `try` that disposes of `using` resources. Its `catch` rethrows.
pub fn is_lowered_using(node: &TryStmt) -> bool {
    node.span.is_dummy() && node.handler.is_some() && node.finalizer.is_some()
}

/// Whether this is one of SWC's own helpers, which it declares after plugins have run.
pub fn is_lowering_helper(name: &Ident) -> bool {
    name.span.is_dummy() && name.sym.starts_with("_ts_")
}
