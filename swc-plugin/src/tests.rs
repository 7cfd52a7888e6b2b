//! What can be checked without a host. `test/swc/` runs the .wasm files in real ones.

use std::{fs, path::Path};

use cbor4ii::core::{dec::Decode, utils::SliceReader};
use swc_core::common::{comments::NoopComments, sync::Lrc, FileName, Mark, SourceMap, GLOBALS};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};
use swc_ecma_parser::{parse_file_as_program, Syntax, TsSyntax};

use crate::wasm::{encode, process, Outcome};

const KITS: &str = "import { defineState, defineStateT } from 'state.macro';
    const { stateful, $: thread } = defineState(), { stateT, $ } = defineStateT(P);";

/// Parses and resolves `source` as a host does, lets `edit` change it, and runs the plugin.
fn run_edited(source: &str, tsx: bool, options: &str, edit: impl FnOnce(&mut Program)) -> Outcome {
    GLOBALS.set(&Default::default(), || {
        let files: Lrc<SourceMap> = Default::default();
        let file = files.new_source_file(FileName::Anon.into(), source.to_owned());
        let syntax = Syntax::Typescript(TsSyntax { tsx, decorators: true, ..Default::default() });
        let mut program =
            parse_file_as_program(&file, syntax, EsVersion::EsNext, None, &mut Vec::new()).unwrap();
        let unresolved = Mark::new();
        program.mutate(swc_ecma_transforms_base::resolver(unresolved, Mark::new(), true));
        edit(&mut program);
        process(&encode(&program), options, unresolved, &NoopComments)
    })
}

fn run(source: &str) -> Outcome {
    run_edited(source, false, "{}", |_| {})
}

fn decoded(bytes: &[u8]) -> Program {
    Program::decode(&mut SliceReader::new(bytes)).unwrap()
}

fn expansion(outcome: Outcome) -> Program {
    match outcome {
        Outcome::Expanded { output, warnings } => {
            assert!(warnings.is_empty(), "warned: {}", warnings[0].message);
            decoded(&output)
        }
        Outcome::Refused { errors, .. } => panic!("refused: {}", errors[0].message),
        Outcome::Untouched => panic!("untouched"),
    }
}

fn message(outcome: Outcome) -> String {
    let Outcome::Refused { errors, .. } = outcome else { panic!("not refused") };
    errors[0].message.clone()
}

#[test]
fn expands_both_kinds_of_block() {
    let source = format!("{KITS} stateful((x) => thread(f)(x)); stateT(() => {{ g($(a)); }});");
    let code = swc_ecma_codegen::to_code(&expansion(run(&source)));
    let code: String = code.split_whitespace().collect();
    assert!(code.contains("(_state,x)=>f(_state,x);"), "{code}");
    assert!(
        code.contains("const_v=g;const_v2=_run.bind(a);if(_run.failed)return;_v(_v2);"),
        "{code}"
    );
}

#[test]
fn refuses_the_error_fixtures_with_their_messages() {
    let folders = fs::read_dir(Path::new("../fixtures/errors")).unwrap();
    let folders: Vec<_> = folders.map(|entry| entry.unwrap().path()).collect();
    assert!(!folders.is_empty());
    for folder in folders {
        let mut files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
        let input = files.find(|file| file.file_stem().unwrap() == "input").unwrap();
        let error = fs::read_to_string(folder.join("error.json")).unwrap();
        let error: serde_json::Value = serde_json::from_str(&error).unwrap();
        let tsx = input.to_string_lossy().ends_with('x');
        let source = fs::read_to_string(&input).unwrap();
        let Outcome::Refused { errors, .. } = run_edited(&source, tsx, "{}", |_| {}) else {
            panic!("{input:?} was not refused")
        };
        assert_eq!(errors[0].message, error["message"], "{input:?}");
        // Positions count from 1.
        let line = source[..errors[0].span.lo.0 as usize - 1].matches('\n').count() + 1;
        assert_eq!(line, error["line"], "{input:?}");
    }
}

#[test]
fn leaves_a_file_that_only_imports_the_runtime_undecoded() {
    assert!(matches!(run("import { StateT } from 'state.macro/runtime';"), Outcome::Untouched));
}

#[test]
fn never_takes_a_name_for_a_blank() {
    let text = message(run(&format!("{KITS} thread['{{known}}'];")));
    assert!(text.contains("`$` has no `{known}`"), "{text}");
}

/// A node of a kind that this build has never heard of: CBOR tag 200, around a text.
const FUTURE_NODE: &[u8] = b"\xd8\xc8\x66future";

fn future<N: for<'a> Decode<'a>>() -> N {
    N::decode(&mut SliceReader::new(FUTURE_NODE)).unwrap()
}

/// Puts such a node in place of each one that is written as `future` or `debugger`.
#[derive(Default)]
struct Futurist {
    planted: usize,
}

impl Futurist {
    fn plant<N>(&mut self, node: &mut N, is_marked: bool)
    where
        N: for<'a> Decode<'a> + VisitMutWith<Self>,
    {
        if is_marked {
            *node = future();
            self.planted += 1;
        }
        node.visit_mut_children_with(self);
    }
}

impl VisitMut for Futurist {
    fn visit_mut_expr(&mut self, node: &mut Expr) {
        self.plant(node, node.is_ident_ref_to("future"));
    }

    fn visit_mut_stmt(&mut self, node: &mut Stmt) {
        self.plant(node, node.is_debugger());
    }

    fn visit_mut_pat(&mut self, node: &mut Pat) {
        self.plant(node, node.as_ident().is_some_and(|name| name.sym == "future"));
    }

    fn visit_mut_prop(&mut self, node: &mut Prop) {
        self.plant(node, node.as_shorthand().is_some_and(|name| name.sym == "future"));
    }

    fn visit_mut_member_prop(&mut self, node: &mut MemberProp) {
        self.plant(node, node.is_ident_with("future"));
    }

    fn visit_mut_simple_assign_target(&mut self, node: &mut SimpleAssignTarget) {
        self.plant(node, node.as_ident().is_some_and(|name| name.sym == "future"));
    }

    fn visit_mut_import_specifier(&mut self, node: &mut ImportSpecifier) {
        self.plant(node, node.local().sym == "future");
    }
}

#[test]
fn passes_unknown_nodes_through() {
    let source = format!(
        "import {{ future }} from 'elsewhere'; {KITS} debugger;
        stateful((future) => [thread(future)(future), thread(future), thread(o.future)]);
        stateT(() => {{
            debugger;
            f(future, $(future), {{ future, a: $(a) }});
            future = $(a);
            o.future($(a));
            future?.($(a));
            for (let future = $(a); future; $(a)) debugger;
            const future = $(a);
        }});"
    );
    let mut futurist = Futurist::default();
    let outcome = run_edited(&source, false, "{}", |program| program.visit_mut_with(&mut futurist));
    let output = encode(&expansion(outcome));
    assert_eq!(futurist.planted, 18);
    assert_eq!(memchr::memmem::find_iter(&output, FUTURE_NODE).count(), futurist.planted);
}

#[test]
fn names_a_bad_option() {
    let with_options = |options| run_edited("", false, options, |_| {});
    assert!(matches!(with_options("null"), Outcome::Untouched));
    assert!(message(with_options(r#"{"fast":true}"#)).contains("no option `fast`"));
    assert!(message(with_options("[1]")).contains("must be an object, not `[1]`"));
}

#[test]
fn hands_back_a_stand_in_for_a_program_too_deep_to_read() {
    let source = format!("{KITS} {}{}", "{".repeat(300), "}".repeat(300));
    let roomy = std::thread::Builder::new().stack_size(256 << 20);
    let outcome = roomy.spawn(move || run(&source)).unwrap().join().unwrap();
    let Outcome::Refused { errors, stand_in: Some(bytes) } = outcome else { panic!("no stand-in") };
    assert!(errors[0].message.contains("nests too deeply"));
    assert!(decoded(&bytes).expect_module().body.is_empty());
}
