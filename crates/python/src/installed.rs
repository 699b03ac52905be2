//! Which Python the command runs: the one that the user names, or else the newest on this machine.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::{env, fmt, fs, thread};

use itertools::Itertools;

pub(crate) const VARIABLE: &str = "CORESCOPE_PYTHON";

/// A release of Python, such as 3.14.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    major: u32,
    minor: u32,
}

impl Version {
    /// The oldest that the driver runs on.
    pub const LEAST: Self = Self { major: 3, minor: 9 };
    /// That of the Pyodide in web/python/package.json.
    pub const OF_PAGE: Self = Self { major: 3, minor: 14 };

    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (major, minor) = text.split_once('.')?;
        Some(Self { major: major.parse().ok()?, minor: minor.parse().ok()? })
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.major, self.minor)
    }
}

/// The command line in the environment variable, as words. It may be a sandbox that ends in a Python.
pub(crate) fn named() -> Option<Vec<String>> {
    let command = env::var(VARIABLE).ok().filter(|it| !it.trim().is_empty())?;
    let words = if Path::new(&command).is_file() { None } else { shlex::split(&command) };
    Some(words.filter(|words| !words.is_empty()).unwrap_or(vec![command]))
}

/// A Python that has answered.
#[derive(Clone, Debug)]
pub(crate) struct Installed {
    pub version: Version,
    /// Its own program. Starting that is faster than going through a launcher again.
    pub path: String,
}

pub(crate) fn newest() -> Option<&'static Installed> {
    static NEWEST: OnceLock<Option<Installed>> = OnceLock::new();
    NEWEST.get_or_init(find_newest).as_ref()
}

/// The usual Python, unless the path has a newer one under a name such as python3.14. A name is no
/// proof: pyenv, for one, has names for Pythons that it refuses to start. So each is asked, and side
/// by side, since such a launcher is slow.
fn find_newest() -> Option<Installed> {
    let launchers: &[(&str, &[&str])] = if cfg!(windows) {
        &[("py", &["-3"]), ("python", &[]), ("python3", &[])]
    } else {
        &[("python3", &[]), ("python", &[])]
    };
    let usual =
        launchers.iter().find_map(|(program, flags)| ask(Command::new(program).args(*flags)));
    let is_newer = |version| usual.as_ref().is_none_or(|usual| version > usual.version);
    let newer = numbered().filter(|(version, _)| is_newer(*version)).map(|(_, path)| path);
    let newer: Vec<Installed> = thread::scope(|scope| {
        let asking = newer.map(|path| scope.spawn(|| ask(&mut Command::new(path)))).collect_vec();
        asking.into_iter().filter_map(|asking| asking.join().ok().flatten()).collect()
    });
    // Of equals the last is taken, so the order is reversed for the first on the path to win.
    usual.into_iter().chain(newer).rev().max_by_key(|it| it.version)
}

/// The programs on the path that have names such as python3.13, each with the version in its name.
fn numbered() -> impl Iterator<Item = (Version, PathBuf)> {
    let folders = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect_vec();
    let entries = folders.into_iter().unique().filter_map(|it| fs::read_dir(it).ok()).flatten();
    entries.flatten().filter_map(|entry| {
        let name = entry.file_name().into_string().ok()?;
        let version = Version::parse(name.strip_prefix("python")?.trim_end_matches(".exe"))?;
        Some((version, entry.path()))
    })
}

fn ask(python: &mut Command) -> Option<Installed> {
    let question = "import sys; getattr(sys.stdout, 'buffer', sys.stdout).write(\
                    ('%d.%d ' % sys.version_info[:2] + sys.executable).encode())";
    let output = python.args(["-S", "-c", question]).stdin(Stdio::null()).output().ok()?;
    let (version, path) = str::from_utf8(&output.stdout).ok()?.split_once(' ')?;
    Some(Installed { version: Version::parse(version)?, path: path.into() })
}
