//! A program that names every item of release 582113f with its type. It must compile for ever, so
//! its lines never change. `cargo xtask compat` builds it.

#![allow(clippy::type_complexity, reason = "each type is a released signature")]

/// Requires a type to have some traits.
macro_rules! has {
    ($type:ty: $($bound:path),*) => {{
        #[allow(unused_imports)]
        use std::{error::Error, fmt::{Debug, Display}, hash::Hash, str::FromStr};
        fn require<T: $($bound +)*>() {}
        require::<$type>();
    }};
}

/// Requires a variant to have some fields.
macro_rules! fields {
    ($type:ident::$variant:ident { $($field:ident: $kind:ty),* }) => {
        let _ = |value: $type| {
            if let $type::$variant { $($field,)* .. } = value {
                $(let _: $kind = $field;)*
            }
        };
    };
}

mod approx;
mod core;
mod density;
mod exact;
mod hardness;
mod io;
mod solve;

fn main() {
    core::program();
    approx::program();
    density::program();
    exact::program();
    hardness::program();
    io::program();
    solve::program();
}
