//! A recursive code generator. Each function writes its code from column 0, and `#[lines]` indents
//! that code wherever it is put.

use s_interp::s;

struct Module {
    name: &'static str,
    comment: Option<&'static str>,
    structs: Vec<Struct>,
    modules: Vec<Module>,
}

struct Struct {
    name: &'static str,
    fields: Vec<(&'static str, &'static str)>,
}

#[rustfmt::skip]
fn module_code(module: &Module) -> String {
    s!(#[lines] "
        ${if let Some(comment) = module.comment}/// $comment${/if}
        pub mod $<module.name> {
            $[join '\n']<module.structs.iter().map(struct_code)>
            ${for inner in &module.modules}

                $<module_code(inner)>
            ${/for}
        }
    ")
}

#[rustfmt::skip]
fn struct_code(item: &Struct) -> String {
    s!(#[lines] "
        ${if item.fields.is_empty()}
            pub struct $<item.name>;
        ${else}
            pub struct $<item.name> {
                ${for (name, kind) in &item.fields}
                    pub $name: $kind,
                ${/for}
            }
        ${/if}
    ")
}

fn main() {
    let user = Struct { name: "User", fields: vec![("id", "u32"), ("name", "String")] };
    let ping = Struct { name: "Ping", fields: vec![] };
    let login = Struct { name: "Login", fields: vec![("user", "super::User")] };
    let messages = Module {
        name: "messages",
        comment: Some("What a client sends."),
        structs: vec![ping, login],
        modules: vec![],
    };
    let api = Module { name: "api", comment: None, structs: vec![user], modules: vec![messages] };
    print!("{}", module_code(&api));
}
