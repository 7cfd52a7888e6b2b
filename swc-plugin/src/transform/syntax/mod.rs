pub mod build;
pub mod children;
pub mod comments;
pub mod copy;
pub mod lowered;
pub mod outlines;
pub mod shapes;
