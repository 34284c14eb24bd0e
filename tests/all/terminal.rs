//! The real binary in a pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

use crate::support::{BINARY, folder};

/// Only a hang takes this long.
const HANG: Duration = Duration::from_secs(120);

struct Session {
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    terminal: vt100::Parser,
    master: Box<dyn MasterPty + Send>,
    folder: TempDir,
}

impl Session {
    fn start(arguments: &[&str], editor: &str) -> Self {
        Self::of(BINARY, arguments, editor)
    }

    /// A shell with job control, in which `$0` is the program.
    fn script(script: &str, editor: &str) -> Self {
        Self::of("sh", &["-mc", script, BINARY], editor)
    }

    fn of(program: &str, arguments: &[&str], editor: &str) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let folder = folder(&[("editor.sh", editor)]);
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(folder.path());
        command.env("TERM", "xterm");
        command.env("LC_ALL", "C.UTF-8");
        command.env("VISUAL", "sh editor.sh");
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(read @ 1..) = reader.read(&mut bytes) {
                _ = sender.send(bytes[..read].to_vec());
            }
        });
        Self {
            child,
            keys: pair.master.take_writer().unwrap(),
            output,
            terminal: vt100::Parser::default(),
            master: pair.master,
            folder,
        }
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn sees(&mut self, phrase: &str) -> &mut Self {
        let began = std::time::Instant::now();
        while !self.terminal.screen().contents().contains(phrase) {
            let bytes = self
                .output
                .recv_timeout(HANG)
                .ok()
                .filter(|_| began.elapsed() < HANG);
            self.terminal.process(&bytes.unwrap_or_else(|| {
                panic!(
                    "`{phrase}` never came:\n{}",
                    self.terminal.screen().contents()
                )
            }));
        }
        self
    }

    /// Returns whether the program ended well.
    fn ends_with_the_terminal_restored(mut self) -> bool {
        while let Ok(bytes) = self.output.recv_timeout(HANG) {
            self.terminal.process(&bytes);
        }
        let screen = self.terminal.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert!(
            self.master
                .get_termios()
                .is_none_or(|modes| format!("{:?}", modes.local_flags).contains("ICANON"))
        );
        self.child.wait().unwrap().success()
    }
}

#[test]
fn the_main_job_works_from_start_to_quit() {
    let mut session = Session::start(&["binary-fraction", "--input", "1011"], "");
    session
        .sees("Binary fraction")
        .press("2")
        .sees("accept 13/16 = 13/16");
    session
        .press("]]]]]]]]]]]")
        .sees("Lemma 5.4: answer")
        .sees("accept 13/16 = 13/16");
    session
        .press("3a")
        .sees("likeliest accepting")
        .press("c")
        .sees("✓ accepted");
    session.press("5l").sees("A machine that sees").press("q");
    assert!(session.ends_with_the_terminal_restored());
}

#[test]
fn a_signal_restores_the_terminal() {
    let mut session = Session::start(&[], "");
    let process = session
        .sees("choose a lesson or a machine")
        .child
        .process_id()
        .unwrap();
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -TERM {process}")])
            .status()
            .unwrap()
            .success()
    );
    assert!(!session.ends_with_the_terminal_restored());
}

#[test]
fn the_planted_bug_is_mended_in_an_editor_at_its_line() {
    let mut session = Session::start(
        &["planted-bug"],
        "sed \"${1#+}s/replace/push/\" \"$2\" > saved && mv saved \"$2\"",
    );
    session
        .sees("1 failing")
        .press("\t/up a A A\r")
        .sees("/up a A A")
        .press("gj")
        .sees("14    - {from: up")
        .press("e")
        .sees("✓ 4 tests");
    assert!(session.folder.path().join("planted-bug.yaml").is_file());
    session.press("\x03");
    assert!(session.ends_with_the_terminal_restored());
}

#[test]
fn ctrl_z_gives_the_shell_its_terminal_and_fg_takes_it_back() {
    let mut session = Session::script(r#""$0" anbn; echo in the shell; read line; fg"#, "");
    session.sees("Rule 1 of").press("\x1a").sees("in the shell");
    assert!(!session.terminal.screen().alternate_screen());
    session
        .press("\r")
        .sees("Rule 1 of")
        .press("2")
        .sees("Lemma 5.1")
        .press("q");
    assert!(session.ends_with_the_terminal_restored());
}

#[test]
fn after_a_stop_from_outside_the_screen_is_drawn_again_in_raw_mode() {
    let script = r#"sh -c 'echo $$ > pid; exec "$0" anbn' "$0"
        stty sane; printf '\033[2Jin the shell'; read line; fg"#;
    let mut session = Session::script(script, "");
    session.sees("Rule 1 of");
    let mut stop = std::process::Command::new("sh");
    assert!(
        stop.args(["-c", "kill -STOP $(cat pid)"])
            .current_dir(session.folder.path())
            .status()
            .unwrap()
            .success()
    );
    session
        .sees("in the shell")
        .press("\r")
        .sees("Rule 1 of")
        .press("2")
        .sees("Lemma 5.1")
        .press("q");
    assert!(session.ends_with_the_terminal_restored());
}

#[test]
fn a_request_to_stop_from_outside_gives_the_terminal_back() {
    let script = r#"sh -c 'echo $$ > pid; exec "$0" anbn' "$0"; echo in the shell; read line; fg"#;
    let mut session = Session::script(script, "");
    session.sees("Rule 1 of");
    let mut stop = std::process::Command::new("sh");
    stop.args(["-c", "kill -TSTP $(cat pid)"])
        .current_dir(session.folder.path());
    assert!(stop.status().unwrap().success());
    let screen = session.sees("in the shell").terminal.screen();
    assert!(!screen.alternate_screen());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    session.press("\r").sees("Rule 1 of").press("q");
    assert!(session.ends_with_the_terminal_restored());
}

#[test]
fn ctrl_l_draws_the_whole_screen_again() {
    let mut session = Session::start(&["anbn"], "");
    session.sees("quit").terminal.process(b"\x1b[2J");
    session.press("\x0c").sees("1 Machine").press("q");
    assert!(session.ends_with_the_terminal_restored());
}

#[test]
fn a_dumb_terminal_is_pointed_to_the_subcommands() {
    let mut session = Session::script(r#"TERM=dumb "$0" anbn"#, "");
    session.sees("TERM is dumb").sees("check, run");
    assert!(!session.ends_with_the_terminal_restored());
}

#[test]
fn a_piped_machine_leaves_the_keyboard_to_the_interface_and_the_editor() {
    let editor = r#"echo editing; read old; sed "s/$old/Renamed/" "$2" > saved && mv saved "$2""#;
    let mut session = Session::script(r#""$0" new - --from brackets | "$0" -"#, editor);
    session
        .sees("Rule 1 of")
        .press("e")
        .sees("editing")
        .press("brackets\r")
        .sees("Renamed")
        .press("q");
    assert!(session.ends_with_the_terminal_restored());
}

#[test]
fn a_terminal_gets_a_long_fraction_as_a_decimal() {
    let mut session = Session::start(&["run", "binary-fraction", "1^300"], "");
    session
        .sees("0.999999999999…")
        .sees("--json or a pipe gives them whole");
}
