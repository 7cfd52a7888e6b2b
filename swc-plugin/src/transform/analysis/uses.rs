//! What the survey records: each use of the macro, with the place where it stands.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::{BlockStmt, Ident, OptChainExpr};

use super::bindings::Kit;
use super::sites::CallId;
use super::usage::Form;
use crate::errors::Message;
use crate::transform::syntax::outlines::FunctionOutline;

#[derive(Default)]
pub struct Uses {
    /// Every call of a form that opens no block.
    pub calls: Vec<CallUse>,
    pub blocks: Vec<BlockUse>,
    /// Every `$`, alias and `yield*` that needs a block around it.
    pub markers: Vec<MarkerUse>,
    /// The macro's names, and members of `$`, that stand where no form takes them.
    pub strays: Vec<Stray>,
    pub implicits: Vec<ImplicitUse>,
    /// What is wrong wherever it stands, such as a `yield` with no `*` in a `stateT` block.
    pub misuses: Vec<(Span, Message)>,
    /// The array callbacks that use `$`.
    pub callbacks: FxHashMap<Span, CallbackUse>,
    /// The `finally` of each `try` that contains a bind.
    pub finalizers: Vec<BlockStmt>,
}

pub struct CallbackUse {
    pub binds: bool,
    /// As for a block, counting the callbacks that a deep block has around this one, with itself.
    pub deep_level: usize,
}

/// An index into `Uses::blocks`.
pub type BlockId = usize;

pub struct CallUse {
    pub form: Form,
    pub id: CallId,
    pub span: Span,
    /// How many arguments there are, or nothing if one is spread.
    pub count: Option<usize>,
    /// A second argument that the build cannot read as a kit's options.
    pub bad_options: Option<Span>,
}

pub struct BlockUse {
    pub call: CallUse,
    pub kit: Kit,
    pub is_statement: bool,
    /// The last argument, where the function belongs.
    pub last: Option<Span>,
    pub function: Option<FunctionOutline>,
    /// How many blocks of deep kits are open here, with this one.
    pub deep_level: usize,
}

/// The part of a function, among those that restrict binds.
#[derive(Clone, Copy, PartialEq)]
pub enum Region {
    Parameters,
    Try,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Bind,
    Get,
    Set,
    /// `$.edit` or `$.modify`.
    Edit,
    Signal,
    /// `$(f)(x)`, or a call of an alias.
    Call,
    /// `$(f)` alone.
    Bound,
    State,
}

pub struct MarkerUse {
    pub role: Role,
    pub span: Span,
    /// The `$`, the alias or the `yield*` itself, and what the file calls it.
    pub marker: Span,
    pub spelling: Atom,
    pub kit: Kit,
    /// The nearest open block of the kit.
    pub block: Option<BlockId>,
    /// Whether a function or a class body stands between the block's function and this use.
    pub is_nested: bool,
    /// Whether that function is an `async` arrow that is given to an array method.
    pub is_in_async_callback: bool,
    pub region: Option<Region>,
    /// For a bind or an edit: whether it runs in the argument of `$.set`, after a `$.get()` there.
    pub follows_read: bool,
    /// For `$(f)` alone: its argument, if that ends an optional chain.
    pub chain: Option<Box<OptChainExpr>>,
}

pub enum Stray {
    Name(Ident),
    Member { span: Span, name: Option<Atom>, is_monadic: bool },
}

/// `arguments`, `super` or `new.target`, whose meaning comes from the function around it.
pub struct ImplicitUse {
    pub name: &'static str,
    pub span: Span,
    /// Set for `arguments`.
    pub variable: Option<Ident>,
    pub scope: ImplicitScope,
}

#[derive(Clone, Default)]
pub struct ImplicitScope {
    /// The number of the nearest function that is no arrow.
    pub owner: usize,
    /// The blocks whose functions stand between a use and its owner, with the owner's own.
    pub blocks: Vec<BlockId>,
}
