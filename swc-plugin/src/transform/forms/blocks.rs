//! The forms that open a block: stateful, withState, mutator, consumer, supplier and stateT.

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use crate::errors::{refuse, refuse_with, Message, Result};
use crate::transform::bindings::{Kit, KitName};
use crate::transform::context::Block;
use crate::transform::imports::Helper;
use crate::transform::lift::lift_binds;
use crate::transform::rewrite::Rewriter;
use crate::transform::sites::CallId;
use crate::transform::syntax::build as b;
use crate::transform::syntax::comments::{inherit_comments, mark_pure};
use crate::transform::syntax::shapes::{callee_of, span_of, unwrap_mut, InlineFunction};
use crate::transform::usage::{arguments_of, Form};

pub fn rewrite_block(rw: &mut Rewriter, call: &mut CallExpr, callee: &KitName) -> Result<Expr> {
    let (kit, form, span) = (&callee.kit, callee.form, call.span);
    let inferred_name = rw.inferred_name.take_if(|(id, _)| *id == CallId::of(call));
    let (initial, argument) = match form {
        Form::DefineState | Form::DefineStateT => {
            return form.refuse(span, Message::KitDeclaration)
        }
        Form::WithState if call.args.len() == 1 => {
            return refuse(span, Message::MisplacedWithState)
        }
        Form::WithState | Form::Supplier => {
            let [initial, argument] = arguments_of(call, form)?;
            (vec![rw.expression(initial)?], argument)
        }
        _ => arguments_of(call, form).map(|[argument]| (Vec::new(), argument))?,
    };
    let mut function = block_function(rw, argument, form)?;
    let block = match kit.family {
        Some(_) => Block::new(kit, rw.file.names.variable("run", 0)),
        None => Block { is_writable: form == Form::Supplier, ..state_block(rw, kit) },
    };
    let variable = block.variable.clone();
    let binds = rw.visit_block_function(&mut function, block).binds;
    rw.refusal.take()?;

    let inferred_name = inferred_name.map(|(_, name)| name);
    let name = function.name().map(|name| &name.sym).or(inferred_name.as_ref()).cloned();
    if form != Form::Supplier {
        function.add_first_parameter(variable.clone());
    }
    let (helper, mut parts) = match (form, &kit.family) {
        (_, Some(family)) => {
            lift_binds(&mut function, rw.file, variable, binds)?;
            let helper = if function.is_async() { Helper::AsyncBlock } else { Helper::Block };
            (helper, vec![family.clone().into(), function.into()])
        }
        (Form::Supplier, _) => {
            (Helper::Supplier, vec![b::call(b::arrow(vec![variable], function.into()), initial)])
        }
        (Form::Mutator, _) => (Helper::Mutator, vec![function.into()]),
        (Form::Consumer, _) => (Helper::Consumer, vec![function.into()]),
        (Form::WithState, _) => return Ok(b::at(span, b::call(function.into(), initial))),
        _ => return Ok(inherit_comments(rw.file.comments, span, function.into())),
    };
    parts.extend(name.as_deref().map(b::string));
    let made = b::at(span, rw.file.call_helper(helper, parts));
    // Before `mutator(...).mutate(s)`, the mark would let a minifier drop the outer call.
    Ok(if inferred_name.is_none() { made } else { mark_pure(made) })
}

/// Turns a `withState(state);` statement into a variable, and leaves its block open. Says whether
/// the statement was one.
pub fn open_statement_block(rw: &mut Rewriter, node: &mut Stmt, kind: VarDeclKind) -> Result<bool> {
    let Stmt::Expr(ExprStmt { span, expr }) = node else { return Ok(false) };
    let Expr::Call(call) = unwrap_mut(expr) else { return Ok(false) };
    let bindings = rw.file.bindings;
    let kit = match callee_of(call).and_then(|callee| bindings.kit_name_of(callee)) {
        Some(KitName { kit, form: Form::WithState }) if call.args.len() == 1 => kit,
        _ => return Ok(false),
    };
    let [state] = arguments_of(call, Form::WithState)?;
    let state = rw.expression(state)?;
    let block = Block { start: span.hi, ..state_block(rw, kit) };
    let declarator = b::declarator(block.variable.clone(), Some(state));
    *node = b::declaration(*span, kind, vec![declarator]).into();
    rw.blocks.push(block);
    Ok(true)
}

/// Named by depth, so that a block never hides the state of one around it.
fn state_block(rw: &mut Rewriter, kit: &Kit) -> Block {
    Block::new(kit, rw.file.names.variable("state", rw.blocks.len()))
}

/// Wrappers are dropped: their types describe the function without its new parameter.
fn block_function(rw: &Rewriter, argument: Expr, form: Form) -> Result<InlineFunction> {
    let (outer, span) = (argument.span(), span_of(&argument));
    let Some(function) = InlineFunction::inside(argument) else {
        return form.refuse(span, Message::NotInline);
    };
    let takes_parameters = matches!(form, Form::Stateful | Form::StateT);
    if let Some(parameter) = function.first_parameter().filter(|_| !takes_parameters) {
        return form.refuse(parameter.span(), Message::BlockParameters);
    }
    if function.is_generator() && matches!(form, Form::StateT | Form::Mutator | Form::Consumer) {
        return form.refuse(span, Message::GeneratorBlock);
    }
    if function.is_async() && form == Form::Mutator {
        return refuse(span, Message::AsyncMutator);
    }
    if let Some(name) = function.name() {
        if let Some((usage, _)) = rw.file.scopes.references_to(name).first() {
            return refuse_with(*usage, Message::InnerName, &[("name", &name.sym)]);
        }
    }
    if outer != span {
        rw.file.comments.move_leading(outer.lo, span.lo);
    }
    Ok(function)
}
