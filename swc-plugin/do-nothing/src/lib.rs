//! An ordinary SWC plugin that gives back the program it was handed.
#![cfg(target_arch = "wasm32")]

extern crate swc_core_1_16 as swc_core;

use swc_core::ecma::ast::Program;
use swc_core::plugin::{plugin_transform, proxies::TransformPluginProgramMetadata};

#[plugin_transform]
fn do_nothing(program: Program, _: TransformPluginProgramMetadata) -> Program {
    program
}
