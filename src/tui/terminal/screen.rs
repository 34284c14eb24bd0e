//! Puts the terminal into raw, full-screen mode, and restores it on exit, on a panic or on a
//! signal.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;

use crate::tui::event::{Event, Key, KeyPress};

/// The size of the output buffer in bytes, chosen so that a frame reaches the terminal in one
/// write.
const FRAME_BUFFER: usize = 64 * 1024;
const STATUS_OF_A_PANIC: i32 = 101;

type Screen = ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>;

static TAKEN: AtomicBool = AtomicBool::new(false);

pub struct Terminal {
    pub screen: Screen,
    /// Set by SIGCONT, when the process resumes after a suspension in which the shell had the
    /// terminal.
    resumed: Arc<AtomicBool>,
}

impl Terminal {
    pub fn take() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            let _no_more_frames = io::stdout().lock();
            give_back();
            report(panic);
            std::process::exit(STATUS_OF_A_PANIC);
        }));
        #[cfg(unix)]
        give_back_on_signals()?;
        std::thread::spawn(end_with_the_terminal);
        let terminal = Self {
            screen: Self::blank()?,
            resumed: Arc::default(),
        };
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGCONT, terminal.resumed.clone())?;
        enter()?;
        Ok(terminal)
    }

    fn blank() -> io::Result<Screen> {
        let output = BufWriter::with_capacity(FRAME_BUFFER, io::stdout());
        ratatui::Terminal::new(CrosstermBackend::new(output))
    }

    /// Restores the terminal, runs `program`, and then takes the terminal over again.
    pub fn lend<T>(&mut self, program: impl FnOnce() -> T) -> io::Result<T> {
        give_back();
        let result = program();
        self.resumed.store(false, SeqCst);
        self.screen = Self::blank()?;
        enter()?;
        Ok(result)
    }

    /// Takes the terminal over again if the process has been suspended from outside and resumed.
    pub fn recover_from_stop(&mut self) -> io::Result<()> {
        if self.resumed.load(SeqCst) {
            self.lend(|| ())?;
        }
        Ok(())
    }

    /// Handles Ctrl-L (redraw) and Ctrl-Z (suspend). Returns whether the event was handled.
    pub fn handles(&mut self, event: &Event) -> io::Result<bool> {
        let Event::Key(KeyPress {
            key, control: true, ..
        }) = event
        else {
            return Ok(false);
        };
        match key {
            Key::Char('l') => {
                self.screen = Self::blank()?;
                execute!(io::stdout(), Clear(ClearType::All))?;
            }
            // Suspend the whole process group, as Ctrl-Z does outside raw mode.
            #[cfg(unix)]
            Key::Char('z') if can_be_resumed() => {
                use rustix::process::{Signal, kill_current_process_group};
                let resumed = self.resumed.clone();
                self.lend(|| {
                    kill_current_process_group(Signal::TSTP)?;
                    // Another thread handles the signal and stops the process a moment later, so
                    // wait here until the process has been resumed.
                    while !resumed.load(SeqCst) {
                        std::thread::sleep(Duration::from_millis(10));
                    }
                    io::Result::Ok(())
                })??;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        give_back();
    }
}

/// Waits until standard output is no longer a terminal, and then exits. A terminal can vanish
/// without a signal, and reading keys from it would then spin for ever.
fn end_with_the_terminal() {
    while io::stdout().is_terminal() {
        std::thread::sleep(Duration::from_millis(500));
    }
    std::process::exit(2);
}

fn enter() -> io::Result<()> {
    TAKEN.store(true, SeqCst);
    enable_raw_mode()?;
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        Clear(ClearType::All),
        EnableMouseCapture
    )?;
    // Ignore a failure: an old Windows console has no bracketed paste, and sends pasted text as
    // keys.
    _ = execute!(io::stdout(), EnableBracketedPaste);
    Ok(())
}

fn give_back() {
    if TAKEN.swap(false, SeqCst) {
        _ = execute!(io::stdout(), DisableBracketedPaste);
        _ = execute!(
            io::stdout(),
            DisableMouseCapture,
            LeaveAlternateScreen,
            cursor::Show
        );
        _ = disable_raw_mode();
    }
}

/// Restores the terminal before a signal ends or suspends the process. The signals are handled on a
/// separate thread, because reading keys from a terminal that has hung up may never return.
#[cfg(unix)]
fn give_back_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let is_lent = !TAKEN.load(SeqCst);
            if is_lent && [SIGINT, SIGQUIT].contains(&signal) {
                // While the editor has the terminal, these signals are meant for the editor.
                continue;
            }
            if signal == SIGTSTP && !can_be_resumed() {
                continue;
            }
            let _no_more_frames = io::stdout().lock();
            give_back();
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}

/// Returns whether a shell has started this process as a separate job. If not, nothing would resume
/// the process after a suspension.
#[cfg(unix)]
fn can_be_resumed() -> bool {
    use rustix::process::{getpgrp, getsid};
    getsid(None).is_ok_and(|session| session != getpgrp())
}
