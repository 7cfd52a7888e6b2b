//! Expressions that evaluate all their operands, left to right. One rule serves them all: whatever
//! comes before the last bind is held in a temporary.

use swc_core::common::{util::take::Take, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::expressions::lift;
use super::lifter::Lifter;
use crate::transform::imports::Helper;
use crate::transform::syntax::build as b;
use crate::transform::syntax::shapes::unwrap;

/// What the expression does to an operand straight after evaluating it.
#[derive(Clone, Copy)]
pub enum Use {
    Value,
    Iterate,
    Copy,
    Stringify,
    Key,
}

pub struct Operand<'a> {
    pub node: &'a mut Expr,
    pub usage: Use,
}

impl<'a> Operand<'a> {
    pub fn value(node: &'a mut Expr) -> Self {
        Self { node, usage: Use::Value }
    }
}

/// The elements of an array or the arguments of a call.
pub fn items<'a>(
    list: impl IntoIterator<Item = &'a mut ExprOrSpread>,
) -> impl Iterator<Item = Operand<'a>> {
    list.into_iter().map(|item| {
        let usage = if item.spread.is_some() { Use::Iterate } else { Use::Value };
        Operand { node: &mut item.expr, usage }
    })
}

/// A member's object, unless it is `super`, and its key, if it is computed.
pub fn member_operands(node: &mut Expr) -> (Option<&mut Expr>, Option<&mut Expr>) {
    match node {
        Expr::Member(it) => (Some(&mut it.obj), it.prop.as_mut_computed().map(|it| &mut *it.expr)),
        Expr::SuperProp(it) => (None, it.prop.as_mut_computed().map(|it| &mut *it.expr)),
        _ => (None, None),
    }
}

/// Gives nothing if the object has a kind of property that this build does not know.
pub fn properties<'a>(lifter: &Lifter, object: &'a mut ObjectLit) -> Option<Vec<Operand<'a>>> {
    let last = object.props.iter().rposition(|property| lifter.contains_bind(property))?;
    let mut operands = Vec::new();
    for property in &mut object.props[..=last] {
        let property = match property {
            PropOrSpread::Prop(property) => &mut **property,
            PropOrSpread::Spread(spread) => {
                operands.push(Operand { node: &mut spread.expr, usage: Use::Copy });
                continue;
            }
            _ => return None,
        };
        if let Some(name) = property.as_shorthand().filter(|name| !lifter.is_stable(name)) {
            *property = written_out(name);
        }
        let (key, value) = match property {
            Prop::Shorthand(_) => continue,
            Prop::KeyValue(KeyValueProp { key, value }) => (key, Some(value)),
            Prop::Getter(GetterProp { key, .. })
            | Prop::Setter(SetterProp { key, .. })
            | Prop::Method(MethodProp { key, .. }) => (key, None),
            _ => return None,
        };
        let key = key.as_mut_computed();
        operands.extend(key.map(|key| Operand { node: &mut key.expr, usage: Use::Key }));
        operands.extend(value.map(|value| Operand::value(value)));
    }
    Some(operands)
}

/// `{ name }` as `{ name: name }`, so that a temporary can replace the value.
fn written_out(name: &Ident) -> Prop {
    // Under a plain key, `__proto__` would set the prototype.
    let key = match &*name.sym {
        "__proto__" => PropName::Computed(b::computed(b::string("__proto__"))),
        _ => PropName::Ident(name.clone().into()),
    };
    KeyValueProp { key, value: name.clone().into() }.into()
}

pub fn lift_operands(lifter: &mut Lifter, mut operands: Vec<Operand>) {
    let Some(last) = operands.iter().rposition(|it| lifter.contains_bind(it.node)) else { return };
    hold_operands(lifter, &mut operands[..last]);
    lift(lifter, operands[last].node);
}

pub fn hold_operands(lifter: &mut Lifter, operands: &mut [Operand]) {
    for Operand { node, usage } in operands {
        lift(lifter, node);
        let value = apply_use(lifter, node.take(), *usage);
        **node = lifter.hold(value);
    }
}

/// Spreading or converting a value can run code or read what a bind changes, so it is done now.
fn apply_use(lifter: &mut Lifter, value: Expr, usage: Use) -> Expr {
    let span = DUMMY_SP;
    match usage {
        Use::Iterate => {
            let spread = ExprOrSpread { spread: Some(span), expr: value.into() };
            ArrayLit { span, elems: vec![Some(spread)] }.into()
        }
        Use::Copy => {
            let spread = SpreadElement { dot3_token: span, expr: value.into() };
            ObjectLit { span, props: vec![spread.into()] }.into()
        }
        Use::Value => value,
        _ if matches!(unwrap(&value), Expr::Lit(Lit::Str(_) | Lit::Num(_))) => value,
        Use::Key => lifter.file.call_helper(Helper::Key, vec![value]),
        Use::Stringify => b::template(value),
    }
}
