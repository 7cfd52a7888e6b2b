//! How each form is written.

use swc_core::atoms::Atom;
use swc_core::ecma::ast::{Expr, ExprOrSpread};

use crate::transform::syntax::shapes::{key_name, unwrap};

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
    Modify,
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
            Modify => ("$.modify", "$.modify((state) => ...)"),
        }
    }

    pub fn name(self) -> &'static str {
        self.name_and_usage().0
    }

    /// The blanks of a message about how to write this form.
    pub fn usage(self) -> [(&'static str, &'static str); 2] {
        let (form, usage) = self.name_and_usage();
        [("form", form), ("usage", usage)]
    }
}

/// How many arguments there are, or nothing if one is spread.
pub fn plain_count(args: &[ExprOrSpread]) -> Option<usize> {
    args.iter().all(|arg| arg.spread.is_none()).then_some(args.len())
}

/// What the second argument of `defineStateT` says, or nothing if the build cannot read it.
pub fn is_deep(options: &ExprOrSpread) -> Option<bool> {
    let object = unwrap(&options.expr).as_object().filter(|_| options.spread.is_none())?;
    object.props.iter().try_fold(false, |_, property| {
        let pair = property.as_prop()?.as_key_value()?;
        let value = unwrap(&pair.value).as_lit()?.as_bool()?.value;
        (key_name(&pair.key)? == "deep").then_some(value)
    })
}

/// What the file calls one of the macro's names.
pub fn spelling_of(mention: &Expr) -> Atom {
    unwrap(mention).as_ident().map(|name| name.sym.clone()).unwrap_or_default()
}
