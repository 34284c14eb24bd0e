//! What each action does, and what views may ask for.

use std::time::Instant;

use super::desk::Desk;
use super::questions::Purpose;
use super::{App, BEATS, Overlay, pages};
use crate::lesson::Panel;
use crate::tui::keys::{Action, View};
use crate::tui::overlay::Page;
use crate::tui::scene::Scene;
use crate::tui::views::Request;
use crate::tui::widgets::page::Block;
use crate::tui::workspace::Workspace;

impl App {
    pub(super) fn show(&mut self, view: View) {
        if view == View::Lesson
            && let Some(own) = self.set_aside.take()
        {
            self.desk = own;
        }
        if view == View::Construct && !self.desk.staged {
            self.desk.go_to(1);
        }
        self.desk.views.run.halt();
        self.early.clear();
        (self.view, self.beat, self.desk.zoom) = (view, None, false);
    }

    pub fn act(&mut self, action: Action) {
        let scene = self.desk.workspace.scene();
        match action {
            Action::Quit => self.done = true,
            Action::Show(view) => {
                self.desk.traced.clear();
                self.show(view);
            }
            Action::Help => self.open(pages::help(self.view, self.look)),
            Action::Open => self.ask(Purpose::Open),
            Action::Escape => self.escape(),
            _ if self.view == View::Lesson && self.talk.is_none() => self.early.push(action),
            Action::Play => {
                self.pass_on(action);
                self.beat = self.beat.is_none().then(Instant::now);
            }
            Action::Faster | Action::Slower => {
                self.speed = if action == Action::Faster {
                    (self.speed + 1).min(BEATS.len() - 1)
                } else {
                    self.speed.saturating_sub(1)
                };
                self.notice = Some(format!("Speed {} of {}", self.speed + 1, BEATS.len()));
            }
            Action::Contents => self.ask(Purpose::Contents),
            Action::Enter if self.view == View::Lesson => self.open_example(),
            Action::Edit
            | Action::Input
            | Action::Steps
            | Action::Write
            | Action::Export
            | Action::NextStage
                if self.view == View::Lesson =>
            {
                self.say(
                    "That key works in the other views. Enter opens this screen's example there.",
                );
            }
            Action::Reload if self.view == View::Lesson => {
                if let Some(file) = &mut self.lesson_file {
                    file.reload(&self.jobs);
                }
            }
            Action::Trouble if self.view == View::Lesson => {
                if let Some(rejection) = self.lesson_rejection() {
                    self.open(Page::new(
                        "The lesson does not load",
                        vec![Block::Errors(rejection.clone())],
                    ));
                }
            }
            _ if self.view == View::Lesson => self.pass_on(action),
            Action::Edit => self.edit(),
            Action::Reload => {
                self.jobs.forget();
                self.desk.workspace.reload(&self.jobs);
            }
            Action::Trouble => self.grant(Some(Request::Trouble)),
            _ if self.desk.shows_errors(self.view) => {
                if !self.desk.errors.act(action) {
                    self.say("The file has errors. e edits it, and o opens another.");
                }
            }
            _ => scene
                .into_iter()
                .for_each(|scene| self.act_on_machine(action, &scene)),
        }
    }

    fn act_on_machine(&mut self, action: Action, scene: &Scene) {
        let stage = self.desk.workspace.stage;
        match action {
            Action::NextStage if scene.is_last() && scene.chain.obstacle.is_some() => {
                self.grant(Some(Request::Trouble))
            }
            Action::NextStage => self.desk.go_to(stage.saturating_add(1)),
            Action::PreviousStage => self.desk.go_to(stage.saturating_sub(1)),
            Action::Stage(stage) => self.desk.go_to(stage),
            Action::Input => self.ask(Purpose::Input),
            Action::Steps => self.ask(Purpose::Steps),
            Action::Write => self.ask(Purpose::Path(crate::export::Format::Yaml)),
            Action::Export => self.ask(Purpose::Format),
            Action::Family => self.ask(Purpose::Family),
            Action::Length => self.ask(Purpose::Length),
            Action::Versus if self.desk.views.compare.other.take().is_none() => {
                self.ask(Purpose::Versus)
            }
            Action::Breakpoint if self.view == View::Run => self.ask(Purpose::Breakpoint),
            Action::Filter if matches!(self.view, View::Machine | View::Construct) => {
                self.pass_on(action);
                self.ask(Purpose::Filter);
            }
            Action::Zoom => self.desk.zoom ^= true,
            Action::Details => self
                .desk
                .with_view(self.view, &self.jobs, |view, shared| {
                    pages::details(view, shared)
                })
                .into_iter()
                .for_each(|page| self.open(page)),
            Action::Back | Action::Forward => {
                self.beat = None;
                self.pass_on(action);
            }
            _ => self.pass_on(action),
        }
    }

    pub(super) fn pass_on(&mut self, action: Action) {
        self.animated = Instant::now();
        let request = match &mut self.talk {
            Some(talk) if self.view == View::Lesson => talk.act(action, &self.jobs),
            _ => self
                .desk
                .with_view(self.view, &self.jobs, |view, shared| {
                    view.act(action, shared)
                })
                .flatten(),
        };
        self.grant(request);
    }

    pub(super) fn grant(&mut self, request: Option<Request>) {
        match request {
            None => {}
            Some(Request::Say(text)) => self.say(text),
            Some(Request::Pause) => self.beat = None,
            Some(Request::Stage(stage)) => self.desk.go_to(stage),
            Some(Request::Page(title, blocks)) => self.open(Page::new(title, blocks)),
            Some(Request::Trouble) => self.open(pages::trouble(&self.desk.workspace)),
            Some(Request::Toggle(breakpoint)) => {
                let set = self.desk.breakpoints.toggle(&breakpoint);
                self.say(format!(
                    "{} {breakpoint}",
                    if set {
                        "In Run, c continues to"
                    } else {
                        "No breakpoint on"
                    }
                ));
            }
            Some(Request::Rule(stage, rule)) => {
                self.desk.traced.push((
                    self.view,
                    self.desk.workspace.stage,
                    self.desk.views.construct.clone(),
                ));
                self.desk.filter.clear();
                let part = self.desk.with_views(&self.jobs, |views, shared| {
                    views.machine.select(rule);
                    views.construct.select(&shared.scene.at(stage), rule)
                });
                self.desk.workspace.go_to(part.unwrap_or(stage));
                self.say(if stage == 0 {
                    "This is the rule in your file. e edits it, and Esc goes back."
                } else {
                    "This case made the selected rule. Enter follows it further back; Esc returns."
                });
                self.show(if stage == 0 {
                    View::Machine
                } else {
                    View::Construct
                });
            }
            Some(Request::Run { stage, word, moves }) => {
                self.desk.workspace.go_to(stage);
                self.desk.workspace.set_word(word);
                self.show(View::Run);
                self.desk.with_views(&self.jobs, |views, shared| {
                    views.run.open(&shared.scene.whole(), moves)
                });
            }
        }
    }

    fn open(&mut self, page: Page) {
        (self.overlay, self.beat) = (Some(Overlay::Page(page)), None);
    }

    /// Undoes one thing at a time, the most pressing first.
    fn escape(&mut self) {
        if self.desk.views.run.halt() | self.jobs.cancel() {
            self.say("Cancelled. R takes the work up again.");
        } else if self.beat.is_some() || self.desk.zoom {
            (self.beat, self.desk.zoom) = (None, false);
        } else if !self.desk.filter.is_empty() {
            self.desk.filter.clear();
        } else if let Some((view, stage, construct)) = self.desk.traced.pop() {
            self.desk.workspace.go_to(stage);
            (self.desk.views.construct, self.view) = (construct, view);
        } else if self.set_aside.is_some() {
            self.show(View::Lesson);
        }
    }

    fn open_example(&mut self) {
        let Some((talk, scene)) = self
            .talk
            .as_ref()
            .and_then(|talk| Some((talk, talk.scene.as_ref()?)))
        else {
            return;
        };
        let Some(example) = &talk.screen().example else {
            return;
        };
        let mut desk = Desk::new(Workspace::showing(
            example.origin.clone(),
            self.desk.workspace.options,
            &example.steps,
            scene,
        ));
        if example.steps.is_empty() {
            desk.workspace.rebuild(&self.jobs);
        }
        desk.staged = example.stage > 0;
        desk.views.construct.show(scene, example.case);
        let view = match example.panel {
            Panel::Case => View::Construct,
            Panel::Rules if example.stage > 0 => View::Construct,
            Panel::Diagram | Panel::Rules => View::Machine,
            Panel::Run => View::Run,
            Panel::Table | Panel::Sizes => View::Compare,
        };
        self.set_aside = Some(std::mem::replace(&mut self.desk, desk));
        self.show(view);
    }
}
