//! Opening a file at a line in the user's editor. No shell sees the file's name.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal};
use std::path::Path;
use std::process::{Command, ExitStatus};

use anyhow::{Context, Result, bail};

use crate::tui::user_files::FileLine;

/// The editors to try, in order, when neither `VISUAL` nor `EDITOR` is set.
const USUAL: &[&str] = if cfg!(windows) {
    &["notepad"]
} else {
    &["editor", "nano", "vim", "vi"]
};

/// The extensions to try after a program's name. Windows adds `.exe` by itself, but does not find a
/// script such as `code.cmd` without its extension.
const ENDINGS: &[&str] = if cfg!(windows) {
    &["", ".cmd", ".bat"]
} else {
    &[""]
};

/// The arguments that open a file at a line, for the editors that do not take `+LINE FILE`.
const ARGUMENTS: [(&str, &str); 5] = [
    ("--goto FILE:LINE", "code codium vscodium cursor windsurf"),
    ("FILE:LINE", "subl sublime zed zeditor hx helix"),
    (
        "--line LINE FILE",
        "kate kwrite mate idea pycharm clion rustrover",
    ),
    ("-nLINE FILE", "notepad++"),
    ("FILE", "notepad wordpad mousepad ed open xdg"),
];

pub fn edit(place: &FileLine) -> Result<()> {
    let path = std::path::absolute(&place.path)?;
    let chosen = setting("VISUAL").or_else(|| setting("EDITOR"));
    let editors = match &chosen {
        Some(command) => vec![words(command)?],
        None => USUAL.iter().map(|&name| vec![name.to_owned()]).collect(),
    };
    for (program, options) in editors.iter().filter_map(|words| words.split_first()) {
        let arguments = arguments(program, &path, place.line);
        match start(program, options, &arguments) {
            Ok(status) if status.success() => return Ok(()),
            Ok(status) => bail!("`{program}` ended with {status}"),
            Err(error) if error.kind() == ErrorKind::NotFound && chosen.is_none() => {}
            Err(error) => bail!("cannot start `{program}`: {error}"),
        }
    }
    bail!("no editor was found; name one in $EDITOR")
}

fn setting(name: &str) -> Option<String> {
    let value = std::env::var(name).ok()?;
    (!value.trim().is_empty()).then_some(value)
}

/// Opens the terminal as the editor's input if standard input is not a terminal. After `ppda -`,
/// standard input is the exhausted pipe from which the machine was read.
fn keyboard_behind_a_pipe() -> Option<File> {
    if !cfg!(unix) || io::stdin().is_terminal() {
        return None;
    }
    File::options().read(true).write(true).open("/dev/tty").ok()
}

fn start(program: &str, options: &[String], place: &[OsString]) -> io::Result<ExitStatus> {
    for ending in ENDINGS {
        let mut command = Command::new(format!("{program}{ending}"));
        command.args(options).args(place);
        if let Some(keyboard) = keyboard_behind_a_pipe() {
            command.stdin(keyboard);
        }
        match command.status() {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            result => return result,
        }
    }
    Err(io::Error::new(
        ErrorKind::NotFound,
        "there is no such program",
    ))
}

/// Splits an editor command into the program and its options.
fn words(command: &str) -> Result<Vec<String>> {
    if Path::new(command).is_file() {
        return Ok(vec![command.to_owned()]);
    }
    // Windows accepts a slash in a path, and a backslash would be read as an escape.
    let separator = std::path::MAIN_SEPARATOR;
    shell_words::split(&command.replace(separator, "/"))
        .with_context(|| format!("cannot read the editor's command `{command}`"))
}

/// Returns the arguments that make this editor open a file at a line.
fn arguments(program: &str, path: &Path, line: usize) -> Vec<OsString> {
    let file_name = Path::new(program).file_name().unwrap_or_default();
    let file_name = file_name.to_string_lossy().to_lowercase();
    // An editor is known by the first word of its name, as in `code-insiders` or `idea64.exe`.
    let name = file_name
        .split(|c: char| !c.is_alphabetic() && c != '+')
        .next();
    let is_listed = |names: &str| names.split(' ').any(|own| Some(own) == name);
    let known = ARGUMENTS.iter().find(|(_, names)| is_listed(names));
    let pattern = known.map_or("+LINE FILE", |(pattern, _)| pattern);
    let pattern = pattern.replace("LINE", &line.to_string());
    let argument = |word: &str| match word.strip_prefix("FILE") {
        Some(rest) => OsString::from_iter([path.as_os_str(), rest.as_ref()]),
        None => word.into(),
    };
    pattern.split(' ').map(argument).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn command_line(editor: &str) -> Vec<String> {
        let mut words = words(editor).unwrap();
        let place = arguments(&words[0], Path::new("m.yaml"), 7);
        words.extend(
            place
                .into_iter()
                .map(|argument| argument.into_string().unwrap()),
        );
        words
    }

    #[test]
    fn each_editor_is_told_the_line_in_its_own_way() {
        let editors = [
            ("zeditor", "m.yaml:7"),
            ("/opt/sublime_text/sublime_text", "m.yaml:7"),
            ("code-insiders", "--goto m.yaml:7"),
            ("cursor", "--goto m.yaml:7"),
            ("codium --wait", "--wait --goto m.yaml:7"),
            ("code.cmd", "--goto m.yaml:7"),
            ("Notepad.exe", "m.yaml"),
            ("NOTEPAD++.EXE", "-n7 m.yaml"),
            ("kate -b", "-b --line 7 m.yaml"),
            ("idea.sh", "--line 7 m.yaml"),
            ("rustrover64.exe", "--line 7 m.yaml"),
            ("pycharm-community", "--line 7 m.yaml"),
            ("vim", "+7 m.yaml"),
            ("'/opt/my editors/code' -w", "-w --goto m.yaml:7"),
        ];
        for (editor, arguments) in editors {
            assert_eq!(command_line(editor)[1..].join(" "), arguments, "{editor}");
        }
    }
}
