//! Imports go one way: down the layers of `docs/architecture.md`, and in a circle only among the
//! files of one folder.

mod graph;
mod tokens;

use std::fs::read_to_string;

use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;

use crate::support::root;
use graph::Graph;

fn our_graph() -> Graph {
    graph::of(&|name| {
        let path = root().join("src").join(name);
        let text = read_to_string(path.with_extension("rs"));
        text.or_else(|_| read_to_string(path.join("mod.rs")))
            .unwrap()
    })
}

/// A layer may import from those before it.
fn wrong_way(graph: &Graph, layers: &[&str]) -> Vec<String> {
    let depth = |module: &str| {
        layers
            .iter()
            .position(|&layer| module.split("::").next() == Some(layer))
    };
    let mut faults = Vec::new();
    for (module, imports) in graph.iter().filter(|(module, _)| !module.is_empty()) {
        assert!(depth(module).is_some(), "{module} is in no layer");
        for imported in imports {
            if depth(imported) > depth(module) {
                faults.push(format!("{module} imports {imported}"));
            }
        }
    }
    faults
}

/// Each group of files that all lead to one another, as the imports among them.
fn circles(graph: &Graph) -> Vec<Vec<String>> {
    let modules: Vec<&String> = graph.keys().collect();
    let index = |module| modules.binary_search(&module).unwrap() as u32;
    let mut arrows = Vec::new();
    for (module, imports) in graph {
        arrows.extend(
            imports
                .iter()
                .map(|imported| (index(module), index(imported))),
        );
    }
    let mut circles = Vec::new();
    for group in tarjan_scc(&DiGraph::<(), ()>::from_edges(arrows)) {
        let members: Vec<&String> = group.iter().map(|node| modules[node.index()]).collect();
        let mut imports = Vec::new();
        for &module in &members {
            for imported in graph[module].iter().filter(|other| members.contains(other)) {
                imports.push(format!("{module} imports {imported}"));
            }
        }
        if !imports.is_empty() {
            imports.sort();
            circles.push(imports);
        }
    }
    circles
}

#[test]
fn imports_go_the_way_that_the_manual_says() {
    let page = include_str!("../../../docs/architecture.md");
    let opening = page.split("## ").next().unwrap();
    let layers: Vec<&str> = opening
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next())
        .collect();
    let graph = our_graph();
    assert!(graph["cli::check::text"].contains("check::report"));
    let faults = wrong_way(&graph, &layers);
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_circle_of_imports_leaves_its_folder() {
    let folder = |module: &str| {
        module
            .rsplit_once("::")
            .map(|(parent, _)| parent.to_owned())
    };
    let mut circles = circles(&our_graph());
    circles.retain(|imports| {
        let mut pairs = imports
            .iter()
            .filter_map(|line| line.split_once(" imports "));
        pairs.any(|(module, imported)| folder(module) != folder(imported))
    });
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn no_view_imports_another() {
    let view_of = |module: &str| {
        Some(
            module
                .strip_prefix("tui::views::")?
                .split("::")
                .next()?
                .to_owned(),
        )
    };
    for (module, imports) in our_graph() {
        for imported in imports
            .iter()
            .filter(|imported| *imported != "tui::views::navigation")
        {
            if let (Some(own), Some(other)) = (view_of(&module), view_of(imported)) {
                assert_eq!(own, other, "{module} imports {imported}");
            }
        }
    }
}

/// A crate in which `high` uses `low::b`, which uses `low::a`, which has this text.
fn toy(text_of_a: &str) -> Graph {
    graph::of(&|name| {
        let text = match name {
            "lib" => "mod low; mod high; pub use high::Top;",
            "high" => "use crate::low::B; pub struct Top(B);",
            "low" => "mod a; mod b; pub use a::A; pub use b::B; pub struct Shared;",
            "low/b" => "use super::A; pub struct B(A);",
            _ => text_of_a,
        };
        text.to_owned()
    })
}

#[test]
fn an_import_from_a_later_layer_is_seen_in_every_spelling() {
    for text in [
        "use crate::high::Top;",
        "use crate::{low::{A as Own}, high::{self, Top}};",
        "use crate::{high as other}; fn f(_: other::Top) {}",
        "use super::super::high::*;",
        "use crate::Top;",
        "const QUOTE: char = '\"'; fn f<'a>(_: &'a crate::high::Top) {}",
    ] {
        let faults = wrong_way(&toy(text), &["low", "high"]);
        assert_eq!(faults, ["low::a imports high"], "{text}");
    }
}

#[test]
fn a_circle_is_seen_through_a_re_export_and_through_a_parent() {
    assert_eq!(
        circles(&toy("use super::B;")),
        [["low::a imports low::b", "low::b imports low::a"]]
    );
    let through_parent = circles(&toy("use super::Shared;"));
    assert!(through_parent[0].contains(&"low::a imports low".to_owned()));
}

#[test]
fn comments_strings_and_tests_import_nothing() {
    let graph = toy("// use crate::Top;
        const TEXT: [&str; 2] = [\"\\\" crate::Top\", r#\"\" super::B\"#];
        #[cfg(test)] mod tests { fn f() {} use super::super::B; }");
    assert!(graph["low::a"].is_empty());
}
