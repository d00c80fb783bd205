//! Models of the module and the fixture.
