//! Reading an input file within the time limit, and telling the user how it was read.

use crate::account;
use crate::failure::{Failure, Outcome, Refusal, print_message};
use crate::files::load;
use crate::input::Input;
use crate::output::is_stream;
use ladder_knapsack::{Capacity, Error, Method, Preview, ReadOptions, Reading};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// The greatest size of a file that gets `SMALL_FILE_GRACE`.
const SMALL_FILE_BYTES: usize = 1 << 20;
/// The time allowed for reading a small file even if the time limit is shorter, so that even
/// `--time-limit 0` can end with a selection and a bound. Only an archive that inflates greatly
/// needs more.
const SMALL_FILE_GRACE: Duration = Duration::from_secs(2);
/// The reading thread's stack in bytes: as much as the main thread usually has.
const READER_STACK_BYTES: usize = 8 << 20;

/// One of the library's readers, such as `preview` or `read_demand`.
pub type Reader<T> = fn(&[u8], &ReadOptions) -> (Preview, Result<T, Error>);

/// The time limit of a whole subcommand, reading included.
#[derive(Clone, Copy)]
pub struct Deadline {
    began: Instant,
    limit: Option<Duration>,
    /// The method to name if a stop is reported as JSON. With `None` it is reported in words.
    json_method: Option<Method>,
}

impl Deadline {
    /// Starts the clock. With no limit, the deadline never comes.
    pub fn after(limit: Option<Duration>) -> Self {
        Self {
            began: Instant::now(),
            limit,
            json_method: None,
        }
    }

    /// Chooses how to report a deadline that passes during the reading: with `json`, as a stopped
    /// `Solution` of `method`, and otherwise in words.
    pub fn reported_as(self, json: bool, method: Option<Method>) -> Self {
        let method = method.filter(|&method| method != Method::Auto);
        Self {
            json_method: json.then(|| method.unwrap_or_default()),
            ..self
        }
    }

    /// The time that is left, if there is a limit.
    pub fn left(self) -> Option<Duration> {
        self.limit
            .map(|limit| limit.saturating_sub(self.began.elapsed()))
    }

    /// The failure to report when the deadline passes during the reading.
    fn out_of_time(self) -> Failure {
        Failure::OutOfTime(match self.json_method {
            Some(method) => serde_json::json!({
                "status": "stopped", "method": method, "steps": null, "warnings": []
            })
            .to_string(),
            None => "Stopped before the file was read. Give a longer --time-limit.".into(),
        })
    }
}

/// Reads the problem in the input file, as its flags say.
pub fn read_problem(input: &Input, deadline: Deadline) -> Outcome<Reading> {
    let mut options = with_file_name(input.options(), &input.file);
    if let Some(capacity) = &input.capacity {
        options = options.capacity(capacity.clone());
    }
    if let Some(path) = &input.capacity_file {
        options = options.capacity(Capacity::read(&load(path)?)?);
    }
    let bytes = load(&input.file)?;
    read_with(
        deadline,
        bytes,
        options,
        input.explain,
        "",
        ladder_knapsack::preview,
    )
}

/// Adds the file's name to the options, unless the file is standard input.
pub fn with_file_name(options: ReadOptions, path: &Path) -> ReadOptions {
    if is_stream(path) {
        options
    } else {
        options.name(path.to_string_lossy())
    }
}

/// Runs a reader until the deadline, and prints to standard error how it read the file.
///
/// `error_prefix` is empty for the subcommand's main file. For a second file it is put before any
/// error, as in `In the list of shifts: `.
pub fn read_with<T: Send + 'static>(
    deadline: Deadline,
    bytes: Vec<u8>,
    options: ReadOptions,
    explain: bool,
    error_prefix: &str,
    reader: Reader<T>,
) -> Outcome<T> {
    let (preview, result) = match deadline.left() {
        None => reader(&bytes, &options),
        Some(left) => {
            let timeout = if bytes.len() <= SMALL_FILE_BYTES {
                left.max(SMALL_FILE_GRACE)
            } else {
                left
            };
            run_with_timeout(timeout, move || reader(&bytes, &options))?
                .ok_or_else(|| deadline.out_of_time())?
        }
    };
    for (kind, line) in account::lines(&preview, explain) {
        print_message(kind, &line);
    }
    result.map_err(|error| {
        if !error_prefix.is_empty() {
            // Most reading flags apply to the main file only, so no command can be suggested for a
            // second file.
            let message = account::error_with_flags(&error, &preview.answers);
            return Failure::Message(format!("{error_prefix}{message}"));
        }
        Failure::Refused(Box::new(Refusal { error, preview }))
    })
}

/// The result of some work, or `None` if it takes longer than `timeout`. The readers cannot be
/// interrupted, so the work runs on a thread of its own, which ends with the program.
fn run_with_timeout<T: Send + 'static>(
    timeout: Duration,
    work: impl FnOnce() -> T + Send + 'static,
) -> Outcome<Option<T>> {
    let unreadable = || Failure::Message("The file could not be read.".into());
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new()
        .stack_size(READER_STACK_BYTES)
        .spawn(move || drop(sender.send(work())))
        .map_err(|_| unreadable())?;
    match receiver.recv_timeout(timeout) {
        Ok(result) => Ok(Some(result)),
        Err(RecvTimeoutError::Timeout) => Ok(None),
        Err(RecvTimeoutError::Disconnected) => Err(unreadable()),
    }
}
