//! Clones a value that ends with the call, so that the result can keep it.

/// `Clone`, with an error that says why the macro needs it.
#[diagnostic::on_unimplemented(
    message = "a hole of this template must clone its value, which is not `Clone`",
    label = "a variable of the template's own is cloned if it is used again, and so is a part of it",
    note = "borrow a part with `&`, as in `$<&user.name>`. Move it with braces, as in `$<{{ query }}>`. To use it twice, put it in a `let` before the call"
)]
pub trait KeptByCloning {
    /// A clone.
    fn kept(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> KeptByCloning for T {
    #[inline]
    fn kept(&self) -> Self {
        self.clone()
    }
}
