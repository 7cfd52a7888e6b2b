//! The state.macro transform as an SWC plugin. `transform/` mirrors `macro/transform/` file by
//! file, and `wasm/` connects it to the host.

// Off Wasm, only the tests call into the crate.
#![cfg(any(target_arch = "wasm32", test))]

#[cfg(not(swc_ast_unknown))]
compile_error!(
    "Build with --cfg=swc_ast_unknown, or the nodes of a newer SWC cannot pass through."
);

#[cfg(feature = "swc-1-15")]
extern crate swc_core_1_15 as swc_core;
#[cfg(feature = "swc-1-16")]
extern crate swc_core_1_16 as swc_core;

mod errors;
#[cfg(test)]
mod tests;
mod transform;
mod version;
mod wasm;
