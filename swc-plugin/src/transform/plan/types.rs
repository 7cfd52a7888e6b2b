//! A plan says how one bind runs its action. It is plain data, and has the user's nodes.
//!
//! Building the action and binding it is always right, so every other plan must do just what that
//! would. A chain is a head and the combinators applied to it, as in `a().orElse(b).map(f)`.

use swc_core::common::Span;
use swc_core::ecma::ast::{CallExpr, Expr};

use crate::transform::analysis::methods::Traits;
use crate::transform::imports::Helper;

pub enum Plan {
    Leaf(Leaf),
    /// `family.fail(error)` and the like, which have a helper each.
    Member(CallExpr, Helper),
    Either {
        test: Expr,
        branches: Box<[Plan; 2]>,
    },
    Chain(Chain),
}

pub enum Leaf {
    /// An expression that is evaluated, and then bound.
    Value(Expr),
    /// `f(x)`, which becomes a call of `f`'s body if `f` is a block. It is the file's own if the
    /// file shows that `f` is a block of this kit.
    Call { call: CallExpr, is_own: bool },
}

pub struct Chain {
    pub head: Leaf,
    /// Unless the head is the file's own: the index of the guard that shows what it is.
    pub guard: Option<usize>,
    pub stages: Vec<Stage>,
    /// Whether it can leave the run failed.
    pub may_fail: bool,
}

/// One combinator of a chain.
pub struct Stage {
    pub traits: &'static Traits,
    pub source: StageSpans,
    pub operands: Vec<Operand>,
    /// Whether it must check that the base can fail.
    pub checks_base: bool,
    /// Whether what comes before it can leave the run failed.
    pub follows_failure: bool,
}

/// Where the parts of a combinator's call stand, for their positions and their comments.
pub struct StageSpans {
    pub call: Span,
    pub receiver: Span,
    pub name: Span,
    pub args: Vec<Span>,
}

pub enum Operand {
    /// An action whose head is a block of this file's, or has a guard.
    Chain(Chain),
    /// What is known to be a function.
    Function(Expr),
    /// A function that is checked when it is evaluated.
    Unchecked(Expr),
    /// An action or a handler that is checked when it is evaluated.
    Late(Expr),
}
