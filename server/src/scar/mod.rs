//! Corrective action requests.
