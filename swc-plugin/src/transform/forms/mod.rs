pub mod blocks;
mod deep;
pub mod monadic;
pub mod threading;
