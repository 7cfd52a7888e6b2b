//! Swaps the macro's imports for the runtime helpers that the expansion calls.

use swc_core::common::util::take::Take;
use swc_core::common::{comments::Comments, Mark, Span, Spanned, SyntaxContext, DUMMY_SP};
use swc_core::ecma::ast::*;

use super::analysis::names::Names;
use super::analysis::sites::is_macro_import;
use super::syntax::build as b;
use super::syntax::comments::erase_statements;
use super::syntax::shapes::{directive_count, is_module_syntax, Statement};

const RUNTIME: &str = "state.macro/runtime/v1";

/// In the order in which they are imported, as in `HELPERS`.
#[rustfmt::skip]
#[derive(Clone, Copy)]
pub enum Helper {
    Block, AsyncBlock, DeepBlock, DeepAsyncBlock, OnHeap, BodyOf, Link,
    Unwrap, Recover, Key, CallMethod, Pure, Fail, Gets,
    Put, Modify, Lift, Traverse, Operand, OperandCall, ExpectFunction,
    Strings, Edit, EditCall, EditRead, ModifyState, SignalOf, Eager,
    Each, EachAsync, EachAction, Unbox, Mutator, Consumer, Supplier,
}

#[rustfmt::skip]
const HELPERS: [&str; 35] = [
    "block", "asyncBlock", "deepBlock", "deepAsyncBlock", "onHeap", "bodyOf", "link",
    "unwrap", "recover", "key", "callMethod", "pure", "fail", "gets",
    "put", "modify", "lift", "traverse", "operand", "operandCall", "expectFunction",
    "strings", "edit", "editCall", "editRead", "modifyState", "signalOf", "eager",
    "each", "eachAsync", "eachAction", "unbox", "mutator", "consumer", "supplier",
];

pub struct RuntimeImports {
    unresolved: Mark,
    locals: [Option<Ident>; HELPERS.len()],
}

impl RuntimeImports {
    pub fn new(unresolved: Mark) -> Self {
        Self { unresolved, locals: std::array::from_fn(|_| None) }
    }

    pub fn local(&mut self, helper: Helper, names: &mut Names) -> Ident {
        let index = helper as usize;
        self.locals[index].get_or_insert_with(|| names.variable(HELPERS[index], 0)).clone()
    }

    pub fn is_helper(&self, name: &Ident, helper: Helper) -> bool {
        self.locals[helper as usize].as_ref().is_some_and(|local| local.ctxt == name.ctxt)
    }

    pub fn is_local(&self, name: &Ident) -> bool {
        self.locals.iter().flatten().any(|local| local.ctxt == name.ctxt)
    }

    /// Always adds a declaration of its own: an existing one may be for types only.
    pub fn replace_macro_imports(&self, program: &mut Program, comments: &dyn Comments) {
        let is_used = self.pairs().next().is_some();
        match program {
            Program::Module(Module { body, .. }) => {
                let is_module = body.iter().any(is_module_syntax);
                if is_used && is_module {
                    let index = body.iter().position(|item| macro_import(item).is_some());
                    insert(body, index, |span| self.import_declaration(span));
                } else if is_used {
                    insert(body, None, |span| self.require_declaration(span).into());
                }
                erase_statements(body, comments, |item| match item {
                    ModuleItem::ModuleDecl(ModuleDecl::Import(import)) => {
                        is_macro_import(import) && !keep_only_types(import)
                    }
                    _ => false,
                });
                // Bundlers and Node take a file with no `import` or `export` for a sloppy script.
                if is_module && !body.iter().any(|it| is_module_syntax(it) && !is_for_types(it)) {
                    body.push(ModuleDecl::ExportNamed(NamedExport::dummy()).into());
                }
            }
            Program::Script(Script { body, .. }) if is_used => {
                insert(body, None, |span| self.require_declaration(span));
            }
            _ => {}
        }
    }

    fn pairs(&self) -> impl Iterator<Item = (&'static str, Ident)> + '_ {
        HELPERS.into_iter().zip(&self.locals).filter_map(|(name, it)| Some((name, it.clone()?)))
    }

    fn import_declaration(&self, span: Span) -> ModuleItem {
        ModuleDecl::Import(ImportDecl {
            span,
            specifiers: self.pairs().map(b::import_specifier).collect(),
            src: Box::new(RUNTIME.into()),
            type_only: false,
            with: None,
            phase: ImportPhase::Evaluation,
        })
        .into()
    }

    fn require_declaration(&self, span: Span) -> Stmt {
        let pattern = b::object_pattern(self.pairs());
        let global = SyntaxContext::empty().apply_mark(self.unresolved);
        let require = Ident::new("require".into(), DUMMY_SP, global);
        let load = b::call(require.into(), vec![b::string(RUNTIME)]);
        b::declaration(span, VarDeclKind::Const, vec![b::declarator(pattern, Some(load))]).into()
    }
}

fn is_for_types(item: &ModuleItem) -> bool {
    match item.as_module_decl() {
        Some(ModuleDecl::Import(it)) => it.type_only,
        Some(ModuleDecl::ExportNamed(it)) => it.type_only,
        Some(ModuleDecl::ExportAll(it)) => it.type_only,
        Some(ModuleDecl::ExportDecl(it)) => it.decl.is_ts_interface() || it.decl.is_ts_type_alias(),
        _ => false,
    }
}

pub fn macro_import(item: &ModuleItem) -> Option<&ImportDecl> {
    item.as_module_decl()?.as_import().filter(|import| is_macro_import(import))
}

/// Inserts at `index`, or else below the directives, taking over the comments that stood there.
fn insert<S: Statement>(body: &mut Vec<S>, index: Option<usize>, make: impl FnOnce(Span) -> S) {
    let index = index.unwrap_or_else(|| directive_count(body));
    let span = body.get(index).map_or(DUMMY_SP, Spanned::span).shrink_to_lo();
    let declaration = make(span);
    body.insert(index, declaration);
    // The comments are printed by position, so the next statement must give that up.
    if let Some(ModuleDecl::Import(next)) = body.get_mut(index + 1).and_then(S::declaration_mut) {
        next.span = next.span.shrink_to_hi();
    }
}

/// Turns `import { type A, b }` into `import type { A }`, and says whether anything is left.
fn keep_only_types(import: &mut ImportDecl) -> bool {
    import.type_only = true;
    import.specifiers.retain_mut(|specifier| match specifier {
        ImportSpecifier::Named(named) => std::mem::take(&mut named.is_type_only),
        _ => false,
    });
    !import.specifiers.is_empty()
}
