//! The words of `s_command!`, for random literals, against the shell-words crate.

use fastrand::Rng;

/// Text that `s_command!` accepts. It has no hole, backslash or `#`.
fn random_text(rng: &mut Rng) -> String {
    let piece = |rng: &mut Rng| {
        let quote = rng.choice(["'", "\""]).unwrap();
        let quoted =
            ["a", " ", "\n", "|", "*", "~", "é", "$(", ";", if quote == "'" { "\"" } else { "'" }];
        match rng.u8(..3) {
            0 => rng.choice([" ", "\t", "\n", "  "]).unwrap().to_owned(),
            1 => rng
                .choice(["a", "-b", "c~", "é", "(", "?", "[1]", "\r", "\u{a0}", "1="])
                .unwrap()
                .to_owned(),
            _ => format!(
                "{quote}{}{quote}",
                (0..rng.usize(..4)).map(|_| rng.choice(quoted).unwrap()).collect::<String>()
            ),
        }
    };
    (0..rng.usize(..10)).fold(String::from("./p"), |text, _| text + &piece(rng))
}

#[test]
fn the_words_are_those_of_shell_words() {
    let mut rng = Rng::with_seed(1);
    let texts: Vec<_> = (0..300).map(|_| random_text(&mut rng)).collect();
    let calls: String =
        texts.iter().map(|text| format!("s_interp::s_command!({text:?}),")).collect();
    let print = r#"println!("{:?}", [c.get_program()].into_iter().chain(c.get_args()).map(|w| w.to_str().unwrap()).collect::<Vec<_>>())"#;
    let printed =
        crate::program("words", &format!("for c in [{calls}] {{ {print} }}")).cargo("run").unwrap();
    let expected: Vec<_> =
        texts.iter().map(|text| format!("{:?}", shell_words::split(text).unwrap())).collect();
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
}
