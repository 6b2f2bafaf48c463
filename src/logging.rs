//! The logging macros, on the `log` facade.

/// Logs at a level. `log::log!` runs the holes only if that level is on.
#[doc(hidden)]
#[macro_export]
macro_rules! __s_log {
    ($level:ident, target: $target:expr, $($template:tt)*) => {
        $crate::__private::locate!(
            $crate forward([$crate::__private::log::log] target: $target, $crate::__private::log::Level::$level,)
            $($template)*
        )
    };
    ($level:ident, $($template:tt)*) => {
        $crate::__s_log!($level, target: ::core::module_path!(), $($template)*)
    };
}

/// Logs at the trace level, with an optional `target: "…",` first. No hole runs if it is off.
///
/// ```
/// let row = [1, 2];
/// s_interp::log_trace!("parsed $[?]<row>");
/// ```
#[macro_export]
macro_rules! log_trace {
    ($($template:tt)*) => {
        $crate::__s_log!(Trace, $($template)*)
    };
}

/// Logs at the debug level, with an optional `target: "…",` first. No hole runs if it is off.
///
/// ```
/// let ms = 1.25;
/// s_interp::log_debug!("the query took $[.1f]<ms> ms");
/// ```
#[macro_export]
macro_rules! log_debug {
    ($($template:tt)*) => {
        $crate::__s_log!(Debug, $($template)*)
    };
}

/// Logs at the info level, with an optional `target: "…",` first. No hole runs if it is off.
///
/// ```
/// let user_name = "Ada";
/// s_interp::log_info!("User $user_name has logged in");
/// s_interp::log_info!(target: "audit", "User $user_name has logged in");
/// ```
#[macro_export]
macro_rules! log_info {
    ($($template:tt)*) => {
        $crate::__s_log!(Info, $($template)*)
    };
}

/// Logs at the warn level, with an optional `target: "…",` first. No hole runs if it is off.
///
/// ```
/// let free = 3;
/// s_interp::log_warn!("only $free% of the disk is free");
/// ```
#[macro_export]
macro_rules! log_warn {
    ($($template:tt)*) => {
        $crate::__s_log!(Warn, $($template)*)
    };
}

/// Logs at the error level, with an optional `target: "…",` first. No hole runs if it is off.
///
/// ```
/// let path = "data.csv";
/// s_interp::log_error!("cannot open $path");
/// ```
#[macro_export]
macro_rules! log_error {
    ($($template:tt)*) => {
        $crate::__s_log!(Error, $($template)*)
    };
}

/// Logs at the error level with `CRITICAL: ` in front, flushes the logger, and panics with the
/// message. It panics even when logging is off.
///
/// ```should_panic
/// let host = "db1";
/// s_interp::log_critical!("lost the connection to $host");
/// ```
#[macro_export]
macro_rules! log_critical {
    (target: $target:expr, $($template:tt)*) => {{
        let message = $crate::s!($($template)*);
        $crate::__private::log::error!(target: $target, "CRITICAL: {}", message);
        $crate::__private::log::Log::flush($crate::__private::log::logger());
        ::core::panic!("{}", message)
    }};
    ($($template:tt)*) => {
        $crate::log_critical!(target: ::core::module_path!(), $($template)*)
    };
}
