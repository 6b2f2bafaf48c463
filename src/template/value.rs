//! What a hole can be filled with.

use std::borrow::Cow;

use s_interp_runtime::format::{Integer, Scalar};

use super::Template;

/// A type that can fill a hole: a string, a number, `bool`, `char`, a [`Template`], or an `Option`
/// of or a reference to one of those. It cannot be implemented outside this crate.
///
/// ```
/// use s_interp::template::{Error, Template, ToValue, Values};
///
/// fn quoted(value: impl ToValue) -> Result<String, Error> {
///     Template::parse("'$value'")?.render(&Values::new().set("value", value))
/// }
/// assert_eq!(quoted(1.5)?, "'1.5'");
/// assert_eq!(quoted(None::<u8>)?, "''");
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot fill a template's hole",
    note = "a value is a string, a number, `bool`, `char`, `Option` or `Template`: try `.to_string()`"
)]
pub trait ToValue: Sealed {}

pub trait Sealed {
    fn view(&self) -> Value<'_>;

    fn into_value(self) -> Value<'static>
    where
        Self: Sized,
    {
        match self.view() {
            Value::Text(text) => Value::Text(text.into_owned().into()),
            Value::Scalar(scalar) => Value::Scalar(scalar),
            Value::Template(template) => Value::Template(template),
            Value::Nothing => Value::Nothing,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Value<'a> {
    Nothing,
    Text(Cow<'a, str>),
    Scalar(Scalar<'static>),
    Template(Template),
}

impl Value<'_> {
    #[inline(always)]
    pub fn borrowed(&self) -> Value<'_> {
        match self {
            Self::Text(text) => Value::Text(Cow::Borrowed(text)),
            other => other.clone(),
        }
    }
}

macro_rules! values {
    ($($($type:ty),+ => |$value:ident| $view:expr;)+) => {$($(
        #[diagnostic::do_not_recommend]
        impl ToValue for $type {}

        impl Sealed for $type {
            #[inline]
            fn view(&self) -> Value<'_> {
                let $value = self;
                $view
            }
        }
    )+)+};
}

values! {
    str, String, Box<str>, Cow<'_, str> => |text| Value::Text(Cow::Borrowed(text));
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => |int| Value::Scalar(Scalar::Int(int.to_int()));
    f64 => |float| Value::Scalar(Scalar::F64(*float));
    f32 => |float| Value::Scalar(Scalar::F32(*float));
    bool => |flag| Value::Scalar(Scalar::Bool(*flag));
    char => |character| Value::Scalar(Scalar::Char(*character));
    Template => |template| Value::Template(template.clone());
}

impl<T: ToValue + ?Sized> ToValue for &T {}

impl<T: ToValue + ?Sized> Sealed for &T {
    fn view(&self) -> Value<'_> {
        (**self).view()
    }
}

impl<T: ToValue> ToValue for Option<T> {}

impl<T: ToValue> Sealed for Option<T> {
    fn view(&self) -> Value<'_> {
        self.as_ref().map_or(Value::Nothing, T::view)
    }
}
