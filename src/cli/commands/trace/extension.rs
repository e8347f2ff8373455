//! Which format a file's name asks for.

use std::path::Path;

use crate::cli::Failure;

/// The extensions of what a reader would expect to be a picture or a typeset document.
const FOREIGN: [&str; 27] = [
    "bmp", "dot", "doc", "docx", "eps", "gif", "gv", "htm", "html", "jpeg", "jpg", "jsonl", "lc",
    "mp4", "odp", "odt", "pdf", "png", "ppt", "pptx", "ps", "rtf", "svg", "tex", "tif", "tiff",
    "webp",
];

/// The one of `formats` that the extension of `file` stands for, if any. One that stands for
/// another kind of file is refused, with the `hint` for it.
pub(in crate::cli) fn format_of<T: Copy>(
    file: Option<&Path>,
    formats: &[(&str, T)],
    hint: impl FnOnce(&str) -> String,
) -> Result<Option<T>, Failure> {
    let Some(extension) = file.and_then(Path::extension) else { return Ok(None) };
    let extension = extension.to_string_lossy().to_ascii_lowercase();
    match formats.iter().find(|(known, _)| *known == extension) {
        None if FOREIGN.contains(&&*extension) => {
            let failure = Failure::new(format!("this command cannot write a .{extension} file"));
            Err(failure.with_hint(hint(&extension)))
        }
        found => Ok(found.map(|&(_, format)| format)),
    }
}
