//! Turns the error catalogue, which the TypeScript transform reads too, into an enum, and
//! sizes the stack.

use std::{env, error::Error, fmt::Write, fs, path::Path};

const CATALOGUE: &str = "../macro/errors/catalogue.json";

/// The default megabyte runs out before the limit of nesting. Unused pages cost nothing.
const STACK_BYTES: usize = 16 << 20;

fn main() -> Result<(), Box<dyn Error>> {
    if env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32" {
        println!("cargo::rustc-link-arg=-zstack-size={STACK_BYTES}");
    }

    println!("cargo::rerun-if-changed={CATALOGUE}");
    let catalogue: serde_json::Value = serde_json::from_str(&fs::read_to_string(CATALOGUE)?)?;
    let messages = catalogue["messages"].as_object().ok_or("no messages")?;

    let (mut variants, mut arms) = (String::new(), String::new());
    for (id, message) in messages {
        let part = |key| message[key].as_str().ok_or(format!("{id} has no {key}"));
        let (code, problem, cure) = (part("code")?, part("problem")?, part("cure")?);
        let template = format!("state.macro({code}): {problem}. {cure}.");
        let variant = id[..1].to_uppercase() + &id[1..];
        writeln!(variants, "{variant},")?;
        writeln!(arms, "Self::{variant} => {template:?},")?;
    }

    let source = format!(
        "#[derive(Clone, Copy)] pub enum Message {{ {variants} }}
        impl Message {{ fn template(self) -> &'static str {{ match self {{ {arms} }} }} }}"
    );
    fs::write(Path::new(&env::var("OUT_DIR")?).join("catalogue.rs"), source)?;
    Ok(())
}
