//! Writing files, through the real binary and a real shell.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Command;

use tempfile::TempDir;

use crate::support::{BINARY, Ran, read};

const NOBODY: u32 = 65534;
const MACHINE: &str = include_str!("../../machines/anbn.yaml");

/// A folder in which an ordinary user has the machine `m.yaml`.
struct Shell {
    folder: TempDir,
}

impl Shell {
    fn new() -> Self {
        let shell = Self {
            folder: TempDir::new().unwrap(),
        };
        fs::set_permissions(shell.folder.path(), Permissions::from_mode(0o777)).unwrap();
        // The build's folder may be closed to that user. A child copies it, so that no other test
        // inherits the open file.
        let copy = Command::new("cp")
            .arg(BINARY)
            .arg(shell.folder.path())
            .status();
        assert!(copy.unwrap().success());
        shell.does("./ppda new m.yaml --from anbn");
        shell
    }

    fn run(&self, script: &str) -> Ran {
        let mut command = Command::new("sh");
        command
            .args(["-ec", script])
            .current_dir(self.folder.path());
        // Permissions do not hold for root.
        if fs::metadata(self.folder.path()).unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        Ran::of(&mut command)
    }

    #[track_caller]
    fn does(&self, script: &str) -> String {
        let Ran { status, err, .. } = self.run(script);
        assert_eq!(status, 0, "{script}: {err}");
        err
    }

    #[track_caller]
    fn refuses(&self, script: &str, cause: &str) {
        let Ran { status, err, .. } = self.run(script);
        assert!(
            status == 2 && err.contains(cause),
            "{script}: {status} {err}"
        );
    }

    fn read(&self, name: &str) -> String {
        read(&self.folder, name)
    }
}

#[test]
fn a_source_is_never_replaced() {
    let shell = Shell::new();
    shell.does("ln -s m.yaml link; ln m.yaml twin; mkdir sub");
    for name in ["m.yaml", "./m.yaml", "sub/../m.yaml", "link", "twin"] {
        shell.refuses(
            &format!("./ppda export m.yaml --to dot -o {name}"),
            "it is the source",
        );
        shell.refuses(
            &format!("./ppda export {name} --to jff -o m.yaml"),
            "it is the source",
        );
    }
    shell.refuses(
        "./ppda export - --to dot -o twin < m.yaml",
        "it is the source",
    );
    shell.does("ln m.yaml sub/01-minimize.yaml");
    shell.refuses(
        "./ppda transform minimize m.yaml --stages sub",
        "it is the source",
    );
    assert_eq!(shell.read("m.yaml"), MACHINE);

    shell.does("./ppda export m.yaml --to jff -o m.xml");
    shell.refuses("./ppda transform 1.3 m.xml -o m.xml", "it is the source");
    for command in [
        "export m.xml --to jff -o m.xml",
        "export m.yaml --to yaml -o m.yaml",
        "export m.yaml --to yaml -o /dev/stdout >> twin",
        "transform 5.1 m.yaml -o m.yaml",
        "transform 5.1 link -o twin",
        "transform 5.1 - -o m.yaml < m.yaml",
    ] {
        shell.refuses(&format!("./ppda {command}"), "it is the source");
    }
    assert_eq!(shell.read("m.yaml"), MACHINE);

    shell.does("./ppda export anbn --to dot -o other; ln other other-twin");
    shell.does("./ppda transform 5.1 m.yaml -o other");
    assert!(shell.read("other-twin").contains("endmarkers: right"));
}

#[test]
fn an_open_descriptor_is_appended_to() {
    let shell = Shell::new();
    shell.does("./ppda export anbn --to dot > alone");
    let expected = format!("before\n{}after\n", shell.read("alone"));
    let scripts = [
        "echo before > log; ./ppda export anbn --to dot -o /dev/stdout >> log; echo after >> log",
        "echo before > log; ./ppda export anbn --to dot -o /dev/fd/3 3>> log; echo after >> log",
        "{ echo before; ./ppda export anbn --to dot -o /dev/stdout; echo after; } > log",
    ];
    for script in scripts {
        shell.does(script);
        assert_eq!(shell.read("log"), expected, "{script}");
    }
}

#[test]
fn permissions_and_links_work_as_in_the_shell() {
    let shell = Shell::new();
    shell.does("echo old > locked; chmod 444 locked");
    shell.refuses("./ppda export anbn --to dot -o locked", "ermission denied");
    assert_eq!(shell.read("locked"), "old\n");

    shell.does("ln -s absent link; ./ppda export anbn --to dot -o link; test -L link");
    assert!(shell.read("absent").starts_with("digraph"));

    shell.does("mkdir shut; cat m.yaml m.yaml m.yaml > shut/out; chmod 555 shut");
    shell.does("./ppda export anbn --to dot -o shut/out; chmod 755 shut");
    assert_eq!(shell.read("shut/out"), shell.read("absent"));

    shell.does("echo old > own; chmod 640 own; ./ppda export anbn --to dot -o own");
    assert_eq!(
        fs::metadata(shell.folder.path().join("own"))
            .unwrap()
            .mode()
            & 0o777,
        0o640
    );
    shell.refuses(
        "ln -s circle circle; ./ppda export anbn --to dot -o circle",
        "cannot write circle",
    );
}

#[test]
fn a_machine_file_that_is_written_opens_again() {
    let shell = Shell::new();
    for command in [
        "transform 1.4 anbn -o x.jff",
        "new x.jff",
        "new x.JFF",
        "export anbn --to yaml -o x.jff",
    ] {
        shell.refuses(&format!("./ppda {command}"), "`ppda export --to jff`");
    }
    shell.refuses(
        "./ppda export anbn --to dot -o x.yaml",
        "suggests a machine in YAML",
    );
    shell.does("test ! -e x.jff; test ! -e x.yaml");
    assert!(
        shell
            .does("./ppda export anbn --to jff -o x.yaml; ./ppda run x.yaml ab")
            .contains("suggests")
    );
    assert!(
        shell
            .does("./ppda new x.tex; ./ppda check x.tex")
            .contains("`ppda export --to latex`")
    );
}
