//! The completions for each shell.

use std::process::Command;

fn script(shell: &str) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_ppda"))
        .args(["completions", shell])
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_shell_is_given_the_steps_and_the_built_in_machines() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = script(shell);
        // `new --from` has the machines in any case.
        let lines: Vec<&str> = script
            .lines()
            .filter(|line| !line.contains("from"))
            .collect();
        for name in ["remove-final-moves", "marked-palindromes"] {
            assert!(
                lines.iter().any(|line| line.contains(name)),
                "{shell} lacks {name}"
            );
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn bash_offers_files_beside_the_built_in_machines() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("completions"), script("bash")).unwrap();
    std::fs::write(folder.path().join("another.yaml"), "").unwrap();
    let offers = |line: &str| {
        let program = format!(
            "source ./completions; COMP_WORDS=({line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _ppda_with_files ppda ${{COMP_WORDS[-1]}} ${{COMP_WORDS[-2]}}
             echo -n $(printf '%s\\n' ${{COMPREPLY[*]}} | sort -u)"
        );
        let output = Command::new("bash")
            .args(["-c", &program])
            .current_dir(folder.path())
            .output()
            .unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    for line in [
        "ppda an",
        "ppda run an",
        "ppda compare anbn an",
        "ppda transform 1.4 an",
    ] {
        assert_eq!(offers(line), "anbn anbncn another.yaml", "{line}");
    }
    assert_eq!(offers("ppda transform ide"), "ideal-shape");
    assert_eq!(offers("ppda export anbn --steps rev"), "reverse");
}
