//! Checks the manual against the code. `PPDA_WRITE_DOCS=1 cargo test` regenerates the parts of the
//! manual that are derived from the code.

use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;

use clap::CommandFactory;

use super::command_line::Cli;
use crate::analysis::evaluate::Detail;
use crate::check::{FileReport, Grade};
use crate::construct::errata;
use crate::format::gallery::GALLERY;
use crate::format::{ReadOptions, Source};
use crate::lesson::Lesson;
use crate::limits::Budget;
use crate::machine::{Endmarkers, Machine};
use crate::testing::{chain, load};
use crate::tui::{KEYS, key_name, tables_of_actions};

/// Asserts that the text between `<!-- name -->` and `<!-- end -->` in a page equals `wanted`. If
/// `PPDA_WRITE_DOCS` is set, it writes `wanted` there instead.
fn holds(page: &str, name: &str, wanted: &str) {
    let path = format!("{}/docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path)
        .unwrap()
        .replace("\r\n", "\n");
    let mark = format!("<!-- {name} -->\n");
    let (before, rest) = text.split_once(&mark).unwrap();
    let (found, after) = rest.split_once("<!-- end -->").unwrap();
    if std::env::var_os("PPDA_WRITE_DOCS").is_some() {
        return std::fs::write(path, format!("{before}{mark}{wanted}<!-- end -->{after}")).unwrap();
    }
    assert!(
        found == wanted,
        "docs/{page} is out of date; run `PPDA_WRITE_DOCS=1 cargo test`"
    );
}

fn row(cells: &[&str]) -> String {
    let cells: Vec<String> = cells
        .iter()
        .map(|cell| {
            cell.replace('|', "\\|")
                .replace('*', "\\*")
                .replace('$', "\\$")
                .replace('~', "\\~")
        })
        .collect();
    format!("| {} |\n", cells.join(" | "))
}

fn table(headings: &[&str]) -> String {
    format!("\n{}{}|\n", row(headings), "|---".repeat(headings.len()))
}

fn options(command: &clap::Command) -> String {
    let mut out = table(&["argument", "meaning"]);
    for argument in command.get_arguments() {
        let value = argument
            .get_value_names()
            .map_or(argument.get_id().as_str().to_uppercase(), |names| {
                names[0].to_string()
            });
        let short = argument
            .get_short()
            .map(|short| format!("-{short}, "))
            .unwrap_or_default();
        let name = match argument.get_long() {
            Some(long) if argument.is_require_equals_set() => format!("--{long}[={value}]"),
            Some(long) if argument.get_action().takes_values() => {
                format!("{short}--{long} {value}")
            }
            Some(long) => format!("--{long}"),
            None => value,
        };
        let mut meaning = argument.get_help().unwrap().to_string();
        let choices: Vec<String> = argument
            .get_possible_values()
            .iter()
            .map(|choice| format!("`{}`", choice.get_name()))
            .collect();
        if argument.get_action().takes_values() && !choices.is_empty() {
            meaning += &format!(": {}", choices.join(", "));
        }
        for default in argument.get_default_values() {
            meaning += &format!(" [default: {}]", default.to_string_lossy());
        }
        out += &row(&[&format!("`{name}`"), &meaning]);
    }
    out
}

#[test]
fn the_manual_has_every_command_and_key() {
    let command = Cli::command();
    let mut commands = format!(
        "\n### `ppda`\n\nOpens the interface. \
         The last four options work with every command.\n{}",
        options(&command)
    );
    for own in command.get_subcommands() {
        _ = write!(
            commands,
            "\n### `ppda {}`\n\n{}.\n",
            own.get_name(),
            own.get_about().unwrap()
        );
        if own.get_arguments().next().is_some() {
            commands += &options(own);
        }
    }
    holds("commands.md", "commands", &(commands + "\n"));
    let mut keys = table(&["key", "does"]);
    keys.extend(
        KEYS.iter()
            .map(|(names, _, does)| row(&[&format!("`{names}`"), does])),
    );
    holds("commands.md", "keys", &(keys + "\n"));
    let mut actions = table(&["where", "actions"]);
    for (place, entries) in tables_of_actions() {
        let keyless = entries.iter().filter(|entry| key_name(entry.0).is_empty());
        let sentences = Vec::from_iter(keyless.map(|entry| format!("{}.", entry.2)));
        if !sentences.is_empty() {
            actions += &row(&[place, &sentences.join(" ")]);
        }
    }
    holds("commands.md", "actions", &(actions + "\n"));
}

#[test]
fn the_manual_has_every_erratum() {
    let mut out = String::new();
    for erratum in errata::ALL {
        let example = erratum.example().unwrap();
        _ = write!(
            out,
            "\n### {} (`{}`)\n\n{}\n{}",
            erratum.place,
            erratum.key,
            erratum.reason.replace('$', "\\$"),
            table(&["", "as printed", "as repaired"])
        );
        out += &row(&["rule", erratum.printed, erratum.repaired]);
        out += &row(&[
            &format!("on {}, {}", example.machine, example.quantity),
            &example.printed,
            &example.repaired,
        ]);
    }
    holds("errata.md", "errata", &(out + "\n"));
}

#[test]
fn the_manual_has_the_sizes_of_the_gallery() {
    let mut out = table(&[
        "machine",
        "given",
        "Proposition 1.4",
        "minimized",
        "`direct`",
        "the paper allows",
    ]);
    let sizes = |machine: &Machine| {
        let sizes = machine.sizes();
        format!("{} / {} / {}", sizes.states, sizes.stack, sizes.rules)
    };
    for (name, ..) in GALLERY {
        let given = load(name);
        let opening = match given.machine.endmarkers {
            Endmarkers::None => "1.3,",
            _ => "",
        };
        let cell = |steps: &str| {
            let chain = chain(name, &format!("{opening}{steps}"));
            match chain.obstacle {
                None => sizes(chain.last().machine()),
                Some(_) => "refused".into(),
            }
        };
        let proof = chain(name, &format!("{opening}1.4,minimize"));
        let [result, least, bound] = match proof.overall {
            None => ["refused".into(), String::new(), String::new()],
            Some((last, bound)) => {
                assert_eq!(proof.last().lemma.name, "minimize");
                [
                    sizes(proof.stages[last].machine()),
                    sizes(proof.last().machine()),
                    format!("{} / {}", bound.states, bound.stack),
                ]
            }
        };
        out += &row(&[
            name,
            &sizes(&given.machine),
            &result,
            &least,
            &cell("direct"),
            &bound,
        ]);
    }
    holds("constructions.md", "sizes", &(out + "\n"));
}

#[test]
fn the_files_and_tests_that_the_manual_names_exist() {
    let root = env!("CARGO_MANIFEST_DIR");
    let read = |path: &str| std::fs::read_to_string(format!("{root}/{path}")).unwrap();
    let page = read("docs/constructions.md");
    let tests = ["mod", "ours", "as_needed", "set_pops"]
        .map(|file| read(&format!("src/construct/tests/{file}.rs")))
        .concat();
    let named: Vec<&str> = page
        .lines()
        .filter(|line| line.contains(".rs`"))
        .flat_map(|line| line.split('`').skip(1).step_by(2))
        .collect();
    assert!(named.len() >= 20);
    for name in named.into_iter().filter(|name| name.contains(['_', '.'])) {
        let exists = ["src/construct/", ""]
            .iter()
            .any(|folder| Path::new(&format!("{root}/{folder}{name}")).exists());
        assert!(exists || tests.contains(&format!("fn {name}()")), "{name}");
    }
}

#[test]
fn the_examples_in_the_manual_load() {
    let example = |page: &'static str| {
        page.split("```yaml")
            .nth(1)
            .unwrap()
            .split("```")
            .next()
            .unwrap()
    };
    let machine = load(example(include_str!("../../docs/format.md")));
    let budget = Budget::default();
    assert_eq!(
        FileReport::of(&machine, Detail::Verdict, &budget)
            .unwrap()
            .grade(),
        Grade::Passed
    );
    let talk = Arc::new(Source::new(
        "talk",
        example(include_str!("../../docs/teaching.md")),
    ));
    assert_eq!(
        Lesson::load(&talk, None, ReadOptions::default(), &budget)
            .unwrap()
            .screens
            .len(),
        2
    );
}
