use fastrand::Rng;

use crate::Folder;

#[test]
#[ignore = "needs envsubst, from gettext"]
fn the_envsubst_syntax_is_gnus_byte_for_byte() {
    let fragments = [
        "$", "$", "${", "${", "{", "}", "}", "A", "A", "B", "_c1", "U", "1", " ", "\n", "\r", "é",
        "\\", "\"", "'", "'$'", ":-", "-", "=", ".", "[d]", "<", "r#", "${ A }", "${A:-x}",
    ];
    let (folder, mut rng) = (Folder::with(&[]), Rng::with_seed(1));
    for _ in 0..150 {
        let text: String = (0..rng.usize(..400)).map(|_| rng.choice(fragments).unwrap()).collect();
        folder.write("t", &text);
        for (missing, list) in [("empty", ""), ("keep", "'$A $B $_c1'")] {
            let run = |command: &str| folder.run(&format!("A='$B é' B= _c1=c {command} < t"));
            let ours = run(&format!("s-interp fill --syntax envsubst --env --missing {missing}"));
            assert_eq!(ours, run(&format!("envsubst {list}")), "{text:?}");
        }
    }
}
