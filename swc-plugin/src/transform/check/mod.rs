//! Each check reads the analysis, changes nothing, and reports all that it finds.

mod arguments;
mod binds;
mod blocks;
mod declarations;
mod freshness;
mod implicits;
mod jumps;
mod loading;
mod mistakes;
mod names;
mod threading;

use swc_core::common::comments::Comments;
use swc_core::ecma::ast::Program;

use super::analysis::Analysis;
use crate::errors::Report;

const CHECKS: &[fn(&Analysis, &mut Report)] = &[
    loading::check_loading,
    declarations::check_declarations,
    names::check_names,
    blocks::check_blocks,
    threading::check_threading,
    binds::check_binds,
    arguments::check_arguments,
    jumps::check_jumps,
    implicits::check_implicits,
];

/// What every check finds, in source order.
pub fn check(program: &Program, analysis: &Analysis, comments: &dyn Comments) -> Report {
    let mut report = Report::default();
    CHECKS.iter().for_each(|pass| pass(analysis, &mut report));
    mistakes::check_mistakes(program, analysis, comments, &mut report);
    report.warnings.sort_by_key(|warning| warning.span.lo);
    report.errors.sort_by_key(|error| error.span.lo);
    report
}
