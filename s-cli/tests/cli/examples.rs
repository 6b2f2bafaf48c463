//! The examples of `--help`, the README and the manual, on the files in `examples/cli`.

use std::fs;

use walkdir::WalkDir;

use crate::Folder;

fn with_example_files() -> Folder {
    let folder = Folder::with(&[]);
    let examples = "../examples/cli";
    for entry in WalkDir::new(examples) {
        let path = entry.unwrap().into_path();
        if path.is_file() {
            let name = path.strip_prefix(examples).unwrap().to_str().unwrap();
            folder.write(name, fs::read(&path).unwrap());
        }
    }
    folder
}

#[test]
fn help_opens_with_three_examples_that_work() {
    let folder = with_example_files();
    let (_, help, _) = folder.run("s-interp --help");
    let lines: Vec<_> =
        help.lines().take(7).map(str::trim).filter(|line| line.starts_with("s-interp ")).collect();
    let [config, letters, sweep] = lines[..] else { panic!("{help}") };

    let expected =
        folder.read("nginx.conf.in").replace("${PORT}", "80").replace("$UPSTREAM", "app:3000");
    folder.prints(&format!("PORT=80 UPSTREAM=app:3000 {config}"), &expected);
    assert_eq!(folder.run(letters), (Some(0), String::new(), "wrote 2 files\n".into()));
    assert_eq!(
        folder.read("letters/2.txt"),
        "Dear Zoë,\n\nyour order of tea, loose comes to $1,204.50.\n"
    );
    assert_eq!(folder.run(sweep).2, "wrote 3 files\n");
    assert_eq!(folder.read("runs/003/deck.txt"), "length = 4\nload   = 500\nmoment = 500.0\n");
}

#[test]
fn help_has_an_example_of_a_containers_start_up() {
    let folder = with_example_files();
    let (_, help, _) = folder.run("s-interp --help");
    let line = help.lines().find(|line| line.contains("fill templates")).unwrap();
    folder.writes(&format!("APP_PORT=80 request_uri=no {line}"), 2);
    let expected = folder
        .read("templates/app.conf.template")
        .replace("${APP_PORT}", "80")
        .replace("${APP_VERSION}", "1.10")
        .replace("${APP_UPSTREAM:-localhost:3000}", "localhost:3000");
    assert_eq!(folder.read("conf.d/app.conf"), expected);
    assert_eq!(folder.read("conf.d/log.conf"), folder.read("templates/log.conf"));
}

/// Runs each line that starts with `$ ` in a `console` block, and compares with the lines after it.
#[test]
#[cfg(unix)]
fn the_console_examples_in_the_docs_are_true() {
    for page in [include_str!("../../../README.md"), include_str!("../../../docs/command.md")] {
        let (folder, mut commands) = (with_example_files(), 0);
        for block in page.split("```console").skip(1) {
            for step in
                block.split_once("```").unwrap().0.replace("\n$ ", "\n\0").split('\0').skip(1)
            {
                let (line, expected) = step.split_once('\n').unwrap();
                assert_eq!(folder.run(&format!("({line}) 2>&1")).1, expected, "{line}");
                commands += 1;
            }
        }
        assert!(commands > 0);
    }
}
