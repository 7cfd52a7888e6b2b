//! Writes a chain: its guards, then its operands in their order, and then the statements that run
//! it.

use std::iter::once;

use swc_core::common::comments::{Comment, Comments};
use swc_core::common::{util::take::Take, BytePos, Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::binds::{Setting, Written};
use super::callees::*;
use super::combinators::{run_chain, Ready, ReadyOperand, ReadyStage, ResultVariable};
use super::expressions::lifted;
use super::lifter::Lifter;
use super::operands::{hold_operands, items};
use crate::transform::analysis::methods::Combinator;
use crate::transform::imports::Helper;
use crate::transform::plan::chains::is_own_call;
use crate::transform::plan::expressions::is_copyable;
use crate::transform::plan::simplify::stays_in_place;
use crate::transform::plan::types::{Chain, Leaf, Operand, Stage, StageSpans};
use crate::transform::syntax::build as b;
use crate::transform::syntax::copy::copy_of;
use crate::transform::syntax::shapes::{callee_of, is_inline_function, unwrap};

pub fn write_chain(lifter: &mut Lifter, mut chain: Chain, setting: Setting) -> Written {
    let mut writer = ChainWriter::default();
    let mut result = ResultVariable::new(setting.variable);
    let may_fail = chain.may_fail;
    if chains_in(&chain).iter().all(|it| it.guard.is_none()) {
        let ready = writer.evaluate(lifter, chain);
        run_chain(lifter, ready, &mut result, setting.depth);
    } else {
        writer.hold_head(lifter, &mut chain.head);
        share_functions(lifter, &mut chain);
        let written = as_written(lifter, &chain, writer.this.clone());
        let copy = copy_of(written, lifter.file.comments);
        let guard = writer.guard(lifter, &chain);
        result.declare(lifter, None);
        let compiled = lifter.collect(|lifter| {
            let ready = writer.evaluate(lifter, chain);
            run_chain(lifter, ready, &mut result, setting.depth);
        });
        let bound = lifter.collect(|lifter| {
            result.set(lifter, lifter.awaited(lifter.bind(copy, setting.operation)));
            // A head that is no action of ours may have an `attempt` of its own, which can fail.
            if !may_fail && setting.depth == 0 {
                lifter.return_if_failed();
            }
        });
        let (compiled, bound) = (b::block(compiled).into(), b::block(bound).into());
        lifter.out.push(b::if_statement(guard, compiled, Some(bound)));
    }
    Written { value: result.read(), may_fail, is_declared: setting.variable.is_some() }
}

/// The chain, and those nested in it, in their order of evaluation.
fn chains_in(chain: &Chain) -> Vec<&Chain> {
    let mut all = vec![chain];
    for operand in chain.stages.iter().flat_map(|stage| &stage.operands) {
        if let Operand::Chain(nested) = operand {
            all.extend(chains_in(nested));
        }
    }
    all
}

/// Makes each function that cannot be copied once, for the statements and the copy to share.
fn share_functions(lifter: &mut Lifter, chain: &mut Chain) {
    let share = |lifter: &mut Lifter, node: &mut Expr| {
        if is_inline_function(unwrap(node)) && !is_copyable(&lifter.body, node) {
            *node = lifter.constant(node.take());
        }
    };
    match &mut chain.head {
        Leaf::Call { call, .. } => call.args.iter_mut().for_each(|it| share(lifter, &mut it.expr)),
        Leaf::Value(node) => share(lifter, node),
    }
    for operand in chain.stages.iter_mut().flat_map(|stage| &mut stage.operands) {
        match operand {
            Operand::Chain(nested) => share_functions(lifter, nested),
            Operand::Function(it) | Operand::Unchecked(it) | Operand::Late(it) => share(lifter, it),
        }
    }
}

/// The chain as the user wrote it. `this` is set if a temporary stands for the head's method.
fn as_written(lifter: &mut Lifter, chain: &Chain, this: Option<Expr>) -> Expr {
    let mut node = match (&chain.head, this) {
        (Leaf::Value(node), _) => node.clone(),
        (Leaf::Call { call, .. }, None) => call.clone().into(),
        (Leaf::Call { call, .. }, Some(this)) => {
            let first = callee_of(call).cloned().into_iter().chain([this]).map(Into::into);
            let args = first.chain(call.args.iter().cloned()).collect();
            b::call_with(call.span, lifter.file.helper(Helper::CallMethod), args).into()
        }
    };
    for Stage { traits, source, operands, .. } in &chain.stages {
        let args = operands.iter().map(|operand| match operand {
            Operand::Chain(nested) => as_written(lifter, nested, None),
            Operand::Function(it) | Operand::Unchecked(it) | Operand::Late(it) => it.clone(),
        });
        let args = args.collect();
        node = b::at(source.call, b::call(b::member(source.name, node, traits.name).into(), args));
    }
    node
}

#[derive(Default)]
struct ChainWriter {
    /// The variable that each guard sets, if it is a call's.
    bodies: Vec<Option<Ident>>,
    /// The first head's cache, and its `this` if a temporary stands for its method.
    link: Option<Ident>,
    this: Option<Expr>,
}

impl ChainWriter {
    /// The first head's operands are evaluated whatever the guards find, so they can come first.
    fn hold_head(&mut self, lifter: &mut Lifter, head: &mut Leaf) {
        if stays_in_place(lifter.file, head) {
            return;
        }
        let (call, is_own) = match head {
            Leaf::Call { call, is_own } => (call, *is_own),
            Leaf::Value(node) => {
                let value = lifted(lifter, node.take());
                return *node = lifter.hold(value);
            }
        };
        let mut callee = take_callee(call);
        self.link = if is_own { None } else { link_to(lifter, &callee) };
        self.this = callee.as_mut_member().map(|member| hold_receiver(lifter, member));
        // A constant is read again in its place. It is read here only to throw if it is not yet set.
        let constant =
            callee.as_ident().filter(|name| lifter.file.scopes.is_constant(name)).cloned();
        let held = lifter.hold(callee);
        call.callee = Callee::Expr(constant.map_or(held, Expr::from).into());
        hold_operands(lifter, &mut items(&mut call.args).collect::<Vec<_>>());
    }

    /// Declares the guards' variables, and gives the test that every head is what it seems.
    fn guard(&mut self, lifter: &mut Lifter, whole: &Chain) -> Expr {
        let mut tests = Vec::new();
        for chain in chains_in(whole) {
            let (link, this) = (self.link.take(), self.this.take());
            let callee = match &chain.head {
                _ if chain.guard != Some(tests.len()) => continue,
                Leaf::Call { call, .. } => callee_of(call).cloned().unwrap_or_default(),
                Leaf::Value(node) => {
                    self.bodies.push(None);
                    tests.push(lifter.call_run("canBind", vec![node.clone()]));
                    continue;
                }
            };
            let this = this.or_else(|| callee.as_member().map(|it| unwrap(&it.obj).clone()));
            let link = link.or_else(|| link_to(lifter, &callee));
            let (span, name) = (callee.span(), lifter.new_name("body"));
            let body = look_up(lifter, "bodyOf", link, once(callee).chain(this).collect());
            self.bodies.push(Some(name.clone()));
            tests.push(b::assign(name, b::at(span, body)));
        }
        let variables: Vec<_> =
            self.bodies.iter().flatten().map(|name| b::declarator(name.clone(), None)).collect();
        if !variables.is_empty() {
            lifter.out.push(b::declaration(DUMMY_SP, VarDeclKind::Let, variables).into());
        }
        let both = |all, next| b::binary(BinaryOp::LogicalAnd, all, next);
        tests.into_iter().reduce(both).unwrap_or_default()
    }

    /// Does what building the chain would: evaluates each operand once, in order. Nothing runs yet.
    fn evaluate(&self, lifter: &mut Lifter, chain: Chain) -> Ready {
        let comments = chain.stages.iter().map(|it| comments_of(lifter.file.comments, &it.source));
        let comments: Vec<_> = comments.collect();
        let start = self.head(lifter, chain.head, chain.guard);
        let stages = chain.stages.into_iter().zip(comments).map(|(stage, comments)| {
            let (traits, follows_failure) = (stage.traits, stage.follows_failure);
            ReadyStage { traits, operands: self.operands(lifter, stage), follows_failure, comments }
        });
        Ready { start, stages: stages.collect() }
    }

    fn head(&self, lifter: &mut Lifter, head: Leaf, guard: Option<usize>) -> Expr {
        let mut call = match head {
            Leaf::Call { call, .. } => call,
            Leaf::Value(node) => {
                let action = lifter.hold(node);
                return lifter.bind(action, None);
            }
        };
        let callee = take_callee(&mut call);
        let body = match guard.and_then(|guard| self.bodies[guard].clone()) {
            Some(found) => b::at(callee.span(), found.into()),
            None if is_stable(lifter, &callee) => own_body(lifter, callee),
            None => {
                let own = own_body(lifter, callee);
                lifter.constant(own)
            }
        };
        hold_operands(lifter, &mut items(&mut call.args).collect::<Vec<_>>());
        with_run(lifter, body, call)
    }

    fn operands(&self, lifter: &mut Lifter, mut stage: Stage) -> Vec<ReadyOperand> {
        let operands = std::mem::take(&mut stage.operands);
        let Stage { traits, ref source, checks_base, .. } = stage;
        let is_last = |index: usize| index + 1 == traits.operands.len();
        // A method checks its arguments only once it has them all.
        let evaluated: Vec<_> = (operands.into_iter().enumerate())
            .map(|(index, it)| self.operand(lifter, &stage, it, is_last(index)))
            .collect();
        if checks_base {
            let check = lifter.call_run("expectFails", vec![b::string(traits.name)]);
            lifter.out.push(b::statement(DUMMY_SP, b::at(source.name, check)));
        }
        let check = |(index, operand)| {
            let is_test = traits.combinator == Combinator::OrElseIf && !is_last(index);
            let name = b::string(if is_test { "orElseIf's test" } else { traits.name });
            match operand {
                Evaluated::Ready(ready) => ready,
                Evaluated::Function(f) => {
                    let checked = lifter.file.call_helper(Helper::ExpectFunction, vec![name, f]);
                    ReadyOperand::Function(lifter.constant(b::at(source.name, checked)))
                }
                Evaluated::Action(action) => {
                    let body =
                        lifter.file.call_helper(Helper::Operand, vec![lifter.run(), name, action]);
                    let body = lifter.named_constant("other", b::at(source.name, body));
                    ReadyOperand::of_call(b::call(body.into(), vec![lifter.run()]))
                }
            }
        };
        evaluated.into_iter().enumerate().map(check).collect()
    }

    fn operand(
        &self,
        lifter: &mut Lifter,
        Stage { traits, source, checks_base, .. }: &Stage,
        operand: Operand,
        is_last: bool,
    ) -> Evaluated {
        let is_checked_next = traits.operands.len() == 1 && !checks_base;
        let held =
            |lifter: &mut Lifter, node| if is_checked_next { node } else { lifter.hold(node) };
        let node = match operand {
            Operand::Chain(chain) => {
                return Evaluated::Ready(ReadyOperand::Action(self.evaluate(lifter, chain)))
            }
            Operand::Function(f) => {
                return Evaluated::Ready(ReadyOperand::Function(lifter.hold(f)))
            }
            Operand::Unchecked(f) => return Evaluated::Function(held(lifter, f)),
            Operand::Late(node) => node,
        };
        let may_be_block = is_last && is_own_call(lifter.file, &lifter.body, &node).is_some();
        let mut call = match node {
            Expr::Call(call) if may_be_block => call,
            node => return Evaluated::Action(held(lifter, node)),
        };
        let mut callee = take_callee(&mut call);
        let this = callee.as_mut_member().map_or_else(b::undefined, |it| receiver_of(lifter, it));
        let f = lifter.hold(callee);
        hold_operands(lifter, &mut items(&mut call.args).collect::<Vec<_>>());
        let first = [lifter.run(), b::string(traits.name), f, this].map(Into::into);
        let args = first.into_iter().chain(call.args.iter().cloned()).collect();
        let found = b::call_with(source.name, lifter.file.helper(Helper::OperandCall), args);
        let body = lifter.named_constant("other", copy_of(found.into(), lifter.file.comments));
        Evaluated::Ready(ReadyOperand::of_call(with_run(lifter, body.into(), call)))
    }
}

/// An operand that has been evaluated, and may be yet to be checked.
enum Evaluated {
    Ready(ReadyOperand),
    Function(Expr),
    Action(Expr),
}

/// The comments of the parts of a combinator's call that no statement will keep.
fn comments_of(all: &dyn Comments, source: &StageSpans) -> Vec<Comment> {
    let dot = BytePos(source.name.lo.0.saturating_sub(1));
    let mut taken = vec![all.take_trailing(source.receiver.hi)];
    taken.extend([dot, source.name.lo].map(|position| all.take_leading(position)));
    for span in &source.args {
        taken.extend([all.take_leading(span.lo), all.take_trailing(span.lo)]);
        taken.push(all.take_trailing(span.hi));
    }
    taken.into_iter().flatten().flatten().collect()
}
