//! Runs a script through C function pointers.

#![allow(clippy::unnecessary_cast, reason = "one expression serves every type")]

use std::collections::HashMap;
use std::ffi::c_void;

use super::random::Random;
use super::registry::{Scalar, Type};
use super::script::{Argument, Call, statements};

pub type Address = *const c_void;
/// What an untouched byte of an `out` array holds.
const UNTOUCHED: u64 = 0x5555_5555_5555_5555;

/// An argument, by the way that C passes it.
#[derive(Clone, Copy, Debug)]
enum Passed {
    I(i32),
    P(usize),
    F(f32),
    D(f64),
}

macro_rules! by_signature {
    ($function:ident, $arguments:ident: $(($($class:ident $name:ident)*))*) => {
        match *$arguments {
            $([$(Passed::$class($name)),*] => {
                type Function = unsafe extern "C" fn($(by_signature!($class)),*) -> usize;
                std::mem::transmute::<Address, Function>($function)($($name),*)
            })*
            _ => panic!("add the signature of {:?}", $arguments),
        }
    };
    (I) => { i32 };
    (P) => { usize };
    (F) => { f32 };
    (D) => { f64 };
}

/// Gives the result's register, of which only the bits of the declared type mean anything.
///
/// # Safety
/// `function` takes these arguments.
unsafe fn invoke(function: Address, arguments: &[Passed]) -> usize {
    // SAFETY: the caller's promise. C widens the small integer types as we do.
    unsafe {
        by_signature!(function, arguments:
            () (I a) (I a I b) (I a I b I c) (I a I b I c I d) (I a I b I c I d I e)
            (I a I b I c I d I e I f) (I a I b I c I d I e I f I g)
            (I a I b I c I d I e I f I g I h) (I a I b I c I d I e I f I g I h I i)
            (F a) (F a F b) (F a F b F c) (F a F b F c F d)
            (D a) (D a D b) (D a D b D c) (D a D b D c D d) (D a D b D c D d D e D f)
            (D a D b D c D d D e D f D g D h D i)
            (P a) (I a P b) (I a I b P c) (I a I b I c P d) (I a I b I c I d P e)
            (I a I b I c I d I e P f) (I a I b I c I d I e I f P g)
            (I a I b I c I d I e I f I g P h) (I a I b I c I d I e I f I g I h P i)
            (I a I b I c I d I e I f I g I h I i P j) (I a I b I c I d I e I f I g I h I i I j P k)
            (I a F b) (I a F b F c) (I a F b F c F d) (I a F b F c F d F e) (I a I b F c) (F a I b)
            (I a D b) (I a D b D c) (I a D b D c D d) (I a D b D c D d D e) (I a I b D c)
            (P a P b) (I a P b P c) (I a P b P c I d) (I a P b P c P d) (I a P b I c P d I e)
            (I a I b F c F d F e F f P g) (I a F b F c I d F e F f) (I a D b D c I d D e D f)
            (I a F b F c I d I e P f) (I a F b F c I d I e F f F g I h I i P j)
            (I a D b D c I d I e P f) (I a D b D c I d I e D f D g I h I i P j)
            (D a D b D c D d P e) (D a D b D c P d P e P f P g P h P i)
            (D a I b I c) (D a D b I c I d) (I a P b D c)
            (P a I b) (P a D b I c I d) (P a D b D c I d I e) (P a D b D c D d I e I f)
            (P a D b D c I d I e D f D g) (P a I b F c) (P a I b P c I d I e)
            (I a I b I c I d P e I f I g I h P i) (P a I b P c I d P e I f I g)
            (P a I b P c I d P e I f I g P h I i I j I k)
        )
    }
}

/// Runs `$body` with `$number` as the Rust type of a scalar.
macro_rules! with_type {
    ($scalar:expr, $number:ident => $body:expr) => {
        with_type!($scalar, $number => $body;
            Void u8, I8 i8, U8 u8, I16 i16, U16 u16, I32 i32, U32 u32, Size isize, F32 f32, F64 f64)
    };
    ($scalar:expr, $number:ident => $body:expr; $($variant:ident $type:ty),+) => {
        match $scalar {
            $(Scalar::$variant => {
                type $number = $type;
                $body
            })+
        }
    };
}

#[derive(Default)]
struct Arrays {
    words: Vec<Vec<u64>>,
    /// The call, the entry of `words`, the type and the length of each `out` array.
    outs: Vec<(usize, usize, Scalar, usize)>,
    it: usize,
}

impl Arrays {
    fn keep(&mut self, mut words: Vec<u64>) -> usize {
        let address = words.as_mut_ptr().expose_provenance();
        self.words.push(words);
        address
    }

    fn keep_numbers(&mut self, scalar: Scalar, numbers: &[f64]) -> usize {
        let mut words = vec![0; numbers.len() + 1];
        with_type!(scalar, Number => {
            let slots = bytemuck::cast_slice_mut::<_, Number>(&mut words);
            slots.iter_mut().zip(numbers).for_each(|(slot, &number)| *slot = number as Number);
        });
        self.keep(words)
    }

    /// The number, or the address of the array.
    fn value(&mut self, argument: &Argument, call: usize) -> f64 {
        let address = match *argument {
            Argument::Number(number) => return number,
            Argument::It => self.it,
            Argument::Array(scalar, ref items) => {
                let numbers: Vec<_> = items.iter().map(|item| self.value(item, call)).collect();
                self.keep_numbers(scalar, &numbers)
            }
            Argument::Noise { scalar, seed, length } => {
                let mut random = Random(seed);
                let noise = (0..length).map(|_| random.fraction() * scalar.full_scale());
                self.keep_numbers(scalar, &noise.collect::<Vec<_>>())
            }
            Argument::Out { scalar, length } => {
                self.outs.push((call, self.words.len(), scalar, length));
                self.keep(vec![UNTOUCHED; length])
            }
        };
        address as f64
    }
}

fn pass(value: f64, Type { scalar, is_pointer }: Type) -> Passed {
    match scalar {
        _ if is_pointer => Passed::P(value as usize),
        Scalar::Size => Passed::P(value as isize as usize),
        Scalar::F32 => Passed::F(value as f32),
        Scalar::F64 => Passed::D(value),
        _ => Passed::I(with_type!(scalar, Number => value as i64 as Number as i32)),
    }
}

/// For each call, its result and then what it wrote. Of a pointer, only whether it is null shows.
pub fn run(script: &str, mut look_up: impl FnMut(&str) -> Address) -> Vec<Vec<f64>> {
    let (mut arrays, mut functions, mut answers) = (Arrays::default(), HashMap::new(), Vec::new());
    for (number, call) in statements(script).map(Call::parse).enumerate() {
        let function = *functions.entry(call.name).or_insert_with(|| look_up(call.name));
        assert!(!function.is_null(), "there is no {}", call.name);
        let typed = call.arguments.iter().zip(&call.prototype.parameters);
        let passed: Vec<_> =
            typed.map(|(it, &kind)| pass(arrays.value(it, number), kind)).collect();
        // SAFETY: the arguments follow the registry's prototype. A script whose arrays are too
        // short ends this process, and no other.
        let result = unsafe { invoke(function, &passed) };
        answers.push(match call.prototype.result {
            Type { is_pointer: true, .. } => {
                arrays.it = result;
                vec![f64::from(result != 0)]
            }
            Type { scalar: Scalar::Void, .. } => Vec::new(),
            Type { scalar, .. } => vec![with_type!(scalar, Number => result as Number as f64)],
        });
    }
    for &(call, entry, scalar, length) in &arrays.outs {
        with_type!(scalar, Number => {
            let numbers = &bytemuck::cast_slice::<_, Number>(&arrays.words[entry])[..length];
            answers[call].extend(numbers.iter().map(|&number| number as f64));
        });
    }
    answers
}
