use crate::errors::{Message, Report};
use crate::transform::analysis::scopes::Scopes;
use crate::transform::analysis::sites::{CallSite, Place};
use crate::transform::analysis::usage::Form;
use crate::transform::analysis::Analysis;

/// A kit or an alias has no value at run time, so its names must be fixed where it is declared.
pub fn check_declarations(Analysis { sites, scopes, uses, .. }: &Analysis, report: &mut Report) {
    for call in &uses.calls {
        let is_alias = call.form == Form::Alias;
        if !is_alias && !matches!(call.form, Form::DefineState | Form::DefineStateT) {
            continue;
        }
        let site = sites.site_of(call.id);
        let has_names =
            |it: &CallSite| it.pattern.is_plain || is_alias && it.pattern.name.is_some();
        match site {
            Some(it) if it.place == Place::Export => {
                report.add(call.span, Message::ExportedDeclaration);
            }
            Some(it) if it.place == Place::Statement && it.is_const && has_names(it) => {}
            _ if is_alias => report.add(call.span, Message::AliasDeclaration),
            _ => report.add_with(call.span, Message::KitDeclaration, &call.form.usage()),
        }

        if let Some(options) = call.bad_options.filter(|_| call.form == Form::DefineStateT) {
            report.add(options, Message::KitOptions);
        }
        if let Some(site) = site.filter(|_| is_alias) {
            check_target(site, scopes, report);
        }
    }
}

fn check_target(site: &CallSite, scopes: &Scopes, report: &mut Report) {
    let Some(target) = site.call.argument.as_ref().filter(|it| !it.is_spread) else { return };
    let is_fixed = target.path.as_ref().map(|path| &path.root).is_some_and(|root| {
        let is_implicit = root.sym == "arguments" && !scopes.is_stable(root);
        !is_implicit && !scopes.binding_of(root).is_some_and(|binding| binding.reassigned)
    });
    if !is_fixed {
        report.add(target.span, Message::AliasTarget);
    }
}
