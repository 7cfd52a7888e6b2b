use crate::errors::{Message, Report};
use crate::transform::analysis::scopes::Scopes;
use crate::transform::analysis::usage::Form;
use crate::transform::analysis::uses::{BlockUse, CallUse};
use crate::transform::analysis::Analysis;

/// A deep block's body is written twice, so each level doubles the code inside it.
const MAX_DEEP_LEVELS: usize = 4;

/// The build edits a block's function, so it must be in sight, and of a kind that the form runs.
pub fn check_blocks(Analysis { uses, scopes, .. }: &Analysis, report: &mut Report) {
    let limit = MAX_DEEP_LEVELS.to_string();
    for block in &uses.blocks {
        let CallUse { form, span, count, .. } = block.call;
        match (form, count) {
            (Form::WithState, Some(1)) if block.is_statement => {}
            (Form::WithState, Some(1)) => report.add(span, Message::MisplacedWithState),
            (Form::WithState | Form::Supplier, Some(2)) => check_function(block, scopes, report),
            (_, Some(1)) if form != Form::Supplier => check_function(block, scopes, report),
            _ => report.add_with(span, Message::WrongArguments, &form.usage()),
        }
        if block.kit.is_deep && block.deep_level == MAX_DEEP_LEVELS + 1 {
            report.add_with(span, Message::DeepNesting, &[("limit", &limit)]);
        }
    }
    for (span, callback) in &uses.callbacks {
        if callback.binds && callback.deep_level == MAX_DEEP_LEVELS + 1 {
            report.add_with(*span, Message::DeepNesting, &[("limit", &limit)]);
        }
    }
}

fn check_function(block: &BlockUse, scopes: &Scopes, report: &mut Report) {
    let (form, last) = (block.call.form, block.last.unwrap_or_default());
    let Some(function) = block.function.as_ref().filter(|function| function.span == last) else {
        return report.add_with(last, Message::NotInline, &form.usage());
    };
    let takes_parameters = matches!(form, Form::Stateful | Form::StateT);
    if let Some(parameter) = function.first_parameter.filter(|_| !takes_parameters) {
        report.add_with(parameter, Message::BlockParameters, &form.usage());
    }
    if function.is_generator && matches!(form, Form::Mutator | Form::Consumer) {
        report.add_with(function.span, Message::GeneratorBlock, &form.usage());
    }
    if function.is_async && form == Form::Mutator {
        report.add(function.span, Message::AsyncMutator);
    }
    if let Some(directive) = function.server_directive.filter(|_| form == Form::StateT) {
        report.add(directive, Message::ServerDirective);
    }
    let Some(name) = &function.name else { return };
    for (usage, _) in scopes.references_to(name) {
        report.add_with(*usage, Message::InnerName, &[("name", &name.sym)]);
    }
}
