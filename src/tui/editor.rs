//! Opening a file at a line in the user's editor. No shell sees the file's name.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail};

const USUAL: &[&str] = if cfg!(windows) { &["notepad"] } else { &["editor", "nano", "vim", "vi"] };

pub fn edit(path: &Path, line: usize) -> Result<()> {
    let path = std::path::absolute(path)?;
    let chosen =
        ["VISUAL", "EDITOR"].iter().find_map(|name| std::env::var(name).ok().filter(|value| !value.trim().is_empty()));
    let editors = match &chosen {
        Some(command) if Path::new(command).is_file() => vec![vec![command.clone()]],
        Some(command) => {
            vec![shell_words::split(command).with_context(|| format!("cannot read the editor's command `{command}`"))?]
        }
        None => USUAL.iter().map(|&name| vec![name.to_owned()]).collect(),
    };
    for (program, options) in editors.iter().filter_map(|words| words.split_first()) {
        match Command::new(program).args(options).args(place(program, &path, line)).status() {
            Ok(status) if status.success() => return Ok(()),
            Ok(status) => bail!("`{program}` ended with {status}"),
            Err(error) if error.kind() == ErrorKind::NotFound && chosen.is_none() => {}
            Err(error) => bail!("cannot start `{program}`: {error}"),
        }
    }
    bail!("no editor was found; name one in $EDITOR")
}

/// The arguments with which this editor opens a file at a line.
fn place(program: &str, path: &Path, line: usize) -> Vec<OsString> {
    let mut with_line = path.as_os_str().to_owned();
    with_line.push(format!(":{line}"));
    match Path::new(program)
        .file_name()
        .and_then(|name| name.to_str())
        .map(|name| name.trim_end_matches(".exe").trim_end_matches(".cmd"))
    {
        Some("code" | "codium") => vec!["--goto".into(), with_line],
        Some("subl" | "zed" | "hx") => vec![with_line],
        Some("notepad" | "open" | "ed") => vec![path.into()],
        _ => vec![format!("+{line}").into(), path.into()],
    }
}
