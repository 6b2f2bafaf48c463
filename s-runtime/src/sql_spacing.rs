//! Says where an SQL placeholder needs a space beside it. The macro uses this for SQL that is one
//! literal, and a query uses it at run time.

/// Whether a numbered placeholder would join the SQL before it. PostgreSQL reads `limit$1` as one name.
#[inline]
pub fn needs_space_before(sql: &str) -> bool {
    sql.ends_with(|last: char| last.is_alphanumeric() || matches!(last, '_' | '$'))
}

/// Whether the SQL after a placeholder starts with a digit, which would be read as the placeholder's number.
#[inline]
pub fn needs_space_after(sql: &str) -> bool {
    sql.starts_with(|first: char| first.is_ascii_digit())
}
