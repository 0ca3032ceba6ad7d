//! Manchester syntax: class expressions, and whole documents.

mod expression;
mod lexer;

pub(super) use expression::{Parser, Resolver};
pub(super) use lexer::{Name, is_plain_word};
