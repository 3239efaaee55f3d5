//! Enums whose values are written as one word, in data files, messages and serialised forms alike.

/// An enum with one word for each value.
pub(crate) trait Word: Copy + 'static {
    /// What a value is called in a message.
    const WHAT: &'static str;
    /// Every value with its word.
    const WORDS: &'static [(Self, &'static str)];

    /// Reads a word in any letter case, with spaces or underscores for its hyphens.
    fn from_word(text: &str) -> Option<Self> {
        let plain = |byte: u8| match byte {
            b' ' | b'_' => b'-',
            other => other.to_ascii_lowercase(),
        };
        let text = text.trim();
        let (value, _) =
            Self::WORDS.iter().find(|(_, word)| word.bytes().eq(text.bytes().map(plain)))?;
        Some(*value)
    }

    /// Every word, for a message.
    fn choices() -> String {
        Self::WORDS.iter().map(|(_, word)| *word).collect::<Vec<_>>().join(", ")
    }
}

/// Defines a public enum with `ALL`, `as_str`, `Display` and [`Word`].
macro_rules! words {
    (
        $(#[$meta:meta])*
        pub enum $name:ident as $what:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $word:literal,)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_meta])* $variant,)*
        }

        impl $name {
            /// Every value. Later releases may add more.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The word that `Display`, `FromStr` and serde use.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }
        }

        impl $crate::text::word::Word for $name {
            const WHAT: &'static str = $what;
            const WORDS: &'static [(Self, &'static str)] = &[$((Self::$variant, $word)),*];
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}
pub(crate) use words;
