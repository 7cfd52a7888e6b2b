//! What the passes know about the file, and about the place they have reached in it.

use swc_core::common::{comments::Comments, BytePos};
use swc_core::ecma::ast::{Expr, Ident};

use super::bindings::{Kit, MacroBindings};
use super::imports::{Helper, RuntimeImports};
use super::names::Names;
use super::scopes::Scopes;
use super::syntax::build as b;

pub struct FileContext<'a> {
    pub scopes: &'a Scopes,
    pub bindings: &'a MacroBindings,
    pub comments: &'a dyn Comments,
    pub names: Names,
    pub runtime: RuntimeImports,
}

impl FileContext<'_> {
    pub fn call_helper(&mut self, helper: Helper, args: Vec<Expr>) -> Expr {
        b::call(self.runtime.local(helper, &mut self.names).into(), args)
    }
}

#[derive(Clone)]
pub struct Block {
    pub kit: Kit,
    /// The variable that holds the state, or a `stateT` block's run cell.
    pub variable: Ident,
    pub is_writable: bool,
    /// Code before this position is outside the block, wherever SWC has moved it.
    pub start: BytePos,
}

impl Block {
    pub fn new(kit: &Kit, variable: Ident) -> Self {
        Self { kit: kit.clone(), variable, is_writable: false, start: BytePos::DUMMY }
    }
}

/// The part of a function, among those that restrict binds.
#[derive(Clone, Copy, PartialEq)]
pub enum Region {
    Parameters,
    Try,
    Finally,
}

/// The function or class body that is being visited.
#[derive(Default)]
pub struct Frame {
    /// The variable of the block whose own function this is.
    pub block: Option<Ident>,
    pub is_async: bool,
    pub refuses_arguments: bool,
    pub region: Option<Region>,
    /// Set inside the argument of `$.set`.
    pub pending_set: Option<PendingSet>,
    /// How many expressions run an action. Each must be followed by a check for failure.
    pub binds: usize,
}

#[derive(Clone, Copy, Default)]
pub struct PendingSet {
    pub has_read: bool,
}
