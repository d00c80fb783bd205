//! Plans, counting, switching and risk.
