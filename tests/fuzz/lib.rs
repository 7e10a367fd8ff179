//! The fuzz targets check the same invariants as the property tests.

#[path = "../common/invariants.rs"]
pub mod invariants;
#[path = "../common/reading.rs"]
pub mod reading;
