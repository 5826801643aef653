//! Names each group after its folder.

use std::collections::BTreeSet;
use std::path::{self, Path, PathBuf};

use slpc_common::render::printable::one_line;

/// A different name for each folder. Some disks ignore case, and `index.html` is the teacher's page.
pub(super) fn group_names(folders: &[PathBuf]) -> Vec<String> {
    let short: Vec<_> = folders.iter().map(|folder| last_parts(folder, 1)).collect();
    let mut taken = BTreeSet::from(["index".to_owned()]);
    let mut names = Vec::new();
    for (folder, name) in folders.iter().zip(&short) {
        // For `ada/FOOL` and `bob/FOOL`, it is the outer folder that tells who is who.
        let is_shared = short.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() > 1;
        let wanted = if is_shared { last_parts(folder, 2) } else { name.clone() };
        let mut name = wanted.clone();
        let mut number = 1;
        while !taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{wanted}-{number}");
        }
        names.push(name);
    }
    names
}

/// The last parts of a folder's path, joined by dashes.
fn last_parts(folder: &Path, count: usize) -> String {
    // Only a path such as `..` needs the disk to tell its name. A link keeps its own.
    let whole = match folder.file_name() {
        Some(_) => path::absolute(folder),
        None => folder.canonicalize(),
    };
    let whole = whole.unwrap_or(folder.to_owned());
    let names = whole.ancestors().filter_map(Path::file_name).take(count);
    let mut parts: Vec<_> = names.map(|part| one_line(&part.to_string_lossy())).collect();
    parts.reverse();
    parts.join("-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_groups_share_a_page_and_none_takes_the_index() {
        let folders = ["in/ada/", "x/FOOL", "y/fool", "z/y/Fool", "index"].map(PathBuf::from);
        assert_eq!(group_names(&folders), ["ada", "x-FOOL", "y-fool", "y-Fool-2", "index-2"]);
    }
}
