//! The macros that the file crates share.

/// Joins pieces into a [`Message`](crate::Message). A literal may name variables, as in `format!`.
#[macro_export]
macro_rules! message {
    (@piece $text:literal) => { $crate::Message::from(format!($text)) };
    (@piece $piece:expr) => { $crate::Message::from($piece) };
    ($($piece:expr),+ $(,)?) => {
        <$crate::Message as FromIterator<_>>::from_iter([$($crate::message!(@piece $piece)),+])
    };
}

/// Declares a choice whose variants print as, and parse from, their names.
#[doc(hidden)]
#[macro_export]
macro_rules! named {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$about:meta])* $variant:ident = $text:literal $(| $alias:literal)*,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* $variant,)*
        }

        impl $name {
            /// The name of each choice, as it prints and parses.
            pub const NAMES: &'static [&'static str] = &[$($text),*];
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad(match self { $(Self::$variant => $text,)* })
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::OptionError;

            fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
                match text.to_ascii_lowercase().as_str() {
                    $($text $(| $alias)* => Ok(Self::$variant),)*
                    _ => Err($crate::OptionError::expected(Self::NAMES)),
                }
            }
        }
    };
}

/// Evaluates `$body` with any instance as a team.
#[doc(hidden)]
#[macro_export]
macro_rules! either {
    ($instance:expr, $team:ident => $body:expr) => {
        match $instance.problem() {
            poly_core::Problem::Rates($team) => $body,
            poly_core::Problem::Gaps($team) => $body,
        }
    };
}
