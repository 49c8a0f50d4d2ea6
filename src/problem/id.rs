//! Items and limits in results: indexed from 0 inside, numbered from 1 for the user.

use serde::{Serialize, Serializer};
use std::fmt;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// Makes an id from an index that counts from 0.
            pub(crate) fn at(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its place in a slice, from 0.
            pub fn index(self) -> usize {
                self.0 as usize
            }

            /// Its number in the problem format, from 1.
            pub fn number(self) -> usize {
                self.index() + 1
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.number().fmt(f)
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_u32(self.0 + 1)
            }
        }
    };
}

id!(
    /// An item of a problem. It prints and serialises as its number.
    ItemId
);
id!(
    /// A limit of a problem. It prints and serialises as its number.
    LimitId
);
