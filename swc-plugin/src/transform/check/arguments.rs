use crate::errors::{Message, Report};
use crate::transform::analysis::usage::Form;
use crate::transform::analysis::uses::CallUse;
use crate::transform::analysis::Analysis;

/// A form is no function, so it takes no spare or spread arguments. Blocks have their own check.
pub fn check_arguments(Analysis { uses, .. }: &Analysis, report: &mut Report) {
    for CallUse { form, span, count, .. } in &uses.calls {
        let is_right = match form {
            Form::DefineState | Form::Get => *count == Some(0),
            Form::DefineStateT => matches!(count, Some(1 | 2)),
            _ => *count == Some(1),
        };
        if !is_right {
            report.add_with(*span, Message::WrongArguments, &form.usage());
        }
    }
}
