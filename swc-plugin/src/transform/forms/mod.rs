pub mod blocks;
pub mod monadic;
pub mod threading;
