//! Which file of a crate uses what which other file defines.

use std::collections::{BTreeMap, BTreeSet};

use super::tokens::{self, is_word};

/// Such as `["format", "yaml"]`. That of the crate itself is empty.
type Path = Vec<String>;

/// For each module, as `format::yaml`, those that define what it names.
pub type Graph = BTreeMap<String, BTreeSet<String>>;

#[derive(Default)]
struct Module {
    /// The names that `use` brings in.
    bindings: BTreeMap<String, Path>,
    /// Every path that is written, in a `use` or in code.
    paths: Vec<Path>,
}

enum Target {
    Module(Path),
    ItemIn(Path),
}

#[derive(Default)]
struct Crate {
    modules: BTreeMap<Path, Module>,
}

/// `source` gives the text of a module's file, by a name such as `format/yaml`, or `lib`.
pub fn of(source: &dyn Fn(&str) -> String) -> Graph {
    let mut all = Crate::default();
    all.read(Path::new(), source);
    let mut graph = Graph::new();
    for (own, module) in &all.modules {
        let used = graph.entry(own.join("::")).or_default();
        for path in &module.paths {
            // A module's name alone uses nothing yet. The paths that begin with it do.
            if let Some(Target::ItemIn(other)) = all.resolve(own, path)
                && other != *own
            {
                used.insert(other.join("::"));
            }
        }
    }
    graph
}

fn extended(path: &[String], name: &str) -> Path {
    [path, &[name.to_owned()]].concat()
}

impl Crate {
    fn read(&mut self, own: Path, source: &dyn Fn(&str) -> String) {
        let text = source(&if own.is_empty() {
            "lib".to_owned()
        } else {
            own.join("/")
        });
        let tokens = tokens::of(&text);
        let mut module = Module::default();
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            rest = match rest {
                ["mod", name, ";", after @ ..] => {
                    self.read(extended(&own, name), source);
                    after
                }
                ["use", after @ ..] => module.read_use(Path::new(), after),
                [first, "::", ..] if is_word(first) => {
                    let (path, after) = read_path(Path::new(), rest);
                    module.paths.push(path);
                    after
                }
                _ => &rest[1..],
            };
        }
        self.modules.insert(own, module);
    }

    /// Follows re-exports to the end. `None` for what another crate defines.
    fn resolve(&self, own: &Path, path: &[String]) -> Option<Target> {
        let mut here = own.clone();
        for (index, name) in path.iter().enumerate() {
            let child = extended(&here, name);
            let binding = self.modules[&here]
                .bindings
                .get(name)
                .filter(|bound| *bound != path);
            // With `mod load` and `pub use load::load`, the name is the module only before `::`.
            let is_function = index + 1 == path.len() && binding.is_some();
            here = match name.as_str() {
                "crate" => Path::new(),
                "self" => here,
                "super" => here.split_last()?.1.to_vec(),
                _ if self.modules.contains_key(&child) && !is_function => child,
                _ => match binding {
                    Some(bound) if bound[0] != *name || self.modules.contains_key(&child) => {
                        match self.resolve(&here, bound)? {
                            Target::Module(module) => module,
                            item => return Some(item),
                        }
                    }
                    None if index > 0 => return Some(Target::ItemIn(here)),
                    _ => return None,
                },
            };
        }
        Some(Target::Module(here))
    }
}

impl Module {
    /// Reads `a::{b, c as d}` after the prefix, and returns the tokens that follow.
    fn read_use<'t>(&mut self, prefix: Path, tokens: &'t [&'t str]) -> &'t [&'t str] {
        let (mut path, mut rest) = read_path(prefix, tokens);
        if let ["{", inside @ ..] = rest {
            rest = inside;
            while rest[0] != "}" {
                rest = self.read_use(path.clone(), rest);
                rest = rest.strip_prefix(&[","]).unwrap_or(rest);
            }
            return &rest[1..];
        }
        path.pop_if(|last| last == "self");
        let mut name = path.last().cloned().unwrap_or_default();
        if let ["as", alias, after @ ..] = rest {
            name = alias.to_string();
            rest = after;
        }
        self.bindings.insert(name, path.clone());
        self.paths.push(path);
        rest
    }
}

fn read_path<'t>(mut path: Path, mut tokens: &'t [&'t str]) -> (Path, &'t [&'t str]) {
    while is_word(tokens[0]) || tokens[0] == "*" {
        path.push(tokens[0].to_owned());
        if tokens[1] != "::" {
            return (path, &tokens[1..]);
        }
        tokens = &tokens[2..];
    }
    (path, tokens)
}
