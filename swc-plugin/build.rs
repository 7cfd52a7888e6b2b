//! Turns the tables that the TypeScript transform reads too into Rust, and sizes the stack.

use std::{env, error::Error, fmt::Write, fs, path::Path};

use serde_json::Value;

type Outcome<T> = Result<T, Box<dyn Error>>;

const CATALOGUE: &str = "../macro/errors/catalogue.json";
const METHODS: &str = "../macro/transform/analysis/methods.json";

/// The default megabyte runs out before the limit of nesting. Unused pages cost nothing.
const STACK_BYTES: usize = 16 << 20;

fn main() -> Outcome<()> {
    if env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32" {
        println!("cargo::rustc-link-arg=-zstack-size={STACK_BYTES}");
    }
    let out = env::var("OUT_DIR")?;
    fs::write(Path::new(&out).join("catalogue.rs"), messages(&read(CATALOGUE)?)?)?;
    fs::write(Path::new(&out).join("methods.rs"), methods(&read(METHODS)?)?)?;
    Ok(())
}

fn read(path: &str) -> Outcome<Value> {
    println!("cargo::rerun-if-changed={path}");
    Ok(serde_json::from_str(&fs::read_to_string(path)?)?)
}

fn variant(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..]
}

fn text(value: &Value) -> Outcome<&str> {
    Ok(value.as_str().ok_or(format!("expected a text, but got {value}"))?)
}

fn messages(catalogue: &Value) -> Outcome<String> {
    let (mut variants, mut arms) = (String::new(), String::new());
    for (id, message) in catalogue["messages"].as_object().ok_or("no messages")? {
        let part = |key| text(&message[key]);
        let (code, problem, cure) = (part("code")?, part("problem")?, part("cure")?);
        let template = format!("state.macro({code}): {problem}. {cure}.");
        writeln!(variants, "{},", variant(id))?;
        writeln!(arms, "Self::{} => {template:?},", variant(id))?;
    }
    Ok(format!(
        "#[derive(Clone, Copy)] pub enum Message {{ {variants} }}
        impl Message {{ fn template(self) -> &'static str {{ match self {{ {arms} }} }} }}"
    ))
}

fn methods(table: &Value) -> Outcome<String> {
    let (mut variants, mut rows) = (String::new(), String::new());
    for (name, traits) in table["combinators"].as_object().ok_or("no combinators")? {
        let mut operands = String::new();
        for role in traits["operands"].as_array().ok_or("no operands")? {
            write!(operands, "Role::{},", variant(text(role)?))?;
        }
        let (runs, value) = (variant(text(&traits["runs"])?), variant(text(&traits["value"])?));
        let (combinator, rolls_back) = (variant(name), traits["rollsBack"] == true);
        writeln!(variants, "{combinator},")?;
        writeln!(
            rows,
            "Traits {{ combinator: Combinator::{combinator}, name: {name:?}, operands: &[{operands}],
                runs: Runs::{runs}, value: Source::{value}, rolls_back: {rolls_back} }},"
        )?;
    }
    let mut source = format!(
        "#[derive(Clone, Copy, PartialEq)] pub enum Combinator {{ {variants} }}
        static COMBINATORS: &[Traits] = &[{rows}];"
    );
    for (constant, key) in [
        ("UNCOMPILED_COMBINATORS", "uncompiledCombinators"),
        ("MAKERS", "makers"),
        ("ARRAY_METHODS", "arrayMethods"),
        ("EDITING_METHODS", "editingMethods"),
    ] {
        writeln!(source, "pub const {constant}: &[&str] = &{};", table[key])?;
    }
    Ok(source)
}
