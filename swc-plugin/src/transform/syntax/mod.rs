pub mod build;
pub mod children;
pub mod comments;
pub mod lowered;
pub mod shapes;
