//! Parts and vendor standards, read from criteria files.
