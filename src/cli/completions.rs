//! `ppda completions` prints a completion script for a shell.
//!
//! The real parser accepts any text as a machine or a list of steps, so the names to offer are
//! added to a copy of the clap command. clap then offers these names instead of files, and only in
//! some shells. The functions here patch the generated scripts to make up for that.

use clap::builder::PossibleValuesParser;
use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::command_line::Cli;
use crate::construct::Step;
use crate::format::gallery::{self, GALLERY};

/// The subcommands whose first argument is a machine.
const READERS: [&str; 4] = ["check", "run", "compare", "export"];

pub fn script(shell: Shell) -> String {
    let mut command = match shell {
        Shell::Bash | Shell::Zsh | Shell::Fish => {
            with_values(Cli::command()).mut_subcommands(with_values)
        }
        _ => with_names_as_subcommands(Cli::command()),
    };
    let mut bytes = Vec::new();
    clap_complete::generate(shell, &mut command, "ppda", &mut bytes);
    let script = String::from_utf8_lossy(&bytes);
    match shell {
        Shell::Bash => bash_with_files(&script),
        Shell::Zsh => zsh_with_files(&script),
        Shell::Fish => fish_with_arguments(&script),
        _ => script.into_owned(),
    }
}

fn steps() -> Vec<&'static str> {
    Step::all().iter().map(|step| step.lemma().name).collect()
}

fn with_values(command: Command) -> Command {
    if command.get_name() == "new" {
        return command;
    }
    command.mut_args(|argument| match argument.get_id().as_str() {
        "steps" => argument.value_parser(PossibleValuesParser::new(steps())),
        "file" | "a" | "b" => argument.value_parser(PossibleValuesParser::new(gallery::names())),
        _ => argument,
    })
}

/// Adds the names of machines and steps as fake subcommands, because clap completes only options
/// and subcommands for PowerShell and Elvish.
fn with_names_as_subcommands(mut command: Command) -> Command {
    let machines = || {
        GALLERY
            .iter()
            .map(|(name, _, about)| Command::new(*name).about(*about))
    };
    for reader in READERS {
        command = command.mut_subcommand(reader, |reader| reader.subcommands(machines()));
    }
    let steps = Step::all().into_iter().map(Step::lemma).map(|lemma| {
        Command::new(lemma.name)
            .about(lemma.about)
            .subcommands(machines())
    });
    command
        .mut_subcommand("transform", |transform| transform.subcommands(steps))
        .subcommands(machines())
        .disable_help_subcommand(true)
}

/// Wraps the Bash script so that it offers matching files wherever it offers a built-in machine.
fn bash_with_files(script: &str) -> String {
    let machines = gallery::names().join("|");
    let wrapper = format!(
        r#"_ppda_with_files() {{
    _ppda "$@"
    local offer file
    [[ $3 == --from ]] && return 0
    for offer in "${{COMPREPLY[@]}}"; do
        case $offer in {machines})
            while IFS= read -r file; do COMPREPLY+=("$file"); done < <(compgen -f -- "$2")
            compopt -o filenames 2> /dev/null
            return 0
        esac
    done
}}
"#
    );
    wrapper + &script.replace("complete -F _ppda ", "complete -F _ppda_with_files ")
}

fn zsh_with_files(script: &str) -> String {
    let machines = format!("({})", gallery::names().join(" "));
    let mut out = String::new();
    for line in script.lines() {
        if line.contains("--from") {
            out += line;
        } else {
            out += &line.replace(&machines, "_ppda_machines");
        }
        out.push('\n');
        if line.starts_with("#compdef") {
            out += "\n_ppda_machines() {\n";
            out += &format!("    _alternative 'machines:machine:{machines}' 'files:file:_files'\n");
            out += "}\n";
        }
    }
    out
}

/// Adds machines and steps to the fish script, in which clap completes no positional arguments.
fn fish_with_arguments(script: &str) -> String {
    let machines = gallery::names().join(" ");
    let offers = [
        ("__fish_ppda_needs_command".to_owned(), &machines),
        (
            format!(
                "__fish_ppda_using_subcommand transform {}",
                READERS.join(" ")
            ),
            &machines,
        ),
        (
            "__fish_ppda_using_subcommand transform".to_owned(),
            &steps().join(" "),
        ),
    ];
    let mut out = script.to_owned();
    for (condition, names) in offers {
        out += &format!("complete -c ppda -n \"{condition}\" -a \"{names}\"\n");
    }
    out
}
