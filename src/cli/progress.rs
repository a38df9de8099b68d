//! A progress line on standard error, and Ctrl-C as a request for the best answer so far.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::analysis::{Control, Progress};
use crate::graph::Side;

/// Work that ends sooner than this shows no line.
const SHOWN_AFTER: Duration = Duration::from_millis(300);

/// Shows progress while it lives, if standard error is a terminal.
pub(super) struct Watch {
    pub control: Control,
    bar: Arc<OnceLock<ProgressBar>>,
}

impl Watch {
    /// The first interrupt cancels `control`; a second one ends the program.
    pub fn new(control: Control) -> std::io::Result<Self> {
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register_conditional_default(signal, control.cancel_flag())?;
            signal_hook::flag::register(signal, control.cancel_flag())?;
        }
        let (bar, start) = (Arc::new(OnceLock::new()), Instant::now());
        let shared = Arc::clone(&bar);
        let control = control.with_progress(move |progress| {
            if start.elapsed() >= SHOWN_AFTER {
                shared
                    .get_or_init(|| spinner(start))
                    .set_message(describe(&progress));
            }
        });
        Ok(Self { control, bar })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }
}

fn spinner(start: Instant) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed:>3} {wide_msg}")
        .expect("the template is well formed");
    let bar = ProgressBar::new_spinner()
        .with_style(style.tick_chars(r"|/-\ "))
        .with_elapsed(start.elapsed());
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}

fn describe(progress: &Progress) -> String {
    let show = |bound: Option<f64>, side: Side| bound.map(|x| side.write(x, 6));
    let range = match (
        show(progress.lower, Side::Down),
        show(progress.upper, Side::Up),
    ) {
        (Some(lower), Some(upper)) => format!(", between {lower} and {upper}"),
        (Some(lower), None) => format!(", at least {lower}"),
        (None, Some(upper)) => format!(", at most {upper}"),
        (None, None) => String::new(),
    };
    format!(
        "{}: {} {}{range}",
        progress.task, progress.done, progress.unit
    )
}
