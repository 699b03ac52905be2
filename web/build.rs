//! Lists the files of the course for the worker, so that adding one needs no code.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../course");
    for name in ["lessons", "exercises"] {
        let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../course").join(name);
        let mut paths = folder
            .read_dir()?
            .map(|entry| Ok(entry?.path()))
            .collect::<Result<Vec<_>, std::io::Error>>()?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
        paths.sort();
        let files: String = paths.iter().map(|path| format!("include_str!({path:?}),")).collect();
        fs::write(
            Path::new(&env::var("OUT_DIR")?).join(format!("{name}.rs")),
            format!("[{files}]"),
        )?;
    }
    Ok(())
}
