//! Why a piece of the program is left to the user, and what to do about it.

#[derive(Clone, Debug)]
pub struct Refusal {
    pub what: String,
    pub advice: Advice,
}

pub type Result<T> = std::result::Result<T, Refusal>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Advice {
    ByHand,
    Pointer,
    Alias,
    Library,
    Text,
    Undefined,
    Follows,
    Callback,
    KeptArray,
    Jump,
    Class,
    Special,
    Image,
}

impl Advice {
    pub fn text(self) -> &'static str {
        match self {
            Self::ByHand => "write it in Rust by hand",
            Self::Pointer => {
                "keep an index in place of the pointer, or own the data in a Vec or a Box"
            }
            Self::Alias => "Rust lends a place to one writer at a time: pass an index, or a copy",
            Self::Library => "find its like in std, in fixedgl::c or in a crate",
            Self::Text => "keep the text in a String, and use its methods",
            Self::Undefined => "C gives this no meaning: mend the original, and port it again",
            Self::Follows => "port that first",
            Self::Callback => "give GLU a GluCallback, or GLUT a function of the right parameters",
            Self::KeptArray => {
                "keep the array in a SharedBuffer, or set the pointer before each draw"
            }
            Self::Jump => "use a loop, or a labelled block with break",
            Self::Class => "use a struct that holds the common part, and an enum or a trait",
            Self::Special => "implement Drop or Clone",
            Self::Image => "load the picture with fixedgl::Image, from the feature `images`",
        }
    }

    pub fn on(self, what: impl Into<String>) -> Refusal {
        Refusal { what: what.into(), advice: self }
    }

    pub fn refuse<T>(self, what: impl Into<String>) -> Result<T> {
        Err(self.on(what))
    }

    /// For what the front end has no node for.
    pub fn on_syntax(what: &str) -> Refusal {
        if what.contains("base") { Self::Class } else { Self::ByHand }.on(what)
    }
}
