//! Connects the transform to a host, which sends the program as CBOR and takes it back the same way.

#[cfg(target_arch = "wasm32")]
mod exports;
mod nesting;

use cbor4ii::core::{dec::Decode, enc::Encode, error::DecodeError, utils};
use swc_core::common::{comments::Comments, Mark, DUMMY_SP};
use swc_core::ecma::ast::{Module, Program, Script};

use crate::errors::Diagnostic;
use crate::transform::{expand_program, macro_import, MACRO};
use crate::version::{HOSTS, OTHER_ENTRY};

pub enum Outcome {
    Untouched,
    Expanded {
        output: Vec<u8>,
        warnings: Vec<Diagnostic>,
    },
    /// The host reads a program back even after an error: its own, or else the stand-in.
    Refused {
        errors: Vec<Diagnostic>,
        stand_in: Option<Vec<u8>>,
    },
}

pub fn process(input: &[u8], options: &str, unresolved: Mark, comments: &dyn Comments) -> Outcome {
    if let Err(problem) = check_options(options) {
        return refused(&problem, None);
    }
    if !mentions_macro(input) {
        return Outcome::Untouched;
    }
    let mut program = match decode(input) {
        Ok(program) => program,
        Err(outcome) => return outcome,
    };
    let report = expand_program(&mut program, unresolved, comments);
    if !report.errors.is_empty() {
        drop_macro_imports(&mut program);
        return Outcome::Refused { errors: report.errors, stand_in: Some(encode(&program)) };
    }
    let output = encode(&program);
    // The instance is thrown away after each file, so freeing the tree would be wasted work.
    std::mem::forget(program);
    match nesting::may_exceed_limits(&output).then(|| decode(&output)) {
        Some(Err(outcome)) => outcome,
        _ => Outcome::Expanded { output, warnings: report.warnings },
    }
}

/// Turbopack goes on to load a refused file's imports, and the macro's would bury the real error.
fn drop_macro_imports(program: &mut Program) {
    if let Program::Module(module) = program {
        module.body.retain(|item| macro_import(item).is_none());
    }
}

fn check_options(json: &str) -> Result<(), String> {
    let cure = "Write `{}` after the plugin's name";
    match serde_json::from_str(json) {
        Ok(serde_json::Value::Null) => Ok(()),
        Ok(serde_json::Value::Object(options)) => options
            .keys()
            .next()
            .map_or(Ok(()), |name| Err(format!("The SWC plugin has no option `{name}`. {cure}"))),
        _ => Err(format!("The SWC plugin's options must be an object, not `{json}`. {cure}")),
    }
}

/// Whether any string in the program is exactly the macro's name.
fn mentions_macro(input: &[u8]) -> bool {
    // The low five bits of the byte before a short string hold its length.
    let is_whole = |start: usize| start > 0 && usize::from(input[start - 1] & 0x1f) == MACRO.len();
    memchr::memmem::find_iter(input, MACRO).any(is_whole)
}

fn decode(bytes: &[u8]) -> Result<Program, Outcome> {
    let too_deep = || refused(&nesting::problem(), Some(empty_like(bytes)));
    if nesting::depth(bytes) > nesting::MAX_DEPTH {
        return Err(too_deep());
    }
    Program::decode(&mut utils::SliceReader::new(bytes)).map_err(|error| match error {
        DecodeError::DepthOverflow { .. } => too_deep(),
        _ => {
            let problem = format!("This build of the plugin, for {HOSTS}, cannot read the file");
            refused(&format!("{problem}. {OTHER_ENTRY}"), None)
        }
    })
}

/// An empty program of the same kind: SWC aborts when it gets a module back for a script.
fn empty_like(program: &[u8]) -> Vec<u8> {
    let script = encode(&Program::Script(Script::default()));
    let module = encode(&Program::Module(Module::default()));
    let kind = script.iter().zip(&module).position(|(a, b)| a != b).unwrap_or_default();
    match program.get(kind) == script.get(kind) {
        true => script,
        false => module,
    }
}

pub fn encode(value: &impl Encode) -> Vec<u8> {
    let mut writer = utils::BufWriter::new(Vec::new());
    value.encode(&mut writer).expect("a write to memory cannot fail");
    writer.into_inner()
}

/// A refusal of the whole file.
fn refused(problem: &str, stand_in: Option<Vec<u8>>) -> Outcome {
    Outcome::Refused {
        errors: vec![Diagnostic { span: DUMMY_SP, message: format!("{MACRO}: {problem}.") }],
        stand_in,
    }
}
