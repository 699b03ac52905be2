//! The files of the course's folder, built into the page.

use std::sync::LazyLock;

use corescope_course::{Course, Example};
use corescope_formats::Document;
use include_dir::{Dir, include_dir};

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/../course");

pub(crate) static COURSE: LazyLock<Course> = LazyLock::new(|| {
    Course::read(FOLDER.dirs().flat_map(Dir::files).map(|file| (file.path(), file.contents())))
});

/// What a first visit shows.
pub(crate) fn first_example() -> &'static Example {
    COURSE.example("first-click").unwrap_or(&COURSE.examples[0])
}

/// What “My protocol” opens.
pub(crate) fn template() -> &'static Example {
    &COURSE.library[0]
}

/// The example that the Protocol menu opens for a kind of puzzle.
pub(crate) fn first_puzzle(kind: &str) -> Option<&'static Example> {
    COURSE
        .examples
        .iter()
        .find(|it| matches!(&it.document, Document::Puzzle(puzzle) if puzzle.setup.name() == kind))
}

#[cfg(test)]
mod tests {
    use corescope_puzzles::PuzzleKind;

    #[test]
    fn the_puzzle_menu_opens_the_kind_that_it_names() {
        assert!(PuzzleKind::ALL.iter().all(|kind| super::first_puzzle(kind.name()).is_some()));
    }
}
