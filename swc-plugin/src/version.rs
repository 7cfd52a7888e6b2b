//! All that differs between the two builds. SWC 1.16 gave function bodies a node of their own.

pub use selected::*;

#[cfg(feature = "swc-1-16")]
mod selected {
    pub use swc_core::ecma::ast::ArrowFunctionBody::{self as ArrowBody, FunctionBody as Braced};
    pub use swc_core::ecma::ast::FunctionBody as Body;

    pub const HOSTS: &str = "SWC 1.16 and later";
    pub const OTHER_ENTRY: &str = "With SWC 1.15, use \"state.macro/swc-plugin/1.15\"";
}

#[cfg(feature = "swc-1-15")]
mod selected {
    pub use swc_core::ecma::ast::BlockStmt as Body;
    pub use swc_core::ecma::ast::BlockStmtOrExpr::{self as ArrowBody, BlockStmt as Braced};

    pub const HOSTS: &str = "SWC 1.15";
    pub const OTHER_ENTRY: &str = "With SWC 1.16 or later, use \"state.macro/swc-plugin\"";
}
