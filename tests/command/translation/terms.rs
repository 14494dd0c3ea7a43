//! C's numbers, and expressions that know a bound on their size. An operator that the bounds do not
//! show to be defined gets smaller operands.

#[derive(Clone, Copy, PartialEq)]
pub struct Type {
    pub name: &'static str,
    pub rank: u8,
    pub bits: i32,
    pub is_signed: bool,
}

const fn ty(name: &'static str, rank: u8, bits: i32, is_signed: bool) -> Type {
    Type { name, rank, bits, is_signed }
}

const LONG_BITS: i32 = std::ffi::c_long::BITS as i32;
pub const BOOL: Type = ty("bool", 0, 1, false);
pub const CHAR: Type = ty("char", 1, 8, std::ffi::c_char::MIN != 0);
pub const INT: Type = ty("int", 3, 32, true);
pub const UNSIGNED: Type = ty("unsigned", 3, 32, false);
pub const LONG: Type = ty("long", 4, LONG_BITS, true);
pub const UNSIGNED_LONG: Type = ty("unsigned long", 4, LONG_BITS, false);
pub const SIZE: Type = ty("size_t", 4, LONG_BITS, false);
pub const LONG_LONG: Type = ty("long long", 5, 64, true);
pub const UNSIGNED_LONG_LONG: Type = ty("unsigned long long", 5, 64, false);
/// A float's bits are those of the largest number that the programs let it hold.
pub const FLOAT: Type = ty("float", 6, 100, true);
pub const DOUBLE: Type = ty("double", 7, 100, true);
#[rustfmt::skip]
pub const TYPES: [Type; 20] = [
    BOOL, CHAR, ty("signed char", 1, 8, true), ty("unsigned char", 1, 8, false),
    ty("short", 2, 16, true), ty("unsigned short", 2, 16, false),
    INT, INT, INT, INT, UNSIGNED, UNSIGNED, LONG, UNSIGNED_LONG, SIZE, LONG_LONG, UNSIGNED_LONG_LONG,
    FLOAT, FLOAT, DOUBLE,
];

impl Type {
    pub fn is_float(self) -> bool {
        self.rank >= FLOAT.rank
    }

    /// No value is farther from zero.
    pub fn size(self) -> f64 {
        2_f64.powi(self.bits - i32::from(self.is_signed)) - f64::from(!self.is_signed)
    }

    /// Whether arithmetic that is stored in it cannot overflow.
    pub fn wraps(self) -> bool {
        !self.is_signed || self.rank < INT.rank
    }

    pub fn promoted(self) -> Self {
        if self.rank < INT.rank { INT } else { self }
    }

    pub fn common(self, other: Self) -> Self {
        let mut both = [self.promoted(), other.promoted()];
        both.sort_by_key(|it| (it.rank, !it.is_signed));
        match both {
            [low, high] if !low.is_signed && high.is_signed && low.bits == high.bits => {
                if high == LONG { UNSIGNED_LONG } else { UNSIGNED_LONG_LONG }
            }
            [_, high] => high,
        }
    }
}

pub const PRIMARY: u8 = 15;
pub const PREFIX: u8 = 14;
pub const CHOICE: u8 = 3;
pub const ASSIGNMENT: u8 = 2;

#[derive(Clone)]
pub struct Term {
    pub text: String,
    pub precedence: u8,
    pub ty: Type,
    /// It is no farther from zero.
    pub size: f64,
    pub is_natural: bool,
}

impl Term {
    /// Any value of its type.
    pub fn any(text: impl ToString, ty: Type) -> Self {
        let text = text.to_string();
        Self { text, precedence: PRIMARY, ty, size: ty.size(), is_natural: !ty.is_signed }
    }

    pub fn natural(text: impl ToString, ty: Type, size: f64) -> Self {
        Self { size, is_natural: true, ..Self::any(text, ty) }
    }

    pub fn int(value: u32) -> Self {
        Self::natural(value, INT, value.into())
    }

    /// The same number, written another way.
    pub fn written(&self, text: String, precedence: u8) -> Self {
        Self { text, precedence, ..*self }
    }

    /// Its text where an operator of this precedence is the loosest that may stand.
    pub fn at(&self, least: u8) -> String {
        if self.precedence < least { format!("({})", self.text) } else { self.text.clone() }
    }

    /// What is known of it after a conversion.
    pub fn seen_as(&self, ty: Type) -> Self {
        let is_kept = self.size < ty.size() && (self.is_natural || ty.is_signed);
        let known = if is_kept { self.clone() } else { Self::any("", ty) };
        Self { ty, ..known.written(self.text.clone(), self.precedence) }
    }

    /// Changed, if need be, so that C defines its conversion to `ty`.
    pub fn fit_for(self, ty: Type) -> Self {
        let fits = self.size * 1.01 < ty.size() && (self.is_natural || ty.is_signed);
        match () {
            _ if fits || ty == BOOL || ty.is_float() || !self.ty.is_float() => self,
            _ if self.size < 2e9 => self.cast(INT),
            _ if self.size < 9e18 => self.cast(LONG_LONG),
            _ => self.binary(">", Self::int(1)),
        }
    }

    pub fn cast(self, ty: Type) -> Self {
        let value = self.fit_for(ty);
        value.seen_as(ty).written(format!("({}){}", ty.name, value.at(PREFIX)), PREFIX)
    }

    pub fn integer(self) -> Self {
        if self.ty.is_float() { self.cast(INT) } else { self }
    }

    /// No farther from zero than `size`.
    pub fn within(self, size: u32) -> Self {
        if self.size <= size.into() { self } else { self.binary("%", Self::int(size + 1)) }
    }

    /// An integer from 0 to `mask`.
    pub fn masked(self, mask: u32) -> Self {
        match self.integer() {
            own if own.is_natural => own.within(mask),
            own => own.binary("&", Self::int(mask)),
        }
    }

    pub fn unary(self, operator: &str) -> Self {
        let value = if operator == "~" { self.integer() } else { self };
        let ty = value.ty.promoted();
        if operator == "-" && ty.is_signed && value.size >= ty.size() {
            return value.within(999).unary(operator);
        }
        let known = match operator {
            "!" => Self::natural("", INT, 1.0),
            "+" => Self { ty, ..value.clone() },
            _ if ty.is_signed => Self { size: value.size + 1.0, ..Self::any("", ty) },
            _ => Self::any("", ty),
        };
        let least = if value.text.starts_with(['-', '+']) { PRIMARY } else { PREFIX };
        known.written(format!("{operator}{}", value.at(least)), PREFIX)
    }

    /// The right operand of `/` and `%` must be 1 or more from zero.
    pub fn binary(self, operator: &str, right: Self) -> Self {
        if let Some(result) = self.defined(operator, &right) {
            return result;
        }
        match operator {
            "<<" | ">>" if right.ty.is_float() || !right.is_natural || right.size > 31.0 => {
                self.binary(operator, right.masked(15))
            }
            _ if self.ty.is_float() => self.integer().binary(operator, right),
            "<<" => self.masked(255).binary(operator, right.masked(15)),
            _ if right.ty.is_float() => self.binary(operator, right.integer()),
            "/" | "%" => self.binary("&", Self::int(0xFFFF)).binary(operator, right),
            _ if self.size > right.size => self.within(999).binary(operator, right),
            _ => self.binary(operator, right.within(999)),
        }
    }

    /// The operation on these very operands, if it is sure to be defined.
    pub fn defined(&self, operator: &str, right: &Self) -> Option<Self> {
        let is_shift = matches!(operator, "<<" | ">>");
        let ty = if is_shift { self.ty.promoted() } else { self.ty.common(right.ty) };
        let (a, b) = (self.seen_as(ty), right.seen_as(ty));
        let both = a.is_natural && b.is_natural;
        let needs_integers = is_shift || matches!(operator, "%" | "&" | "|" | "^");
        if needs_integers && (self.ty.is_float() || right.ty.is_float())
            || is_shift && (!right.is_natural || right.size > 31.0)
        {
            return None;
        }
        let least = |own: &Self| if own.is_natural { own.size } else { f64::MAX };
        let (precedence, size, is_natural) = match operator {
            "*" => (13, a.size * b.size, both),
            "/" | "%" if ty.is_signed && a.size >= ty.size() && !b.is_natural => return None,
            "/" => (13, a.size, both),
            "%" => (13, a.size.min(b.size - 1.0), a.is_natural),
            "+" => (12, a.size + b.size, both),
            "-" => (12, a.size + b.size, false),
            "<<" if !a.is_natural => return None,
            "<<" => (11, a.size * right.size.exp2(), true),
            ">>" => (11, a.size, a.is_natural),
            "&" if a.is_natural || b.is_natural => (8, least(&a).min(least(&b)), true),
            "&" => (8, a.size.max(b.size) * 2.0, false),
            "^" => (7, a.size.max(b.size) * 2.0, both),
            "|" => (6, a.size.max(b.size) * 2.0, both),
            "==" | "!=" => (9, 1.0, true),
            "&&" => (5, 1.0, true),
            "||" => (4, 1.0, true),
            _ => (10, 1.0, true),
        };
        let ty = if matches!(precedence, 4 | 5 | 9 | 10) { INT } else { ty };
        if matches!(operator, "+" | "-" | "*" | "<<") && ty.is_signed && size * 1.01 >= ty.size() {
            return None;
        }
        let text = format!("{} {operator} {}", self.at(precedence), right.at(precedence + 1));
        Some(Self { text, precedence, ty, size, is_natural }.seen_as(ty))
    }

    /// What is known of a choice between the two.
    pub fn or(&self, other: &Self) -> Self {
        let ty = self.ty.common(other.ty);
        let (a, b) = (self.seen_as(ty), other.seen_as(ty));
        Self { size: a.size.max(b.size), is_natural: a.is_natural && b.is_natural, ..a }
    }
}
