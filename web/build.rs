//! The page embeds the course's folder, so a file added there has to rebuild it.

fn main() {
    println!("cargo::rerun-if-changed=../course");
}
