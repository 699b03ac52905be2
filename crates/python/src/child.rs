//! The machine's own Python, as a child process.

use std::env;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{self, Command, Stdio};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::Duration;

use crate::interpreter::{BOOT, Interpreter, Stop, modules};

const VARIABLE: &str = "CORESCOPE_PYTHON";
/// A container may be slow to start.
const START: Duration = Duration::from_secs(60);
/// The driver interrupts a call well before this, unless the call cannot be interrupted.
const ANSWER: Duration = Duration::from_secs(4);

pub struct Child {
    process: process::Child,
    requests: Sender<String>,
    answers: Receiver<String>,
}

impl Child {
    pub fn start() -> Result<Self, Stop> {
        let command = env::var(VARIABLE).ok().filter(|it| !it.trim().is_empty());
        let command = command.unwrap_or("python3".into());
        let missing = |cause: String| {
            Stop::Missing(format!(
                "a protocol of your own needs Python 3.9 or later, and \"{command}\" {cause}. \
                 Install it from https://www.python.org/downloads/, or set {VARIABLE} to its path"
            ))
        };
        let words = if Path::new(&command).is_file() { None } else { shlex::split(&command) };
        let words = words.filter(|words| !words.is_empty()).unwrap_or(vec![command.clone()]);
        let main = "install(sys.stdin.buffer.readline().decode())\nsys.modules['child'].serve()";
        let process = Command::new(&words[0])
            .args(&words[1..])
            .args(["-S", "-c", &format!("{BOOT}\n{main}")])
            .env("PYTHONHASHSEED", "0")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(|error| missing(format!("cannot be run: {error}")))?;
        let mut child = Self::around(process);
        match child.wait_for(&modules(), START).as_deref() {
            Ok("ready") => Ok(child),
            _ => Err(missing("did not start as such".into())),
        }
    }

    /// Threads do the reading and writing, so that a Python that hangs cannot hang the command.
    fn around(mut process: process::Child) -> Self {
        let (mut input, output) =
            process.stdin.take().zip(process.stdout.take()).expect("both are piped");
        let ((requests, outgoing), (incoming, answers)) = (channel::<String>(), channel());
        thread::spawn(move || {
            outgoing.iter().try_for_each(|line| input.write_all(line.as_bytes()))
        });
        let mut lines = BufReader::new(output).lines().map_while(Result::ok);
        thread::spawn(move || lines.try_for_each(|line| incoming.send(line)));
        Self { process, requests, answers }
    }

    fn wait_for(&mut self, request: &str, patience: Duration) -> Result<String, Stop> {
        self.requests.send(format!("{request}\n")).ok();
        self.answers.recv_timeout(patience).map_err(|_| {
            // A late answer must not be taken for that of the next request.
            self.process.kill().ok();
            Stop::Ended
        })
    }
}

impl Interpreter for Child {
    fn exchange(&mut self, request: &str) -> Result<String, Stop> {
        self.wait_for(request, ANSWER)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
