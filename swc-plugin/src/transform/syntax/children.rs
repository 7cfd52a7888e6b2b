//! Keeps a walk to the parts of a tree that run. Types, labels and plain names are passed over, so
//! every identifier that it reaches is a variable.

use swc_core::ecma::ast::*;

/// The methods that do so, for the body of an `impl Visit` or an `impl VisitMut`.
macro_rules! skip_what_never_runs {
    (Visit) => {
        skip_what_never_runs!(@each [&] visit_with
            visit_ts_type visit_ts_type_param_decl visit_ts_expr_with_type_args
            visit_ts_interface_decl visit_ts_type_alias_decl visit_ts_index_signature
            visit_ts_enum_member_id visit_break_stmt visit_continue_stmt visit_jsx_closing_element
            visit_labeled_stmt visit_export_named_specifier
        );
    };
    (VisitMut) => {
        skip_what_never_runs!(@each [&mut] visit_mut_with
            visit_mut_ts_type visit_mut_ts_type_param_decl visit_mut_ts_expr_with_type_args
            visit_mut_ts_interface_decl visit_mut_ts_type_alias_decl visit_mut_ts_index_signature
            visit_mut_ts_enum_member_id visit_mut_break_stmt visit_mut_continue_stmt
            visit_mut_jsx_closing_element visit_mut_labeled_stmt visit_mut_export_named_specifier
        );
    };
    (@each [$($borrow:tt)+] $visit:ident
        $type:ident $type_parameters:ident $heritage:ident $interface:ident $alias:ident
        $index:ident $enum_member:ident $break:ident $continue:ident $closing_tag:ident
        $labeled:ident $export:ident
    ) => {
        fn $type(&mut self, _: $($borrow)+ TsType) {}
        fn $type_parameters(&mut self, _: $($borrow)+ TsTypeParamDecl) {}
        fn $heritage(&mut self, _: $($borrow)+ TsExprWithTypeArgs) {}
        fn $interface(&mut self, _: $($borrow)+ TsInterfaceDecl) {}
        fn $alias(&mut self, _: $($borrow)+ TsTypeAliasDecl) {}
        fn $index(&mut self, _: $($borrow)+ TsIndexSignature) {}
        fn $enum_member(&mut self, _: $($borrow)+ TsEnumMemberId) {}
        fn $break(&mut self, _: $($borrow)+ BreakStmt) {}
        fn $continue(&mut self, _: $($borrow)+ ContinueStmt) {}
        fn $closing_tag(&mut self, _: $($borrow)+ JSXClosingElement) {}

        fn $labeled(&mut self, node: $($borrow)+ LabeledStmt) {
            node.body.$visit(self);
        }

        fn $export(&mut self, node: $($borrow)+ ExportNamedSpecifier) {
            if !node.is_type_only {
                node.orig.$visit(self);
            }
        }
    };
}

pub(crate) use skip_what_never_runs;

/// Whether this import or export mentions no variable of the file.
pub fn is_erased(node: &ModuleDecl) -> bool {
    match node {
        ModuleDecl::Import(_) | ModuleDecl::TsNamespaceExport(_) => true,
        ModuleDecl::TsImportEquals(import) => import.is_type_only,
        ModuleDecl::ExportNamed(export) => export.type_only || export.src.is_some(),
        _ => false,
    }
}
