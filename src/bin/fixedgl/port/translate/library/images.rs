//! stb_image, whose loader `fixedgl::c` has under its own name.

use crate::port::translate::Translator;
use crate::port::translate::arguments::Passed;
use crate::port::translate::refusal::Result;
use crate::port::translate::rust::{self, call};
use crate::port::translate::syntax;
use crate::port::translate::types::{Scalar::*, Type};
use crate::port::translate::value::Value;
use crate::source::ast;

impl Translator<'_> {
    pub fn image_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        let value = match (name, arguments) {
            ("stbi_image_free", [pixels]) => return self.release(pixels).map(Some),
            ("stbi_set_flip_vertically_on_load", [flips]) => {
                Value::new(call(format!("c::{name}"), [self.condition(flips)?.expr]), Type::Void)
            }
            ("stbi_load", [path, width, height, channels, wanted]) => {
                let path = self.operand(|this| this.expr(path))?;
                let mut passed = vec![self.argument("path", path, Self::pass_text)?];
                for size in [width, height, channels] {
                    let pointer = match syntax::is_zero(size) {
                        true => {
                            Value::new(rust::number(0), Type::Pointer(Box::new(I32.into()))).into()
                        }
                        false => self.operand(|this| this.expr(size))?,
                    };
                    passed.push(self.argument("size", pointer, |this, pointer| {
                        let size =
                            this.pointer_as(pointer, &Type::Pointer(Box::new(I32.into())))?;
                        Ok(Passed::borrowed(this.reference_to(&size, true)?, size, true))
                    })?);
                }
                let wanted = self.operand(|this| this.expr(wanted))?;
                passed.push(
                    self.argument("channels", wanted, |this, it| Ok(this.number(it, I32)?.into()))?,
                );
                self.invoke(passed, None, Type::Heap(Box::new(U8.into())), |all| {
                    call("c::stbi_load", all)
                })?
            }
            _ => return Ok(None),
        };
        self.observe();
        Ok(Some(value))
    }
}
