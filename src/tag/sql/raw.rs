//! The spec `raw`, which puts SQL into a query.

use core::ops::Range;

use s_interp_runtime::sql_spacing::may_end_in_comment;

use super::{AsParam, Param, Query};

/// What the spec `raw` can put into the query `Q`.
#[diagnostic::on_unimplemented(
    message = "`raw` takes only a `&'static str` or another query of the same macro, not `{Self}`",
    label = "a hole of this template has `raw` and that type",
    note = "text that is made at run time could hold an attacker's SQL: remove `raw` to pass it as a parameter, or choose between literals with a `match`",
    note = "for an `Option` or a list of queries, add `join`, as in `$[raw join ' ']<filter>`"
)]
pub trait Raw<Q> {
    /// Adds this SQL to the query. `is_name` is true if the hole is inside a quoted name. `first` adds
    /// what must come before the SQL, and runs only if that is more than white space.
    fn push_into(self, query: &mut Q, is_name: bool, first: impl FnOnce(&mut Q));
}

macro_rules! raw_text {
    ($($type:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, P: ?Sized, O: ?Sized, F, S, const N: bool> Raw<Query<'a, P, O, F, S, N>> for $type {
            fn push_into(self, query: &mut Query<'a, P, O, F, S, N>, is_name: bool, first: impl FnOnce(&mut Query<'a, P, O, F, S, N>)) {
                if !self.trim_start().is_empty() {
                    first(query);
                }
                query.push_text(&self);
                query.end_comment_of(&self, is_name);
            }
        }
    )+};
}

raw_text!(&'static str, &&'static str, &&&'static str);

#[diagnostic::do_not_recommend]
impl<'a, P: ?Sized, O: ?Sized, F, S, const N: bool> Raw<Self> for Query<'a, P, O, F, S, N> {
    fn push_into(self, query: &mut Self, is_name: bool, first: impl FnOnce(&mut Self)) {
        if !self.is_empty() {
            first(query);
        }
        query.push_query(&self.text, self.params.into_iter());
        query.end_comment_of(&self.text, is_name);
    }
}

macro_rules! raw_query {
    ($($type:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, P: ?Sized, O: ?Sized, F, S, const N: bool> Raw<Query<'a, P, O, F, S, N>> for $type
        where
            F: Fn(&O) -> &P,
            S: AsParam<P>,
        {
            fn push_into(self, query: &mut Query<'a, P, O, F, S, N>, is_name: bool, first: impl FnOnce(&mut Query<'a, P, O, F, S, N>)) {
                if !self.is_empty() {
                    first(query);
                }
                let borrow = |(at, param): &'a (Range<usize>, _)| (at.clone(), Param::Borrowed(self.view(param)));
                query.push_query(&self.text, self.params.iter().map(borrow));
                query.end_comment_of(&self.text, is_name);
            }
        }
    )+};
}

raw_query!(&'a Query<'a, P, O, F, S, N>, &&'a Query<'a, P, O, F, S, N>);

impl<P: ?Sized, O: ?Sized, F, S, const N: bool> Query<'_, P, O, F, S, N> {
    /// Keeps a comment at the end of the piece that was just added from swallowing what follows.
    fn end_comment_of(&mut self, piece: &str, is_name: bool) {
        if !is_name && may_end_in_comment(piece, N) {
            self.text.push('\n');
        }
    }
}
