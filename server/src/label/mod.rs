//! Carton labels.
