//! A chain is a leaf and the combinators applied to it, as in `a().orElse(b).map(f)`. This file
//! says which chains can become statements.
//!
//! A guard reads each name of a chain before any operand after the head's is evaluated, and falls
//! back on a copy of the chain. So those reads must not be able to tell that they come early.

use swc_core::common::SyntaxContext;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::transform::lift::lifter::Lifter;
use crate::transform::lift::pinned::is_pinned;
use crate::transform::syntax::shapes::{callee_of, is_inline_function, unwrap, unwrap_mut};
use crate::version::ArrowBody;

#[derive(Clone, Copy, PartialEq)]
pub enum Combinator {
    Map,
    FlatMap,
    MapError,
    OrElse,
    OrElseIf,
    Recover,
    Attempt,
    Outcome,
    CatchThrown,
    Ensuring,
}

use Combinator::*;

impl Combinator {
    /// The combinator that `node` calls, with the right number of arguments.
    pub fn of(node: &Expr) -> Option<Self> {
        let call = unwrap(node).as_call()?;
        let (combinator, count) = match plain_member_name(callee_of(call)?)? {
            "map" => (Map, 1),
            "flatMap" => (FlatMap, 1),
            "mapError" => (MapError, 1),
            "orElse" => (OrElse, 1),
            "orElseIf" => (OrElseIf, 2),
            "recover" => (Recover, 1),
            "attempt" => (Attempt, 0),
            "outcome" => (Outcome, 0),
            "catchThrown" => (CatchThrown, 1),
            "ensuring" => (Ensuring, 1),
            _ => return None,
        };
        (call.args.len() == count).then_some(combinator)
    }

    /// A handler is an action or a function that gives one. Other arguments are functions.
    pub fn is_handler(self, index: usize) -> bool {
        matches!((self, index), (OrElse | Recover | Ensuring, 0) | (OrElseIf, 1))
    }
}

/// Past these a chain is left to the runtime, so that the output stays shallow and linear.
const MAX_DEPTH: usize = 3;
const MAX_LINKS: usize = 64;
const MAX_TRIES: usize = 8;

type Link<'a> = (Combinator, &'a [ExprOrSpread]);

/// What the first link is applied to, and the links in the order in which they apply.
fn links_of(chain: &Expr) -> (&Expr, Vec<Link<'_>>) {
    let (mut head, mut links) = (unwrap(chain), Vec::new());
    while let (Some(name), Expr::Call(call)) = (Combinator::of(head), head) {
        let Some(Expr::Member(callee)) = callee_of(call) else { break };
        links.push((name, &call.args[..]));
        head = unwrap(&callee.obj);
    }
    links.reverse();
    (head, links)
}

/// The method that a link calls, and its arguments.
pub fn link_parts(link: &mut Expr) -> Option<(&mut MemberExpr, &mut Vec<ExprOrSpread>)> {
    Combinator::of(link)?;
    let call = unwrap_mut(link).as_mut_call()?;
    Some((unwrap_mut(call.callee.as_mut_expr()?).as_mut_member()?, &mut call.args))
}

pub fn plain_member_name(node: &Expr) -> Option<&str> {
    Some(&node.as_member()?.prop.as_ident()?.sym)
}

pub fn is_compilable(lifter: &Lifter, chain: &Expr, depth: usize) -> bool {
    let mut inspection = Inspection { lifter, is_disturbed: false, may_be_promise: false };
    !lifter.file.scopes.has_with
        && Combinator::of(chain).is_some()
        && inspection.chain(chain, depth, true)
}

/// Walks a chain in its order of evaluation.
struct Inspection<'a, 'b, 'file> {
    lifter: &'a Lifter<'b, 'file>,
    /// Whether an operand so far may have had an effect.
    is_disturbed: bool,
    /// Whether the value so far may be a promise, which statements await and combinators keep.
    may_be_promise: bool,
}

impl Inspection<'_, '_, '_> {
    fn chain(&mut self, node: &Expr, depth: usize, is_first: bool) -> bool {
        let (head, links) = links_of(node);
        let tries = links.iter().filter(|(name, _)| matches!(name, CatchThrown | Ensuring)).count();
        (links.len() <= MAX_LINKS && tries <= MAX_TRIES)
            && (links.is_empty() || depth < MAX_DEPTH)
            && self.leaf(head, is_first)
            && links.into_iter().all(|link| self.link(link, depth))
    }

    fn link(&mut self, (name, args): Link, depth: usize) -> bool {
        let sees_value = matches!(name, Map | FlatMap | Attempt | Outcome);
        if sees_value && self.may_be_promise && self.lifter.block.is_async {
            return false;
        }
        args.iter().enumerate().all(|(index, argument)| {
            let node = unwrap(&argument.expr);
            if argument.spread.is_some() {
                return false;
            }
            if name.is_handler(index) && !is_inline_function(node) {
                return self.chain(node, depth + 1, false);
            }
            self.may_be_promise |= !matches!(name, MapError | Ensuring);
            is_inline_function(node) || (node.is_ident() && self.name(node))
        })
    }

    fn leaf(&mut self, node: &Expr, is_first: bool) -> bool {
        let lifter = self.lifter;
        let Expr::Call(call) = node else {
            self.may_be_promise = true;
            return self.name(node);
        };
        let Some(callee) = callee_of(call) else { return false };
        if is_pinned(lifter.file.scopes, Some(callee), &call.args) || !self.name(callee) {
            return false;
        }
        // The arguments of the head are held before the guard.
        if callee.is_ident() && is_first {
            return true;
        }
        if let Expr::Member(member) = callee {
            self.may_be_promise = true;
            if lifter.file.definitions.is_family(&member.obj) && !self.is_maker(callee, call) {
                return false;
            }
        }
        self.is_disturbed |= !call.args.iter().all(|argument| is_quiet(lifter, argument));
        let mut parts = call.args.iter().map(|argument| &*argument.expr);
        parts.all(|part| is_inline_function(unwrap(part)) || is_copyable(lifter, part))
    }

    /// Whether this call of a family's member has nothing to check until it runs.
    fn is_maker(&self, callee: &Expr, call: &CallExpr) -> bool {
        let first = call.args.first().filter(|argument| argument.spread.is_none());
        match plain_member_name(callee) {
            Some("gets" | "modify") => first.is_some_and(|it| is_inline_function(unwrap(&it.expr))),
            Some("lift") => !self.lifter.block.is_async,
            name => matches!(name, Some("pure" | "fail" | "put")),
        }
    }

    /// A variable, or a member of a family or a module, which has no getter to notice a second read.
    fn name(&self, node: &Expr) -> bool {
        let file = &self.lifter.file;
        match node {
            Expr::Ident(name) => !self.is_disturbed || file.scopes.is_stable(name),
            Expr::Member(member) if member.prop.is_ident() && !self.is_disturbed => {
                file.scopes.is_repeatable(unwrap(&member.obj))
                    && file.definitions.has_plain_members(&member.obj)
            }
            _ => false,
        }
    }
}

/// Whether evaluating `argument` can run no code.
pub fn is_quiet(lifter: &Lifter, argument: &ExprOrSpread) -> bool {
    match unwrap(&argument.expr) {
        _ if argument.spread.is_some() => false,
        Expr::Unary(it) => matches!(unwrap(&it.arg), Expr::Lit(Lit::Num(_))),
        Expr::Tpl(it) => it.exprs.is_empty(),
        Expr::Ident(name) => name.sym == "undefined" || !lifter.file.scopes.is_global(name),
        node => node.is_this() || node.is_lit() || is_inline_function(node),
    }
}

/// Whether `node` may be written twice: it holds no bind, no statement and no template object.
pub fn is_copyable(lifter: &Lifter, node: &Expr) -> bool {
    let mut search = ObstacleSearch { run: lifter.block.run.ctxt, found: false };
    node.visit_with(&mut search);
    !search.found
}

struct ObstacleSearch {
    run: SyntaxContext,
    found: bool,
}

impl Visit for ObstacleSearch {
    fn visit_expr(&mut self, node: &Expr) {
        self.found |= match node {
            Expr::Call(call) => call.ctxt == self.run,
            Expr::Arrow(arrow) => !matches!(*arrow.body, ArrowBody::Expr(_)),
            _ => matches!(node, Expr::Fn(_) | Expr::Class(_) | Expr::TaggedTpl(_)),
        };
        if !self.found {
            node.visit_children_with(self);
        }
    }

    fn visit_prop(&mut self, node: &Prop) {
        match node {
            Prop::Method(_) | Prop::Getter(_) | Prop::Setter(_) => self.found = true,
            _ => node.visit_children_with(self),
        }
    }
}
