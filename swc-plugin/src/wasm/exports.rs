//! The two functions that SWC calls. `#[plugin_transform]` would write them, but it decodes every
//! file first, which costs time on files without the macro and overflows the stack on deep ones.

use swc_core::common::comments::{Comments, NoopComments};
use swc_core::common::errors::{Diagnostic, Level, SourceMapper};
use swc_core::common::plugin::diagnostics::PluginCorePkgDiagnostics;
use swc_core::common::plugin::PLUGIN_TRANSFORM_AST_SCHEMA_VERSION;
use swc_core::common::Mark;
use swc_core::plugin::proxies::*;

use super::{encode, process, Outcome};

/// A minified file is one long line.
const MAX_QUOTED: usize = 200;

#[link(wasm_import_module = "env")]
unsafe extern "C" {
    fn __set_transform_result(bytes: *const u8, length: usize);
    fn __set_transform_plugin_core_pkg_diagnostics(bytes: *const u8, length: usize);
    fn __emit_diagnostics(bytes: *const u8, length: usize);
}

fn send(receiver: unsafe extern "C" fn(*const u8, usize), bytes: &[u8]) {
    // SAFETY: each receiver copies the bytes before it returns.
    unsafe { receiver(bytes.as_ptr(), bytes.len()) }
}

fn emit(level: Level, found: &crate::errors::Diagnostic) {
    let mut diagnostic = Diagnostic::new(level, &found.message);
    if !found.span.is_dummy() {
        diagnostic.set_span(found.span);
    }
    send(__emit_diagnostics, &encode(&diagnostic));
}

fn describe_warning(files: &PluginSourceMapProxy, found: &crate::errors::Diagnostic) -> String {
    let place = files.lookup_char_pos(found.span.lo);
    let (file, line, column) = (&place.file.name, place.line, place.col.0 + 1);
    let text = place.file.get_line(line - 1).unwrap_or_default();
    let quoted: String = text.chars().take(MAX_QUOTED).collect();
    format!("{file}:{line}:{column}: warning: {}\n> {line} | {quoted}\n", found.message)
}

/// SWC and most of its hosts drop a plugin's warnings when the build succeeds, so these are printed.
fn print_warnings(files: &PluginSourceMapProxy, warnings: &[crate::errors::Diagnostic]) {
    let report: String = warnings.iter().map(|found| describe_warning(files, found)).collect();
    // In one piece: SWC hangs for good after some sixty writes in one call of a plugin.
    if !report.is_empty() {
        eprint!("{report}");
    }
}

#[no_mangle]
extern "C" fn __get_transform_plugin_core_pkg_diag() -> u32 {
    let core = swc_core::diagnostics::get_core_engine_diagnostics();
    let versions = PluginCorePkgDiagnostics {
        ast_schema_version: PLUGIN_TRANSFORM_AST_SCHEMA_VERSION,
        pkg_version: core.package_semver,
        git_sha: core.git_sha,
        cargo_features: core.cargo_features,
    };
    send(__set_transform_plugin_core_pkg_diagnostics, &encode(&versions));
    0
}

#[no_mangle]
unsafe extern "C" fn __transform_plugin_process_impl(
    program: *const u8,
    length: usize,
    unresolved_mark: u32,
    keeps_comments: i32,
) -> u32 {
    // SAFETY: the host has filled these bytes, and frees them only after this call.
    let input = unsafe { std::slice::from_raw_parts(program, length) };
    let metadata = TransformPluginProgramMetadata {
        comments: None,
        source_map: PluginSourceMapProxy { source_file: Default::default() },
        unresolved_mark: Mark::from_u32(unresolved_mark),
    };
    let options = metadata.get_transform_plugin_config();
    let comments: &dyn Comments =
        if keeps_comments == 1 { &PluginCommentsProxy } else { &NoopComments };

    let options = options.as_deref().unwrap_or("null");
    let output = match process(input, options, metadata.unresolved_mark, comments) {
        Outcome::Untouched => None,
        Outcome::Expanded { output, warnings } => {
            // Rspack shows these, and drops what a plugin prints.
            warnings.iter().for_each(|warning| emit(Level::Warning, warning));
            print_warnings(&metadata.source_map, &warnings);
            Some(output)
        }
        Outcome::Refused { errors, stand_in } => {
            errors.iter().for_each(|error| emit(Level::Error, error));
            stand_in
        }
    };
    send(__set_transform_result, output.as_deref().unwrap_or(input));
    0
}
