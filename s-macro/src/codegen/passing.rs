//! Takes the holes of a tag's template, and decides for each whether it is borrowed or moved.
//!
//! A place, such as `x`, `a.b` or `v[i]`, is borrowed, and any other expression is moved. But a
//! computed named value and a hole's `let` variable end with the call, so a borrow of one could not
//! be kept. Such a variable is moved at its last use, and cloned at any use before that.

use std::collections::HashSet;

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use s_interp_grammar::Conversion;
use syn::ext::IdentExt;
use syn::{Expr, UnOp};

use super::string::local;
use crate::args::{Call, MacroKind};
use crate::parse::{HoleValue, ParsedCall, Part};
use crate::tokens::borrowed;
use crate::usage::Usage;

/// An expression that gives a hole's value to a tag.
pub struct Passed {
    pub expression: TokenStream,
    /// Whether the expression is a reference to a place, which the user wrote without the `&`.
    pub is_borrowed: bool,
}

/// Whether the hole has a spec that makes a `String` of its value, or of each item.
pub fn has_format(HoleValue { spec, .. }: &HoleValue) -> bool {
    !spec.is_plain() || spec.conversion == Conversion::Text
}

pub fn is_place(expression: &TokenStream) -> bool {
    syn::parse2(expression.clone()).is_ok_and(|expression| place_root(&expression).is_some())
}

/// `None` if the expression is not a place. Otherwise, the variable that the place is part of, or an
/// empty name if it is part of something else.
fn place_root(expression: &Expr) -> Option<String> {
    match expression {
        Expr::Path(path) => {
            Some(path.path.get_ident().map(|name| name.unraw().to_string()).unwrap_or_default())
        }
        Expr::Paren(inner) => place_root(&inner.expr),
        Expr::Group(inner) => place_root(&inner.expr),
        Expr::Field(field) => Some(place_root(&field.base).unwrap_or_default()),
        Expr::Index(index) => Some(place_root(&index.expr).unwrap_or_default()),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
            Some(place_root(&unary.expr).unwrap_or_default())
        }
        _ => None,
    }
}

/// For each of the template's parts, how it is passed, if it is a value.
pub fn plan(Call { krate, consumer, .. }: &Call, parsed: &ParsedCall) -> Vec<Option<Passed>> {
    let parts = &parsed.templates[0].parts;
    let computed = parsed.named.iter().filter(|named| !is_place(&named.value));
    let computed: HashSet<_> = computed.map(|named| named.ident.unraw().to_string()).collect();
    let mut lets = Usage::default();
    let mut local_roots = Vec::new();
    for part in parts {
        let root = match part {
            Part::Statements(statements) => {
                lets.add_patterns(statements);
                None
            }
            Part::Value(value) => {
                syn::parse2(value.expression.clone()).ok().as_ref().and_then(place_root)
            }
            _ => None,
        };
        // A command copies each value at once, so it can borrow any variable.
        let root = root.filter(|_| consumer.kind != MacroKind::Command);
        local_roots.push(root.filter(|root| computed.contains(root) || lets.mentions(root, &[])));
    }
    let mut later = Usage::default();
    let mut plan = Vec::new();
    for (part, root) in parts.iter().zip(local_roots).rev() {
        plan.push(match part {
            Part::Value(value) => {
                let owner = match root {
                    None => Owner::Caller,
                    Some(root) if later.mentions(&root, &[]) => Owner::CallWithLaterUse,
                    Some(_) => Owner::CallAtLastUse,
                };
                Some(pass(krate, value, owner))
            }
            _ => None,
        });
        part.code().into_iter().for_each(|code| later.add(code));
    }
    plan.reverse();
    plan
}

/// Whose variable a hole reads, if it reads one.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Caller,
    /// The variable ends with the call, and a later hole needs it.
    CallWithLaterUse,
    /// The variable ends with the call, and no later hole needs it.
    CallAtLastUse,
}

fn pass(krate: &TokenTree, value: &HoleValue, owner: Owner) -> Passed {
    let HoleValue { expression, span, .. } = value;
    let reference =
        if value.named.is_some() { expression.clone() } else { borrowed(expression, *span) };
    let moved = |expression| Passed { expression, is_borrowed: false };
    // A spec makes a new string, so the value itself is not kept.
    let is_kept = !has_format(value) || value.spec.join.is_some();
    if owner == Owner::Caller || !is_kept {
        if is_place(expression) {
            return Passed { expression: reference, is_borrowed: true };
        }
        return moved(expression.clone());
    }
    if owner == Owner::CallAtLastUse {
        if let Some(index) = value.named {
            let tuple = local("__s_named");
            let index = Literal::usize_unsuffixed(index);
            return moved(quote!(#tuple.#index));
        }
        if expression.clone().into_iter().count() == 1 {
            return moved(expression.clone());
        }
    }
    moved(quote_spanned!(*span=> #krate::__private::core::clone::Clone::clone(#reference)))
}
