use swc_core::common::Span;

use crate::errors::{Message, Report};
use crate::transform::analysis::bindings::{Meaning, UnknownName};
use crate::transform::analysis::uses::Stray;
use crate::transform::analysis::Analysis;

/// The macro's names are erased, so each must exist, and stand where a form takes it.
pub fn check_names(Analysis { bindings, uses, .. }: &Analysis, report: &mut Report) {
    for UnknownName { entry, owner, known } in &bindings.unknown_names {
        let known: Vec<_> = known.iter().map(|form| form.name()).collect();
        report_unknown(entry.local.span, owner, &entry.name, &known, report);
    }
    for stray in &uses.strays {
        match stray {
            Stray::Name(name) => {
                let is_alias = matches!(bindings.meaning_of(name), Some(Meaning::Alias(_)));
                let message = if is_alias { Message::EscapedAlias } else { Message::EscapedName };
                report.add_with(name.span, message, &[("name", &name.sym)]);
            }
            Stray::Member { span, name, is_monadic } => {
                let known: &[&str] = if *is_monadic {
                    &["get", "set", "modify", "edit", "signal"]
                } else {
                    &["state", "alias"]
                };
                match name.as_deref().unwrap_or("[...]") {
                    name if !known.contains(&name) => {
                        report_unknown(*span, "$", name, known, report);
                    }
                    "edit" => report.add(*span, Message::EditMisuse),
                    "alias" => report.add(*span, Message::AliasDeclaration),
                    name => {
                        let name = format!("$.{name}");
                        report.add_with(*span, Message::EscapedName, &[("name", &name)]);
                    }
                }
            }
        }
    }
}

fn report_unknown(span: Span, owner: &str, name: &str, known: &[&str], report: &mut Report) {
    let blanks = [("owner", owner), ("name", name), ("known", &known.join(", "))];
    report.add_with(span, Message::UnknownName, &blanks);
}
