//! The pages that the interface can lay over a view.

use crate::tui::keys::{self, Binding, View};
use crate::tui::overlay::Page;
use crate::tui::theme::Look;
use crate::tui::views::{MachineView, Shared};
use crate::tui::widgets::page::Block;
use crate::tui::workspace::Workspace;

fn reading(view: View) -> &'static str {
    match view {
        View::Machine => {
            "A rule reads: in state `from`, reading `read` with `top` on the stack, go to `to`, with probability p. On an arrow the top is left out where it makes no difference. ▷ is the start, a double border accepts, and ✗ rejects."
        }
        View::Construct => {
            "Each stage builds a new machine from the one before it. In the bar at the top, M is the given machine; in the text, it is the one that the lemma starts from. ¢ and $ mark the ends of the tape, and a λ-move reads nothing. δ(q, σ, a | p, w) is the probability of going from q to p, reading σ and replacing the top a by w, top first. σ is a symbol, and ξ a symbol or λ. ℓ is the total probability of a row's λ-moves. ◆ marks where the selected rule comes from, or what it became. The table at the foot counts the states n, the stack symbols m, the longest word e that a rule writes, and |Q||Γ^≤e|: the pairs of a state and such a word."
        }
        View::Run => {
            "The stack has its top uppermost. Past the given machine there are two: the right one runs, and the left shows the configuration that it stands for. Cells with the same number and colour correspond, and a held cell is kept in the right machine's state. + was just pushed, and − popped."
        }
        View::Compare => {
            "Every cell is computed on its own machine. The last row checks all inputs up to a length at once: ✓ equal, ≠ different, ? unsettled, where only bounds are known. ε is 1 minus the probability of the verdict."
        }
        View::Lesson => "Figures in colour are computed from the example as the screen is drawn.",
    }
}

pub fn help(view: View, look: Look) -> Page {
    let entries = |own: Option<View>| {
        keys::BINDINGS
            .iter()
            .filter(move |binding| binding.view == own)
            .map(|Binding { label, help, .. }| Block::Entry((*label).into(), (*help).into()))
    };
    let mut blocks = vec![Block::Text(reading(view).into())];
    blocks.extend(look.ascii.then(|| Block::Text("In ASCII, λ is lambda, ¢ is the left endmarker, and a Greek letter is its Latin one: delta is δ, sigma σ, and xi ξ.".into())));
    blocks.extend(
        [Block::Heading(format!("Keys in {}", view.name()))]
            .into_iter()
            .chain(entries(Some(view))),
    );
    blocks.extend(
        [Block::Heading("Keys everywhere".into())]
            .into_iter()
            .chain(entries(None)),
    );
    Page::new("Help", blocks)
}

pub fn trouble(workspace: &Workspace) -> Page {
    match (
        &workspace.rejection,
        workspace
            .scene()
            .and_then(|scene| scene.chain.obstacle_text()),
    ) {
        (Some(rejection), _) => Page::new(
            "The file does not load",
            vec![Block::Errors(rejection.clone())],
        ),
        (None, Some(obstacle)) => Page::new(
            "The chain ends here",
            vec![
                Block::Text(obstacle),
                Block::Heading("t chooses other steps, and e edits the file.".into()),
            ],
        ),
        (None, None) => Page::new(
            "All is well",
            vec![Block::Text(
                "The file loads, and no step has refused it.".into(),
            )],
        ),
    }
}

/// Whatever the view has had to shorten.
pub fn details(view: &dyn MachineView, shared: Shared) -> Page {
    let (mut blocks, scene) = (view.details(shared), shared.scene);
    if let Some((stage, id)) = view.rule(shared) {
        let scene = scene.at(stage);
        blocks.extend([
            Block::Heading(format!(
                "Rule {}",
                scene.machine().rule_text(scene.machine().rule(id))
            )),
            Block::Number("p".into(), scene.machine().rule(id).p.clone()),
        ]);
        blocks
            .extend((stage > 0).then(|| Block::Entry("made as".into(), scene.arithmetic(id, 200))));
        blocks.extend(scene.chain.trace(stage, id).skip(1).map(|(stage, id)| {
            Block::Entry(
                format!("from {}", scene.at(stage).stage().label()),
                scene.at(stage).narrator().cite(id),
            )
        }));
        blocks.extend(
            scene
                .meanings(id)
                .into_iter()
                .map(|meaning| Block::Entry("name".into(), meaning)),
        );
    }
    for scene in [scene.before(), scene.whole()]
        .into_iter()
        .skip(usize::from(scene.index == 0))
    {
        let outcome = scene.outcome(shared.jobs).map_or_else(
            |missing| Block::Text(missing.to_string()),
            |outcome| Block::Outcome((*outcome).clone()),
        );
        blocks.extend([
            Block::Heading(format!(
                "{}, on {}",
                scene.stage().name(),
                scene.input_text()
            )),
            outcome,
        ]);
    }
    blocks.extend(
        Some(scene.chain.loaded.machine.description.trim())
            .filter(|about| !about.is_empty())
            .into_iter()
            .flat_map(|about| {
                [
                    Block::Heading("About the machine".into()),
                    Block::Text(about.into()),
                ]
            }),
    );
    Page::new("In full", blocks)
}
