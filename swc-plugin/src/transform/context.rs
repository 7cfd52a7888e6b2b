//! What the passes after the checks know about the file.

use swc_core::common::comments::Comments;
use swc_core::ecma::ast::Expr;

use super::analysis::bindings::MacroBindings;
use super::analysis::definitions::Definitions;
use super::analysis::names::Names;
use super::analysis::scopes::Scopes;
use super::analysis::uses::Uses;
use super::imports::{Helper, RuntimeImports};
use super::syntax::build as b;

pub struct FileContext<'a> {
    pub scopes: &'a Scopes,
    pub bindings: &'a MacroBindings,
    pub definitions: &'a Definitions,
    pub uses: &'a Uses,
    pub comments: &'a dyn Comments,
    pub names: Names,
    pub runtime: RuntimeImports,
}

impl FileContext<'_> {
    pub fn helper(&mut self, helper: Helper) -> Expr {
        self.runtime.local(helper, &mut self.names).into()
    }

    pub fn call_helper(&mut self, helper: Helper, args: Vec<Expr>) -> Expr {
        b::call(self.helper(helper), args)
    }
}
