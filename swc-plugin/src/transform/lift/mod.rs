mod assignments;
mod branches;
mod calls;
mod expressions;
mod jumps;
mod lifter;
mod loops;
mod marks;
mod operands;
mod statements;

pub use marks::{fixed_method, mark_bind};
pub use statements::lift_binds;
