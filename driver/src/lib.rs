//! The slpc library.
