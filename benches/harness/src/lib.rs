//! What every benchmark needs: texts to parse, a fair clock, and a way to print figures beside their targets.

pub mod clock;
pub mod inputs;
pub mod report;
pub mod toml_inputs;
