//! Connects the transform to a host, which sends the program as CBOR and takes it back the same way.

#[cfg(target_arch = "wasm32")]
mod exports;
mod nesting;

use cbor4ii::core::{dec::Decode, enc::Encode, error::DecodeError, utils};
use swc_core::common::{comments::Comments, Mark, DUMMY_SP};
use swc_core::ecma::ast::{Module, Program};

use crate::errors::Refusal;
use crate::transform::{expand_program, MACRO};
use crate::version::{HOSTS, OTHER_ENTRY};

pub enum Outcome {
    Untouched,
    Expanded(Vec<u8>),
    /// The host reads a program back even after an error: its own, or else the stand-in.
    Refused {
        refusal: Refusal,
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
    if let Err(refusal) = expand_program(&mut program, unresolved, comments) {
        return Outcome::Refused { refusal, stand_in: None };
    }
    let output = encode(&program);
    // The instance is thrown away after each file, so freeing the tree would be wasted work.
    std::mem::forget(program);
    match nesting::may_exceed_limits(&output).then(|| decode(&output)) {
        Some(Err(outcome)) => outcome,
        _ => Outcome::Expanded(output),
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
    let too_deep =
        || refused(&nesting::problem(), Some(encode(&Program::Module(Module::default()))));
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

pub fn encode(value: &impl Encode) -> Vec<u8> {
    let mut writer = utils::BufWriter::new(Vec::new());
    value.encode(&mut writer).expect("a write to memory cannot fail");
    writer.into_inner()
}

/// A refusal of the whole file.
fn refused(problem: &str, stand_in: Option<Vec<u8>>) -> Outcome {
    Outcome::Refused {
        refusal: Refusal { span: DUMMY_SP, message: format!("{MACRO}: {problem}.") },
        stand_in,
    }
}
