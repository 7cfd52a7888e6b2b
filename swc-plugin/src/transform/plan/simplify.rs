//! Takes out of a chain's plan what a person would not write: a test that is made twice, and a
//! check whose answer is known.

use super::expressions::{are_quiet, is_plain_member};
use super::types::{Chain, Leaf, Operand};
use crate::transform::analysis::methods::{Combinator, Runs};
use crate::transform::context::FileContext;
use crate::transform::rewrite::Body;
use crate::transform::syntax::outlines::Path;
use crate::transform::syntax::shapes::callee_of;

pub fn simplify(file: &FileContext, body: &Body, mut whole: Chain) -> Chain {
    let is_base_checked = file.definitions.can_fail(&body.kit) == Some(true);
    let is_named = stays_in_place(file, &whole.head);
    Simplifier { guards: Vec::new(), is_base_checked, is_async: body.is_async }
        .visit(&mut whole, is_named);
    whole
}

struct Simplifier {
    guards: Vec<Option<String>>,
    is_base_checked: bool,
    is_async: bool,
}

impl Simplifier {
    fn visit(&mut self, chain: &mut Chain, is_named: bool) {
        if !matches!(chain.head, Leaf::Call { is_own: true, .. }) {
            let text = text_of(&chain.head).filter(|_| is_named);
            let earlier = self.guards.iter().position(|guard| guard.is_some() && *guard == text);
            chain.guard = earlier.or(Some(self.guards.len()));
            self.guards.extend(earlier.is_none().then_some(text));
        }
        for stage in &mut chain.stages {
            for operand in &mut stage.operands {
                if let Operand::Chain(nested) = operand {
                    self.visit(nested, true);
                }
            }
            stage.checks_base &= !self.is_base_checked;
            self.is_base_checked |= stage.checks_base;
            stage.follows_failure = chain.may_fail;
            // In an async block, a cancellation passes through every handler.
            if stage.traits.runs == Runs::AfterEither {
                chain.may_fail = self.is_async;
            } else if stage.traits.combinator != Combinator::Map {
                chain.may_fail = true;
            }
        }
    }
}

/// Whether the first head can be written in the guard, and again after it, with no temporary.
pub fn stays_in_place(file: &FileContext, head: &Leaf) -> bool {
    let (name, args) = match head {
        Leaf::Value(node) => (Some(node), &[][..]),
        Leaf::Call { call, .. } => (callee_of(call), &call.args[..]),
    };
    name.is_some_and(|it| it.is_ident() || is_plain_member(file, it)) && are_quiet(file, args)
}

fn text_of(head: &Leaf) -> Option<String> {
    let (kind, path) = match head {
        Leaf::Value(node) => ("value", Path::of(node)?),
        Leaf::Call { call, .. } => ("call", Path::of_callee(call)?),
    };
    Some(format!("{kind} {} {}", path.root.sym, path.members.first().map_or("", |it| it)))
}
