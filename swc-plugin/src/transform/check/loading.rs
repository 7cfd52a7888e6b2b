use crate::errors::{Message, Report};
use crate::transform::analysis::sites::Place;
use crate::transform::analysis::Analysis;

/// The macro is erased with the statement that loads it, so that statement must name its parts.
pub fn check_loading(Analysis { sites, .. }: &Analysis, report: &mut Report) {
    sites.reexports.iter().for_each(|span| report.add(*span, Message::Reexported));
    sites.opaque_loads.iter().for_each(|span| report.add(*span, Message::NamespaceImport));
    let specifiers = sites.imports.iter().flat_map(|import| &import.specifiers);
    for all in specifiers.filter_map(|specifier| specifier.as_namespace()) {
        report.add(all.span, Message::NamespaceImport);
    }
    for call in sites.macro_requires() {
        match sites.site_of(call.id) {
            Some(site) if site.place == Place::Export => report.add(call.span, Message::Reexported),
            Some(site) if site.place == Place::Statement && site.pattern.is_plain => {}
            _ => report.add(call.span, Message::NamespaceImport),
        }
    }
}
