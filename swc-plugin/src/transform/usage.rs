//! How each form is written, and the checks on its arguments.

use swc_core::common::Span;
use swc_core::ecma::ast::{CallExpr, Expr, ExprOrSpread};

use crate::errors::{refuse_with, Message, Result};

pub const MACRO: &str = "state.macro";

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    DefineState,
    DefineStateT,
    Stateful,
    WithState,
    Mutator,
    Consumer,
    Supplier,
    StateT,
    Marker,
    Alias,
    Get,
    Set,
}

use Form::*;

pub const THREADING_KIT: &[Form] = &[Stateful, WithState, Mutator, Consumer, Supplier, Marker];
pub const MONADIC_KIT: &[Form] = &[StateT, Marker];
pub const MACRO_EXPORTS: &[Form] =
    &[DefineState, DefineStateT, Stateful, WithState, Mutator, Consumer, Supplier, Marker];

impl Form {
    fn name_and_usage(self) -> (&'static str, &'static str) {
        match self {
            DefineState => ("defineState", "const { stateful, $ } = defineState<State>()"),
            DefineStateT => ("defineStateT", "const { stateT, $ } = defineStateT(family)"),
            Stateful => ("stateful", "stateful((x) => ...)"),
            WithState => ("withState", "withState(state, () => ...)"),
            Mutator => ("mutator", "mutator(() => ...)"),
            Consumer => ("consumer", "consumer(() => ...)"),
            Supplier => ("supplier", "supplier(initial, () => ...)"),
            StateT => ("stateT", "stateT((x) => ...)"),
            Marker => ("$", "$(value)"),
            Alias => ("$.alias", "$.alias(f)"),
            Get => ("$.get", "$.get()"),
            Set => ("$.set", "$.set(state)"),
        }
    }

    pub fn name(self) -> &'static str {
        self.name_and_usage().0
    }

    /// Refuses with a message whose blanks are this form and its usage.
    pub fn refuse<T>(self, span: Span, message: Message) -> Result<T> {
        let (form, usage) = self.name_and_usage();
        refuse_with(span, message, &[("form", form), ("usage", usage)])
    }
}

/// How many arguments there are, or nothing if one is spread.
pub fn plain_count(args: &[ExprOrSpread]) -> Option<usize> {
    args.iter().all(|arg| arg.spread.is_none()).then_some(args.len())
}

/// Takes the call's arguments, which must be exactly `N` plain expressions.
pub fn arguments_of<const N: usize>(call: &mut CallExpr, form: Form) -> Result<[Expr; N]> {
    if plain_count(&call.args) != Some(N) {
        return form.refuse(call.span, Message::WrongArguments);
    }
    Ok(std::array::from_fn(|_| *call.args.remove(0).expr))
}

pub fn refuse_unknown<T>(span: Span, owner: &str, name: &str, known: &[&str]) -> Result<T> {
    let blanks = [("owner", owner), ("name", name), ("known", &known.join(", "))];
    refuse_with(span, Message::UnknownName, &blanks)
}
