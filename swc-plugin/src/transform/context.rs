//! What the passes know about the file, and about the place they have reached in it.

use swc_core::common::{comments::Comments, BytePos};
use swc_core::ecma::ast::{Expr, Ident};

use super::analysis::bindings::{Kit, MacroBindings};
use super::analysis::definitions::Definitions;
use super::analysis::names::Names;
use super::analysis::scopes::Scopes;
use super::compile::declarations::Declarations;
use super::imports::{Helper, RuntimeImports};
use super::syntax::build as b;

pub struct FileContext<'a> {
    pub scopes: &'a Scopes,
    pub bindings: &'a MacroBindings,
    pub definitions: &'a Definitions,
    pub comments: &'a dyn Comments,
    pub names: Names,
    pub runtime: RuntimeImports,
    pub declarations: Declarations<'a>,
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
    /// Code before this position is outside the block, wherever SWC has moved it.
    pub start: BytePos,
}

impl Block {
    pub fn new(kit: &Kit, variable: Ident) -> Self {
        Self { kit: kit.clone(), variable, start: BytePos::DUMMY }
    }
}

/// The function that is being visited.
#[derive(Default)]
pub struct Frame {
    /// The block whose own function this is.
    pub block: Option<Block>,
    pub is_async: bool,
    /// How many expressions run an action. Each must be followed by a check for failure.
    pub binds: usize,
}

impl Frame {
    /// The run cell, in a `stateT` block's own function.
    pub fn run(&self) -> Option<&Ident> {
        self.block.as_ref().filter(|block| block.kit.is_monadic()).map(|block| &block.variable)
    }
}
