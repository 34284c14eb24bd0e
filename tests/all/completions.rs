//! The completions for each shell.

use crate::support::{ppda, root};

fn script(shell: &str) -> String {
    ppda(root(), &format!("completions {shell}")).out
}

#[test]
fn every_shell_is_given_the_steps_and_the_built_in_machines() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = script(shell);
        // `new --from` has the machines in any case.
        let lines: Vec<&str> = script
            .lines()
            .filter(|line| !line.replace("-from-", "").contains("from"))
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
    use crate::support::{Ran, folder};

    let folder = folder(&[("completions", &script("bash")), ("another.yaml", "")]);
    let offers = |line: &str| {
        let program = format!(
            "source ./completions; COMP_WORDS=({line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _ppda_with_files ppda ${{COMP_WORDS[-1]}} ${{COMP_WORDS[-2]}}
             echo -n $(printf '%s\\n' ${{COMPREPLY[*]}} | sort -u)"
        );
        let mut bash = std::process::Command::new("bash");
        Ran::of(bash.args(["-c", &program]).current_dir(&folder)).out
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
