//! SAT encodings, solved by varisat.
