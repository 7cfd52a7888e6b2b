//! Each combinator as statements. `runtime/state-t/steps/` defines what they must do.

use swc_core::common::{Spanned, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::chains::Combinator::*;
use super::plan::{Operand, Plan, Step};
use super::run_action;
use crate::transform::lift::lifter::Lifter;
use crate::transform::syntax::build as b;
use crate::transform::syntax::comments::lead_with;
use crate::version::ArrowBody;

/// Emits the statements that run a plan, and leave its value in `result`, if that is wanted.
pub fn run_plan(lifter: &mut Lifter, plan: Plan, mut result: Option<Ident>, depth: usize) {
    if !plan.steps.is_empty() {
        result.get_or_insert_with(|| lifter.declare(VarDeclKind::Let, None));
    }
    let goes_back = |step: &Step| matches!(step.name, OrElse | OrElseIf | Attempt | CatchThrown);
    let start = plan.steps.iter().any(goes_back).then(|| {
        let (name, state) = (lifter.new_name("start"), lifter.field("state").into());
        lifter.out.push(b::variable(VarDeclKind::Const, name.clone(), Some(state)).into());
        name
    });
    let (first, value) = (lifter.out.len(), lifter.awaited(plan.start));
    let Some(result) = result else { return lifter.out.push(b::statement(DUMMY_SP, value)) };
    lifter.assign(&result, value);
    let writer = StepWriter { result, start, first, depth: depth + 1 };
    for mut step in plan.steps {
        writer.write(lifter, &mut step);
        if let Some(last) = lifter.out.last_mut() {
            lead_with(lifter.file.comments, last, step.comments);
        }
    }
}

struct StepWriter {
    result: Ident,
    start: Option<Ident>,
    /// Where the plan's statements begin in the lifter's list.
    first: usize,
    depth: usize,
}

impl StepWriter {
    fn write(&self, lifter: &mut Lifter, step: &mut Step) {
        let (name, result) = (step.name, &self.result);
        let (error, failed) = (Expr::from(lifter.field("error")), lifter.field("failed").into());
        let Some(operand) = step.operands.pop() else {
            return self.give_result(lifter, name == Attempt);
        };
        match (name, operand) {
            (Map, Operand::Function(f)) => {
                when(lifter, b::unary(UnaryOp::Bang, failed), |lifter| {
                    let value = apply(lifter, f, result.clone().into());
                    lifter.assign(result, lifter.awaited(value));
                })
            }
            (FlatMap, operand) => when(lifter, b::unary(UnaryOp::Bang, failed), |lifter| {
                self.handle(lifter, operand, result.clone().into());
            }),
            (MapError, Operand::Function(f)) => when(lifter, failed, |lifter| {
                let value = apply(lifter, f, error);
                set(lifter, "error", value);
            }),
            (CatchThrown, operand) => self.catch(lifter, |lifter, thrown| {
                self.clear_failure(lifter, true);
                self.handle(lifter, operand, thrown);
            }),
            (Ensuring, operand) => self.ensure(lifter, operand),
            (_, operand) => {
                let test = match step.operands.pop() {
                    Some(Operand::Function(test)) => {
                        b::binary(BinaryOp::LogicalAnd, failed, b::call(test, vec![error.clone()]))
                    }
                    _ => failed,
                };
                when(lifter, test, |lifter| {
                    self.clear_failure(lifter, name != Recover);
                    self.handle(lifter, operand, error);
                })
            }
        }
    }

    fn clear_failure(&self, lifter: &mut Lifter, goes_back: bool) {
        set(lifter, "failed", b::boolean(false));
        if let Some(start) = self.start.clone().filter(|_| goes_back) {
            set(lifter, "state", start.into());
        }
    }

    /// Runs an action, or the one that a function gives for `argument`.
    fn handle(&self, lifter: &mut Lifter, handler: Operand, argument: Expr) {
        let f = match handler {
            Operand::Function(f) => f,
            Operand::Action(plan) => {
                return run_plan(lifter, plan, Some(self.result.clone()), self.depth)
            }
        };
        let is_written_out = is_short_arrow(&f);
        let action = apply(lifter, f, argument);
        let value = match is_written_out {
            true => run_action(lifter, action, self.depth),
            false => lifter.awaited(lifter.bind(action)),
        };
        lifter.assign(&self.result, value);
    }

    fn give_result(&self, lifter: &mut Lifter, goes_back: bool) {
        let result = &self.result;
        let failure = block(lifter, |lifter| {
            self.clear_failure(lifter, goes_back);
            let error = lifter.field("error").into();
            lifter.assign(result, b::object([("ok", b::boolean(false)), ("error", error)]));
        });
        let success = block(lifter, |lifter| {
            let value = result.clone().into();
            lifter.assign(result, b::object([("ok", b::boolean(true)), ("value", value)]));
        });
        lifter.out.push(b::if_statement(lifter.field("failed").into(), failure, Some(success)));
    }

    /// Puts the plan's statements so far in a `try`.
    fn catch(&self, lifter: &mut Lifter, write: impl FnOnce(&mut Lifter, Expr)) {
        let tried = b::block(lifter.out.split_off(self.first));
        let thrown = lifter.file.names.variable("error", 0);
        let handler = lifter.collect(|lifter| write(lifter, thrown.clone().into()));
        lifter.out.push(b::try_statement(tried, Some(b::catch_clause(thrown, handler)), None));
    }

    fn ensure(&self, lifter: &mut Lifter, cleanup: Operand) {
        let ending = lifter.new_name("ending");
        lifter.assign(&ending, lifter.call_run("setAside", Vec::new()));
        self.catch(lifter, |lifter, thrown| {
            lifter.assign(&ending, lifter.call_run("setAsideThrown", vec![thrown]));
        });
        lifter.out.insert(self.first, b::variable(VarDeclKind::Let, ending.clone(), None).into());
        match cleanup {
            Operand::Action(plan) => run_plan(lifter, plan, None, self.depth),
            Operand::Function(f) => {
                let given = lifter.awaited(b::at(f.span(), b::call(f, Vec::new())));
                let bound = lifter.awaited(lifter.call_run("cleanUp", vec![given]));
                lifter.out.push(b::statement(DUMMY_SP, bound));
            }
        }
        lifter.out.push(b::statement(DUMMY_SP, lifter.call_run("takeUp", vec![ending.into()])));
    }
}

fn block(lifter: &mut Lifter, write: impl FnOnce(&mut Lifter)) -> Stmt {
    b::block(lifter.collect(|lifter| write(lifter))).into()
}

fn when(lifter: &mut Lifter, test: Expr, write: impl FnOnce(&mut Lifter)) {
    let body = block(lifter, write);
    lifter.out.push(b::if_statement(test, body, None));
}

fn set(lifter: &mut Lifter, field: &str, value: Expr) {
    lifter.out.push(b::statement(DUMMY_SP, b::assign(lifter.field(field), value)));
}

/// What a function gives for `argument`. A short arrow is written out, in the open braces.
fn apply(lifter: &mut Lifter, f: Expr, argument: Expr) -> Expr {
    let is_written_out = is_short_arrow(&f);
    let arrow = match f {
        Expr::Arrow(arrow) if is_written_out => arrow,
        _ => return b::at(f.span(), b::call(f, vec![argument])),
    };
    if let Some(Pat::Ident(parameter)) = arrow.params.first() {
        let is_constant = lifter.file.scopes.is_constant(parameter);
        let kind = if is_constant { VarDeclKind::Const } else { VarDeclKind::Let };
        let name = Ident { optional: false, ..parameter.id.clone() };
        lifter.out.push(b::variable(kind, name, Some(argument)).into());
    }
    match *arrow.body {
        ArrowBody::Expr(value) => *value,
        _ => unreachable!("a short arrow has no braces"),
    }
}

/// `() => value` or `(x) => value`.
fn is_short_arrow(f: &Expr) -> bool {
    f.as_arrow().is_some_and(|arrow| {
        !arrow.is_async
            && matches!(*arrow.body, ArrowBody::Expr(_))
            && matches!(arrow.params[..], [] | [Pat::Ident(_)])
    })
}
