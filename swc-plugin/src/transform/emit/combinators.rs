//! Each combinator as statements. `runtime/state-t/steps/` defines what they must do.

use swc_core::common::{comments::Comment, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::arrows::{applied, is_short_arrow, substituted};
use super::binds::{write_action, Setting};
use super::lifter::Lifter;
use crate::transform::analysis::methods::{Combinator::*, Traits};
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::comments::lead_with;

/// A chain whose operands have all been evaluated.
pub struct Ready {
    /// The call that runs its head.
    pub start: Expr,
    pub stages: Vec<ReadyStage>,
}

pub struct ReadyStage {
    pub traits: &'static Traits,
    pub operands: Vec<ReadyOperand>,
    pub follows_failure: bool,
    pub comments: Vec<Comment>,
}

pub enum ReadyOperand {
    Action(Ready),
    Function(Expr),
}

impl ReadyOperand {
    pub fn of_call(start: Expr) -> Self {
        Self::Action(Ready { start, stages: Vec::new() })
    }
}

impl ReadyStage {
    /// Takes the last operand, where the table says that it is a function.
    fn function(&mut self) -> Expr {
        let Some(ReadyOperand::Function(f)) = self.operands.pop() else { unreachable!() };
        f
    }
}

/// The variable that has a chain's value so far. It is declared as late as it can be.
#[derive(Default)]
pub struct ResultVariable {
    name: Option<Ident>,
    variable: Option<Ident>,
}

impl ResultVariable {
    pub fn new(variable: Option<&Ident>) -> Self {
        Self { name: None, variable: variable.cloned() }
    }

    pub fn declare(&mut self, lifter: &mut Lifter, value: Option<Expr>) {
        self.name.get_or_insert_with(|| match self.variable.take() {
            Some(name) => {
                lifter.out.push(b::variable(VarDeclKind::Let, name.clone(), value).into());
                Ident { span: DUMMY_SP, ..name }
            }
            None => lifter.declare(VarDeclKind::Let, value),
        });
    }

    pub fn set(&mut self, lifter: &mut Lifter, value: Expr) {
        match &self.name {
            Some(name) => lifter.assign(name, value),
            None => self.declare(lifter, Some(value)),
        }
    }

    pub fn read(&self) -> Expr {
        self.name.clone().map(Expr::from).unwrap_or_default()
    }
}

/// Emits the statements that run a chain, and leave its value in `result`.
pub fn run_chain(lifter: &mut Lifter, chain: Ready, result: &mut ResultVariable, depth: usize) {
    let rolls_back = chain.stages.iter().any(|stage| stage.traits.rolls_back);
    let start = rolls_back.then(|| lifter.named_constant("start", lifter.field("state").into()));
    if chain.stages.iter().any(|stage| stage.traits.catches()) {
        result.declare(lifter, None);
    }
    StageWriter { result, start, depth: depth + 1 }.write_all(lifter, chain);
}

struct StageWriter<'a> {
    result: &'a mut ResultVariable,
    /// The variable that has the state to roll back to.
    start: Option<Ident>,
    depth: usize,
}

impl StageWriter<'_> {
    fn write_all(&mut self, lifter: &mut Lifter, mut chain: Ready) {
        let Some(mut stage) = chain.stages.pop() else { return self.give(lifter, chain.start) };
        let mut earlier = Some(chain);
        if let Some(chain) = earlier.take_if(|_| !stage.traits.catches()) {
            self.write_all(lifter, chain);
        }
        self.write(lifter, &mut stage, earlier);
        if let Some(last) = lifter.out.last_mut() {
            lead_with(lifter.file.comments, last, stage.comments);
        }
    }

    /// `earlier` is what goes in the `try` of a stage that has one.
    fn write(&mut self, lifter: &mut Lifter, stage: &mut ReadyStage, earlier: Option<Ready>) {
        let (traits, may_have_failed) = (stage.traits, stage.follows_failure);
        let (value, error) = (self.result.read(), Expr::from(lifter.field("error")));
        match traits.combinator {
            Map => on_success(lifter, may_have_failed, |lifter| {
                let mapped = applied(lifter, stage.function(), vec![value]);
                self.give(lifter, mapped);
            }),
            FlatMap | AndThen => {
                on_success(lifter, may_have_failed, |it| self.run(it, stage, value))
            }
            ZipWith | Ap => on_success(lifter, may_have_failed, |lifter| {
                let f = (traits.combinator == ZipWith).then(|| stage.function());
                let mut second = ResultVariable::default();
                if let Some(ReadyOperand::Action(other)) = stage.operands.pop() {
                    run_chain(lifter, other, &mut second, self.depth);
                }
                on_success(lifter, true, |lifter| {
                    let joined = match f {
                        Some(f) => applied(lifter, f, vec![value, second.read()]),
                        None => {
                            let args = vec![b::string("ap"), value];
                            let checked = lifter.file.call_helper(Helper::ExpectFunction, args);
                            b::call(checked, vec![second.read()])
                        }
                    };
                    self.give(lifter, joined);
                });
            }),
            Flatten => on_success(lifter, may_have_failed, |lifter| {
                self.give(lifter, lifter.bind(value, Some("flatten")));
            }),
            MapError => when(lifter, can_recover(lifter), |lifter| {
                let mapped = applied(lifter, stage.function(), vec![error]);
                set(lifter, "error", mapped);
            }),
            OrElse | OrElseIf | Recover => {
                let mut test = can_recover(lifter);
                if traits.combinator == OrElseIf {
                    stage.operands.swap(0, 1);
                    let passes = substituted(lifter, stage.function(), &error);
                    test = b::binary(BinaryOp::LogicalAnd, test, passes);
                }
                when(lifter, test, |lifter| {
                    self.clear_failure(lifter, traits);
                    self.run(lifter, stage, error);
                });
            }
            Attempt | Outcome => {
                let failure = block(lifter, |lifter| {
                    self.clear_failure(lifter, traits);
                    self.result
                        .set(lifter, b::object([("ok", b::boolean(false)), ("error", error)]));
                });
                let success = block(lifter, |lifter| {
                    self.result
                        .set(lifter, b::object([("ok", b::boolean(true)), ("value", value)]));
                });
                lifter.out.push(b::if_statement(can_recover(lifter), failure, Some(success)));
            }
            CatchThrown => {
                let tried = self.collect(lifter, earlier);
                catch(lifter, tried, |lifter, thrown| {
                    if lifter.body.is_async {
                        let is_cancelled = lifter.call_run("isCancelled", Vec::new());
                        let rethrow = b::throw_statement(thrown.clone());
                        lifter.out.push(b::if_statement(is_cancelled, rethrow, None));
                    }
                    self.clear_failure(lifter, traits);
                    self.run(lifter, stage, thrown);
                });
            }
            Ensuring | OnExit => self.ensure(lifter, stage, earlier),
        }
    }

    fn give(&mut self, lifter: &mut Lifter, value: Expr) {
        self.result.set(lifter, lifter.awaited(value));
    }

    fn collect(&mut self, lifter: &mut Lifter, chain: Option<Ready>) -> Vec<Stmt> {
        lifter.collect(|lifter| chain.into_iter().for_each(|it| self.write_all(lifter, it)))
    }

    fn clear_failure(&self, lifter: &mut Lifter, traits: &Traits) {
        set(lifter, "failed", b::boolean(false));
        if let Some(start) = self.start.clone().filter(|_| traits.rolls_back) {
            set(lifter, "state", start.into());
        }
    }

    /// Runs a stage's last operand: an action, or the one that a function gives for `argument`.
    fn run(&mut self, lifter: &mut Lifter, stage: &mut ReadyStage, argument: Expr) {
        let depth = self.depth;
        let f = match stage.operands.pop() {
            Some(ReadyOperand::Function(f)) => f,
            Some(ReadyOperand::Action(it)) => return run_chain(lifter, it, self.result, depth),
            None => return,
        };
        let blamed = format!("{}'s callback", stage.traits.name);
        let (operation, is_written_out) = (Some(&*blamed), is_short_arrow(&f, 1));
        let action = applied(lifter, f, vec![argument]);
        let value = match is_written_out {
            true => {
                write_action(lifter, action, Setting { depth, operation, variable: None }).value
            }
            false => lifter.awaited(lifter.bind(action, operation)),
        };
        self.result.set(lifter, value);
    }

    fn ensure(&mut self, lifter: &mut Lifter, stage: &mut ReadyStage, earlier: Option<Ready>) {
        let name = lifter.new_name("ending");
        lifter.out.push(b::variable(VarDeclKind::Let, name.clone(), None).into());
        let ending = || Expr::from(name.clone());
        let mut tried = self.collect(lifter, earlier);
        tried.extend(lifter.collect(|it| it.assign(&name, it.call_run("setAside", Vec::new()))));
        catch(lifter, tried, |lifter, thrown| {
            lifter.assign(&name, lifter.call_run("setAsideThrown", vec![thrown]));
        });
        let is_told = stage.traits.combinator == OnExit;
        let cleanup = lifter.collect(|lifter| match stage.operands.pop() {
            Some(ReadyOperand::Action(it)) if it.stages.is_empty() => {
                perform(lifter, lifter.awaited(it.start));
            }
            Some(ReadyOperand::Action(it)) => {
                run_chain(lifter, it, &mut ResultVariable::default(), self.depth);
            }
            Some(ReadyOperand::Function(f)) => {
                let exit = || lifter.call_run("exitOf", vec![ending(), self.result.read()]);
                let args = is_told.then(exit).into_iter().collect();
                let given = applied(lifter, f, args);
                let mut args = vec![lifter.awaited(given)];
                args.extend(is_told.then(|| b::string(stage.traits.name)));
                perform(lifter, lifter.awaited(lifter.call_run("cleanUp", args)));
            }
            None => {}
        });
        catch(lifter, cleanup, |lifter, thrown| {
            let replacing = lifter.call_run("cleanUpThrew", vec![ending(), thrown]);
            lifter.out.push(b::throw_statement(replacing));
        });
        perform(lifter, lifter.call_run("takeUp", vec![ending()]));
    }
}

fn block(lifter: &mut Lifter, write: impl FnOnce(&mut Lifter)) -> Stmt {
    b::block(lifter.collect(|lifter| write(lifter))).into()
}

fn when(lifter: &mut Lifter, test: Expr, write: impl FnOnce(&mut Lifter)) {
    let body = block(lifter, write);
    lifter.out.push(b::if_statement(test, body, None));
}

/// The braces stay even with no test, since a callback's parameter is declared in them.
fn on_success(lifter: &mut Lifter, may_have_failed: bool, write: impl FnOnce(&mut Lifter)) {
    if may_have_failed {
        return when(lifter, b::unary(UnaryOp::Bang, lifter.field("failed").into()), write);
    }
    let body = block(lifter, write);
    lifter.out.push(body);
}

/// Only an async run can be cancelled, which no handler may see.
fn can_recover(lifter: &Lifter) -> Expr {
    match lifter.body.is_async {
        true => lifter.call_run("canRecover", Vec::new()),
        false => lifter.field("failed").into(),
    }
}

fn perform(lifter: &mut Lifter, effect: Expr) {
    lifter.out.push(b::statement(DUMMY_SP, effect));
}

fn set(lifter: &mut Lifter, field: &str, value: Expr) {
    perform(lifter, b::assign(lifter.field(field), value));
}

fn catch(lifter: &mut Lifter, tried: Vec<Stmt>, handle: impl FnOnce(&mut Lifter, Expr)) {
    let thrown = lifter.file.names.variable("error", 0);
    let handler = lifter.collect(|lifter| handle(lifter, thrown.clone().into()));
    lifter.out.push(b::try_statement(
        b::block(tried),
        Some(b::catch_clause(thrown, handler)),
        None,
    ));
}
