//! Does what building a chain would: evaluates each operand once, in order. Nothing runs yet.

use swc_core::common::comments::{Comment, Comments};
use swc_core::common::{util::take::Take, BytePos, EqIgnoreSpan, Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::callees::{is_stable, look_up, own_body, take_callee, with_run};
use super::chains::{is_copyable, is_quiet, link_parts, Combinator, Combinator::*};
use crate::transform::lift::lifter::Lifter;
use crate::transform::lift::operands::{hold_operands, items};
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::*;

pub struct Plan {
    /// The call that runs the leaf.
    pub start: Expr,
    pub steps: Vec<Step>,
}

pub struct Step {
    pub name: Combinator,
    pub operands: Vec<Operand>,
    pub comments: Vec<Comment>,
}

pub enum Operand {
    Action(Plan),
    Function(Expr),
}

pub struct Planner {
    guards: Vec<Expr>,
    /// Each callee that has a guard, and the variable that the guard sets.
    bodies: Vec<(Expr, Ident)>,
    is_known_to_fail: bool,
    /// The head's callee, if a temporary stands in its place.
    held_callee: Option<Expr>,
}

impl Planner {
    pub fn new(lifter: &Lifter, held_callee: Option<Expr>) -> Self {
        let is_known_to_fail = lifter.file.definitions.is_known_to_fail(&lifter.block.kit);
        Self { guards: Vec::new(), bodies: Vec::new(), is_known_to_fail, held_callee }
    }

    /// Declares the guards' variables, and gives the test that every name is what it seems.
    pub fn guard(self, lifter: &mut Lifter) -> Option<Expr> {
        if !self.bodies.is_empty() {
            let variables = self.bodies.into_iter().map(|(_, name)| b::declarator(name, None));
            lifter.out.push(b::declaration(DUMMY_SP, VarDeclKind::Let, variables.collect()).into());
        }
        self.guards.into_iter().reduce(|all, next| b::binary(BinaryOp::LogicalAnd, all, next))
    }

    pub fn plan(&mut self, lifter: &mut Lifter, mut chain: Expr) -> Plan {
        let (Some(name), Some((callee, args))) = (Combinator::of(&chain), link_parts(&mut chain))
        else {
            return Plan { start: self.leaf(lifter, unwrapped(chain)), steps: Vec::new() };
        };
        let comments = comments_of(lifter.file.comments, callee, args);
        let mut plan = self.plan(lifter, *callee.obj.take());
        let operands = (args.drain(..).enumerate())
            .map(|(index, it)| self.operand(lifter, unwrapped(*it.expr), name.is_handler(index)))
            .collect();
        if !self.is_known_to_fail && !matches!(name, Map | FlatMap | CatchThrown | Ensuring) {
            let operation = member_name(&callee.prop).map(b::string).into_iter().collect();
            let check = b::at(callee.prop.span(), lifter.call_run("expectFails", operation));
            lifter.out.push(b::statement(DUMMY_SP, check));
            self.is_known_to_fail = true;
        }
        plan.steps.push(Step { name, operands, comments });
        plan
    }

    fn operand(&mut self, lifter: &mut Lifter, node: Expr, is_handler: bool) -> Operand {
        if is_inline_function(&node) || lifter.is_temporary(&node) {
            return Operand::Function(node);
        }
        if is_handler {
            return Operand::Action(self.plan(lifter, node));
        }
        let kind = b::unary(UnaryOp::TypeOf, node.clone());
        self.guards.push(b::binary(BinaryOp::EqEqEq, kind, b::string("function")));
        Operand::Function(lifter.hold(node))
    }

    fn leaf(&mut self, lifter: &mut Lifter, node: Expr) -> Expr {
        let Expr::Call(mut call) = node else {
            self.guards.push(lifter.call_run("holds", vec![node.clone()]));
            let (span, action) = (node.span(), lifter.hold(node));
            return b::at(span, lifter.bind(action));
        };
        let callee = take_callee(&mut call);
        let body = match own_body(lifter, &callee) {
            Some(own) if is_stable(lifter, &callee) => own,
            Some(own) => lifter.constant(own),
            None => b::at(callee.span(), self.guarded_body(lifter, callee).into()),
        };
        hold_operands(lifter, &mut items(&mut call.args).collect::<Vec<_>>());
        with_run(lifter, body, call)
    }

    fn guarded_body(&mut self, lifter: &mut Lifter, mut callee: Expr) -> Ident {
        if let Expr::Member(member) = &mut callee {
            *member.obj = unwrapped(*member.obj.take());
        }
        if let Some((_, name)) = self.bodies.iter().find(|(seen, _)| seen.eq_ignore_span(&callee)) {
            return name.clone();
        }
        let name = lifter.new_name("body");
        self.bodies.push((callee.clone(), name.clone()));
        let written = self.held_callee.as_ref().filter(|_| lifter.is_temporary(&callee));
        let body = look_up(lifter, "bodyOf", callee, written);
        self.guards.push(b::assign(name.clone(), body));
        name
    }
}

/// The comments of the parts of a link that no statement will hold.
fn comments_of(all: &dyn Comments, callee: &MemberExpr, args: &[ExprOrSpread]) -> Vec<Comment> {
    let name = callee.prop.span().lo;
    let dot = BytePos(name.0.saturating_sub(1));
    let mut taken = vec![all.take_trailing(callee.obj.span().hi)];
    taken.extend([dot, name].map(|position| all.take_leading(position)));
    for span in args.iter().map(Spanned::span) {
        taken.extend([all.take_leading(span.lo), all.take_trailing(span.lo)]);
        taken.push(all.take_trailing(span.hi));
    }
    taken.into_iter().flatten().flatten().collect()
}

/// The head's arguments are evaluated whatever the guard finds, so they can come before it. Gives
/// the head's callee.
pub fn hold_head(lifter: &mut Lifter, chain: &mut Expr) -> Option<Expr> {
    if let Some((callee, _)) = link_parts(chain) {
        return hold_head(lifter, &mut callee.obj);
    }
    let head = unwrap_mut(chain).as_mut_call()?;
    let name = callee_of(head)?.as_ident()?.clone();
    if head.args.iter().all(|argument| is_quiet(lifter, argument)) {
        return None;
    }
    // A constant is read again in its place. It is read here only to throw if it is not yet set.
    let held = lifter.hold(name.clone().into());
    if !lifter.file.scopes.is_constant(&name) {
        head.callee = Callee::Expr(held.into());
    }
    hold_operands(lifter, &mut items(&mut head.args).collect::<Vec<_>>());
    Some(name.into())
}

/// Makes each function that cannot be copied once, for the statements and the copy to share.
pub fn hold_functions(lifter: &mut Lifter, chain: &mut Expr) {
    let hold = |lifter: &mut Lifter, argument: &mut Expr| {
        if is_inline_function(unwrap(argument)) && !is_copyable(lifter, argument) {
            *argument = lifter.constant(argument.take());
        }
    };
    if let Some((callee, args)) = link_parts(chain) {
        hold_functions(lifter, &mut callee.obj);
        for argument in args {
            hold_functions(lifter, &mut argument.expr);
            hold(lifter, &mut argument.expr);
        }
    } else if let Expr::Call(head) = unwrap_mut(chain) {
        head.args.iter_mut().for_each(|argument| hold(lifter, &mut argument.expr));
    }
}
