//! The criteria this station knows: built in, from a folder, or revised by an engineer.
