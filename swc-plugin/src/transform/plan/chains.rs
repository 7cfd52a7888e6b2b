//! Plans a chain of combinators.
//!
//! Guards test that each head is what it seems, and else a copy of the chain is bound as written.
//! They run once the first head's operands are evaluated, and so read the later heads early. A head
//! that could tell is evaluated in its own turn instead, as a late operand.

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::expressions::{are_quiet, is_copyable, is_plain_member, is_quiet};
use super::pinned::is_pinned;
use super::types::{Chain, Leaf, Operand, Stage, StageSpans};
use crate::transform::analysis::methods::*;
use crate::transform::context::FileContext;
use crate::transform::rewrite::{marks::is_bind, Body};
use crate::transform::syntax::shapes::{callee_of, is_inline_function, plain_member_name, unwrap};

/// Past these a chain is left to the runtime, so that the output stays shallow and linear.
const MAX_DEPTH: usize = 3;
const MAX_STAGES: usize = 64;
const MAX_TRIES: usize = 8;

/// What the first combinator is applied to, and their calls in the order in which they apply.
pub fn split(chain: &Expr) -> (&Expr, Vec<CombinatorCall<'_>>) {
    let (mut head, mut calls) = (unwrap(chain), Vec::new());
    while let Some(call) = combinator_of(head) {
        head = unwrap(&call.callee.obj);
        calls.push(call);
    }
    calls.reverse();
    (head, calls)
}

/// Gives nothing unless `node` is a call whose callee may be a block.
pub fn is_own_call(file: &FileContext, body: &Body, node: &Expr) -> Option<bool> {
    let call = node.as_call().filter(|_| !is_bind(node, &body.run))?;
    let callee = callee_of(call).filter(|it| !is_pinned(file.scopes, Some(it), &call.args))?;
    match callee {
        // A method of what a call gives is most likely a combinator.
        Expr::Member(it) if !matches!(unwrap(&it.obj), Expr::Call(_) | Expr::OptChain(_)) => {
            Some(false)
        }
        Expr::Ident(name) if !file.definitions.is_plain_function(name) => {
            let is_of_kit = file.definitions.block_named(name).is_some_and(|it| it.kit == body.kit);
            Some(is_of_kit && file.scopes.is_repeatable(callee))
        }
        _ => None,
    }
}

/// Gives nothing for an expression that is better bound as written.
pub fn plan_chain(file: &FileContext, body: &Body, node: &Expr, depth: usize) -> Option<Chain> {
    let (head, calls) = split(node);
    if calls.is_empty() || file.scopes.has_with {
        return None;
    }
    let mut planner = ChainPlanner { file, body, is_disturbed: false, may_be_promise: false };
    planner.chain(planner.head(head), &calls, depth)
}

/// Walks a chain in its order of evaluation.
struct ChainPlanner<'a, 'file> {
    file: &'a FileContext<'file>,
    body: &'a Body,
    /// Whether an operand so far may have had an effect.
    is_disturbed: bool,
    /// Whether the value so far may be a promise, which statements await and combinators keep.
    may_be_promise: bool,
}

impl ChainPlanner<'_, '_> {
    fn chain(&mut self, head: Leaf, calls: &[CombinatorCall], depth: usize) -> Option<Chain> {
        let tries = calls.iter().filter(|call| call.traits.catches()).count();
        let is_too_deep = !calls.is_empty() && depth >= MAX_DEPTH;
        if calls.len() > MAX_STAGES || tries > MAX_TRIES || is_too_deep {
            return None;
        }
        self.may_be_promise = matches!(head, Leaf::Value(_));
        let stages = calls.iter().map(|call| self.stage(call, depth)).collect::<Option<_>>()?;
        Some(Chain { head, guard: None, stages, may_fail: true })
    }

    fn head(&self, node: &Expr) -> Leaf {
        match (is_own_call(self.file, self.body, node), node) {
            (Some(is_own), Expr::Call(call)) if self.may_wait(call) => {
                Leaf::Call { call: call.clone(), is_own }
            }
            _ => Leaf::Value(node.clone()),
        }
    }

    /// Whether a call can be put off. Most members of a family check their arguments at once.
    fn may_wait(&self, call: &CallExpr) -> bool {
        let Some(callee @ Expr::Member(member)) = callee_of(call) else { return true };
        let Some(name) = plain_member_name(callee) else { return true };
        let is_family = self.file.definitions.is_family(&member.obj);
        let first = call.args.first().filter(|argument| argument.spread.is_none());
        match name {
            _ if is_family && self.body.is_async => false,
            "gets" | "modify" => first.is_some_and(|it| is_inline_function(unwrap(&it.expr))),
            _ => !is_family || matches!(name, "pure" | "fail" | "put" | "lift"),
        }
    }

    fn stage(&mut self, call: &CombinatorCall, depth: usize) -> Option<Stage> {
        let traits = call.traits;
        let handles_failure = matches!(traits.runs, Runs::AfterFailure | Runs::AfterEither);
        // The method would throw.
        if handles_failure && self.file.definitions.can_fail(&self.body.kit) == Some(false) {
            return None;
        }
        let (before, mut is_from_operand) = (self.may_be_promise, false);
        let mut operands = Vec::new();
        for (argument, role) in call.args.iter().zip(traits.operands) {
            let operand = self.operand(unwrap(&argument.expr), *role, depth)?;
            if *role != Role::Function {
                is_from_operand = !matches!(operand, Operand::Chain(_)) || self.may_be_promise;
            }
            operands.push(operand);
        }
        let sees_value = matches!(traits.runs, Runs::AfterSuccess | Runs::AfterEither)
            || traits.combinator == Combinator::OnExit;
        let is_computed = traits.value == Source::Computed;
        if self.body.is_async && sees_value && (before || (is_computed && is_from_operand)) {
            return None;
        }
        self.may_be_promise =
            before || is_computed || (traits.value == Source::Operand && is_from_operand);
        let source = StageSpans {
            call: call.node.span(),
            receiver: call.callee.obj.span(),
            name: call.callee.prop.span(),
            args: call.args.iter().map(Spanned::span).collect(),
        };
        Some(Stage {
            traits,
            source,
            operands,
            checks_base: handles_failure,
            follows_failure: true,
        })
    }

    fn operand(&mut self, node: &Expr, role: Role, depth: usize) -> Option<Operand> {
        let definitions = self.file.definitions;
        let names_function =
            |name| definitions.is_plain_function(name) || definitions.block_named(name).is_some();
        let is_function = is_inline_function(node) || node.as_ident().is_some_and(names_function);
        if is_function && role != Role::Action {
            return Some(Operand::Function(node.clone()));
        }
        let was_disturbed = self.is_disturbed;
        if role != Role::Function {
            if let Some(chain) = self.guarded_chain(node, depth + 1) {
                return Some(Operand::Chain(chain));
            }
        }
        self.is_disturbed = was_disturbed || !is_quiet(self.file, node);
        let operand = if role == Role::Function { Operand::Unchecked } else { Operand::Late };
        is_copyable(self.body, node).then(|| operand(node.clone()))
    }

    fn guarded_chain(&mut self, node: &Expr, depth: usize) -> Option<Chain> {
        let (first, calls) = split(node);
        let head = self.head(first);
        let Leaf::Call { call, is_own } = &head else {
            return self.is_readable(first).then(|| self.chain(head, &calls, depth))?;
        };
        let may_repeat = |it: &ExprOrSpread| {
            (it.spread.is_none() && is_inline_function(unwrap(&it.expr)))
                || is_copyable(self.body, &it.expr)
        };
        if !(*is_own || self.is_readable(callee_of(call)?)) || !call.args.iter().all(may_repeat) {
            return None;
        }
        self.is_disturbed |= !are_quiet(self.file, &call.args);
        self.chain(head, &calls, depth)
    }

    /// Whether a guard may read `node` early.
    fn is_readable(&self, node: &Expr) -> bool {
        match node {
            Expr::Ident(name) => !self.is_disturbed || self.file.scopes.is_stable(name),
            _ => !self.is_disturbed && is_plain_member(self.file, node),
        }
    }
}
