//! The trusted checker for riq certificates.

#[doc(hidden)]
pub mod owl;
#[doc(hidden)]
pub mod table;
