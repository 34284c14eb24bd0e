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
    let has_drive = command.trim_start_matches([' ', '"', '\'']).get(1..3) == Some(":\\");
    if cfg!(windows) || has_drive {
        return Ok(windows_words(command));
    }
    shell_words::split(command)
        .with_context(|| format!("cannot read the editor's command `{command}`"))
}

/// Splits a Windows command into words. A backslash is part of a path, not an escape. An unquoted
/// program path may contain spaces: it runs up to the first word with an extension such as `.exe`.
fn windows_words(command: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut quote = None;
    for c in command.trim().chars() {
        let last = words.len() - 1;
        match (c, quote) {
            ('"', None) => quote = Some(c),
            ('\'', None) if words[last].is_empty() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            (' ', None) => words.push(String::new()),
            _ => words[last].push(c),
        }
    }
    words.retain(|word| !word.is_empty());
    let is_cut_path =
        words.first().is_some_and(|first| first.contains('\\')) && !command.contains('"');
    let ends_the_program = |word: &String| without_ending(&word.to_lowercase()).is_some();
    if is_cut_path && let Some(end) = words.iter().position(ends_the_program) {
        let program = words[..=end].join(" ");
        words.splice(..=end, [program]);
    }
    words
}

fn without_ending(name: &str) -> Option<&str> {
    [".exe", ".cmd", ".bat", ".sh"]
        .iter()
        .find_map(|ending| name.strip_suffix(ending))
}

/// Returns whether `name` is the launcher of a JetBrains IDE, such as `idea`, `rustrover64` or
/// `pycharm-community`.
fn is_by_jetbrains(name: &str) -> bool {
    const PRODUCTS: [&str; 14] = [
        "aqua",
        "clion",
        "datagrip",
        "dataspell",
        "goland",
        "idea",
        "intellij",
        "phpstorm",
        "pycharm",
        "rider",
        "rubymine",
        "rustrover",
        "studio",
        "webstorm",
    ];
    name.split(['-', '.'])
        .any(|part| PRODUCTS.contains(&part.trim_end_matches(|c: char| c.is_ascii_digit())))
}

/// Returns the arguments that make this editor open a file at a line.
fn arguments(program: &str, path: &Path, line: usize) -> Vec<OsString> {
    let file_name = program
        .rsplit(['/', '\\'])
        .next()
        .unwrap_or(program)
        .to_lowercase();
    let mut with_line = path.as_os_str().to_owned();
    with_line.push(format!(":{line}"));
    match without_ending(&file_name).unwrap_or(&file_name) {
        "code" | "code-insiders" | "code - insiders" | "code-oss" | "codium"
        | "codium-insiders" | "vscodium" | "cursor" | "windsurf" => {
            vec!["--goto".into(), with_line]
        }
        "subl" | "sublime_text" | "sublime-text" | "zed" | "zeditor" | "zedit" | "hx" | "helix" => {
            vec![with_line]
        }
        name if is_by_jetbrains(name) || ["kate", "kwrite", "mate"].contains(&name) => {
            vec!["--line".into(), line.to_string().into(), path.into()]
        }
        "notepad++" => vec![format!("-n{line}").into(), path.into()],
        "notepad" | "wordpad" | "open" | "xdg-open" | "mousepad" | "ed" => vec![path.into()],
        _ => vec![format!("+{line}").into(), path.into()],
    }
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
            ("webstorm", "--line 7 m.yaml"),
            ("goland", "--line 7 m.yaml"),
            ("rustrover64.exe", "--line 7 m.yaml"),
            ("pycharm-community", "--line 7 m.yaml"),
            ("vim", "+7 m.yaml"),
        ];
        for (editor, arguments) in editors {
            assert_eq!(command_line(editor)[1..].join(" "), arguments, "{editor}");
        }
    }

    #[test]
    fn a_windows_path_keeps_its_backslashes_and_spaces() {
        let code = r"C:\Program Files\Microsoft VS Code\bin\code.cmd";
        for editor in [
            format!("{code} -w"),
            format!("\"{code}\" -w"),
            format!("'{code}' -w"),
        ] {
            assert_eq!(command_line(&editor), [code, "-w", "--goto", "m.yaml:7"]);
        }
        assert_eq!(
            command_line(r"C:\Windows\Notepad.exe"),
            [r"C:\Windows\Notepad.exe", "m.yaml"]
        );
    }
}
