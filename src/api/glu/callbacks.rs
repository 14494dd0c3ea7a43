//! A GLU object's callbacks, in Rust or in C, and how each is called.

use std::ffi::c_void;
use std::rc::Rc;

use super::function::{Function, GluCallback};
use crate::api::arrays::Numbers;
use crate::api::enumerant::GLenum;
use crate::context::{Error, current, require};
use crate::glu::strings::error_string;
use crate::math::number::sealed::Cast;

/// What a program hands to the tessellator with a vertex, to get it back in a callback.
#[derive(Clone, Debug)]
pub enum Datum {
    Numbers(Rc<[f64]>),
    #[cfg(feature = "capi")]
    Pointer(*mut c_void),
}

impl Datum {
    pub fn of(numbers: &(impl Numbers + ?Sized)) -> Self {
        Self::Numbers(numbers.numbers().iter().map(|number| number.cast()).collect())
    }

    fn numbers(&self) -> &[f64] {
        match self {
            Self::Numbers(numbers) => numbers,
            #[cfg(feature = "capi")]
            Self::Pointer(_) => &[],
        }
    }

    #[cfg(feature = "capi")]
    fn pointer(&self) -> *mut c_void {
        match self {
            Self::Numbers(numbers) => numbers.as_ptr().cast_mut().cast(),
            Self::Pointer(pointer) => *pointer,
        }
    }
}

/// What a callback is called for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Begin,
    Vertex,
    Normal,
    Color,
    TexCoord,
    End,
    EdgeFlag,
    Combine,
    Error,
}

/// An object's callbacks. A copy is taken to call them, since they may use the object.
#[derive(Clone, Default)]
pub struct Callbacks {
    /// Each with whether it takes `data` as a last argument.
    set: Vec<(Event, bool, Function)>,
    pub data: *mut c_void,
}

/// Calls a C callback with these arguments, and with the user's data after them if it takes that.
#[cfg(feature = "capi")]
macro_rules! call_c {
    ($function:expr, $data:expr $(, $argument:expr => $type:ty)*) => {{
        type Unknown = unsafe extern "system-unwind" fn();
        // SAFETY: whoever set the callback vouches that it has GLU's signature for the event.
        unsafe {
            match $data {
                Some(data) => std::mem::transmute::<Unknown, unsafe extern "system-unwind" fn($($type,)* *mut c_void)>($function)($($argument,)* data),
                None => std::mem::transmute::<Unknown, unsafe extern "system-unwind" fn($($type),*)>($function)($($argument),*),
            }
        }
    }};
}

#[cfg_attr(not(feature = "capi"), allow(unused_variables, reason = "only C takes the data"))]
impl Callbacks {
    pub fn set(
        &mut self,
        event: Event,
        takes_data: bool,
        callback: GluCallback,
    ) -> Result<(), Error> {
        let function = callback.function()?;
        let suits = match &function {
            Some(Function::Enumerant(_)) => matches!(event, Event::Begin | Event::Error),
            Some(Function::Flag(_)) => event == Event::EdgeFlag,
            Some(Function::Vertex(_)) => {
                matches!(event, Event::Vertex | Event::Normal | Event::Color | Event::TexCoord)
            }
            Some(Function::End(_)) => event == Event::End,
            Some(Function::Combine(_)) => event == Event::Combine,
            _ => true,
        };
        require(suits, "this kind of GluCallback does not suit the event")?;
        self.set.retain(|old| (old.0, old.1) != (event, takes_data));
        self.set.extend(function.map(|function| (event, takes_data, function)));
        Ok(())
    }

    pub fn has(&self, event: Event) -> bool {
        self.find(event).is_some()
    }

    /// Of two for one event, that which takes the data is called.
    fn find(&self, event: Event) -> Option<(&Function, Option<*mut c_void>)> {
        let (_, takes_data, function) =
            self.set.iter().filter(|set| set.0 == event).max_by_key(|set| set.1)?;
        Some((function, takes_data.then_some(self.data)))
    }

    fn enumerant(&self, event: Event, value: u32) {
        match self.find(event) {
            Some((Function::Enumerant(function), _)) => function(GLenum(value)),
            #[cfg(feature = "capi")]
            Some((&Function::C(function), data)) => call_c!(function, data, value => u32),
            _ => {}
        }
    }

    pub fn begin(&self, primitive: u32) {
        self.enumerant(Event::Begin, primitive);
    }

    pub fn error(&self, code: u32) {
        if self.find(Event::Error).is_none() {
            let cause = error_string(code).unwrap_or_default().to_string_lossy();
            current::with(|context| context.observed.glu_error = Some(cause.into()));
        }
        self.enumerant(Event::Error, code);
    }

    pub fn end(&self) {
        match self.find(Event::End) {
            Some((Function::End(function), _)) => function(),
            #[cfg(feature = "capi")]
            #[allow(clippy::useless_transmute, reason = "this one signature is the stored one")]
            Some((&Function::C(function), data)) => call_c!(function, data),
            _ => {}
        }
    }

    pub fn edge_flag(&self, flag: bool) {
        match self.find(Event::EdgeFlag) {
            Some((Function::Flag(function), _)) => function(flag),
            #[cfg(feature = "capi")]
            Some((&Function::C(function), data)) => call_c!(function, data, flag.into() => u8),
            _ => {}
        }
    }

    pub fn vertex(&self, datum: &Datum) {
        match self.find(Event::Vertex) {
            Some((Function::Vertex(function), _)) => function(datum.numbers()),
            #[cfg(feature = "capi")]
            Some((&Function::C(function), data)) => {
                call_c!(function, data, datum.pointer() => *mut c_void)
            }
            _ => {}
        }
    }

    /// The first `count` of `values` matter.
    pub fn floats(&self, event: Event, values: [f32; 4], count: usize) {
        match self.find(event) {
            Some((Function::Vertex(function), _)) => function(&values.map(f64::from)[..count]),
            #[cfg(feature = "capi")]
            Some((&Function::C(function), data)) => {
                call_c!(function, data, { values }.as_mut_ptr() => *mut f32)
            }
            _ => {}
        }
    }

    /// The data of a new vertex, if the program makes any.
    pub fn combine(
        &self,
        position: [f64; 3],
        sources: [&Datum; 4],
        weights: [f32; 4],
    ) -> Option<Datum> {
        match self.find(Event::Combine)? {
            (Function::Combine(function), _) => Some(Datum::Numbers(
                function(position, sources.map(Datum::numbers), weights).into(),
            )),
            #[cfg(feature = "capi")]
            (&Function::C(function), data) => {
                let (mut position, mut sources, mut weights) =
                    (position, sources.map(Datum::pointer), weights);
                let mut made = std::ptr::null_mut();
                call_c!(
                    function,
                    data,
                    position.as_mut_ptr() => *mut f64,
                    sources.as_mut_ptr() => *mut *mut c_void,
                    weights.as_mut_ptr() => *mut f32,
                    &raw mut made => *mut *mut c_void
                );
                (!made.is_null()).then_some(Datum::Pointer(made))
            }
            _ => None,
        }
    }
}
