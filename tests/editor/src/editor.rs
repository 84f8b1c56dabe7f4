//! What a person does in an editor, as requests of the Language Server Protocol.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use crate::connection::Connection;
use crate::project::Project;

/// It has one file in view at a time, and its places are byte offsets in that file.
pub struct Editor {
    connection: Connection,
    folder: PathBuf,
    /// Of each file that has been opened, by its address.
    versions: HashMap<String, u32>,
    address: String,
    text: String,
}

impl Editor {
    /// Returns once the project is loaded.
    pub fn open(project: &Project) -> Self {
        let home = Project::checkout().join("target/rust-analyzer");
        let mut command = project.command(home.join("rust-analyzer"));
        command.env("LD_LIBRARY_PATH", home.join("lib")).env("RUST_SRC_PATH", home.join("library"));
        let mut connection = Connection::open(&mut command);
        let parameters = json!({
            "rootUri": address(&project.folder),
            "capabilities": {
                "general": {"positionEncodings": ["utf-8"]},
                "textDocument": {"diagnostic": {}},
                "workspace": {"workspaceEdit": {"documentChanges": true}},
                "experimental": {"serverStatusNotification": true},
            },
            "initializationOptions": {
                "checkOnSave": false,
                "cachePriming": {"enable": false},
                "diagnostics": {"experimental": {"enable": true}},
                "procMacro": {"server": macro_server()},
            },
        });
        connection.request("initialize", &parameters).unwrap();
        connection.notify("initialized", json!({}));
        connection.wait_for(|it| it["method"] == "experimental/serverStatus" && it["params"]["quiescent"] == true);
        let (versions, address, text) = Default::default();
        Self { connection, folder: project.folder.clone(), versions, address, text }
    }

    /// Brings a file into view with this text, which is not saved.
    pub fn show(&mut self, path: &str, text: &str) {
        self.address = address(&self.folder.join(path));
        text.clone_into(&mut self.text);
        let version = *self.versions.entry(self.address.clone()).and_modify(|version| *version += 1).or_default();
        if version == 0 {
            let document = json!({"uri": self.address, "version": version, "languageId": "rust", "text": text});
            self.connection.notify("textDocument/didOpen", json!({"textDocument": document}));
        } else {
            let document = json!({"uri": self.address, "version": version});
            let change = json!({"textDocument": document, "contentChanges": [{"text": text}]});
            self.connection.notify("textDocument/didChange", change);
        }
    }

    /// The names that are offered.
    pub fn complete(&mut self, offset: usize) -> BTreeSet<String> {
        let answer = self.ask("completion", offset, json!({})).unwrap();
        list(&answer["items"]).iter().map(|item| item["filterText"].as_str().unwrap().to_owned()).collect()
    }

    pub fn hover(&mut self, offset: usize) -> String {
        let answer = self.ask("hover", offset, json!({})).unwrap();
        answer["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// Each place that the editor would offer to go to.
    pub fn definitions(&mut self, offset: usize) -> Vec<usize> {
        let answer = self.ask("definition", offset, json!({})).unwrap();
        self.starts(&answer)
    }

    /// The uses, without the declaration.
    pub fn references(&mut self, offset: usize) -> Vec<usize> {
        let answer = self.ask("references", offset, json!({"context": {"includeDeclaration": false}})).unwrap();
        self.starts(&answer)
    }

    /// The text that the file would have.
    pub fn rename(&mut self, offset: usize, name: &str) -> Result<String, String> {
        let answer = self.ask("rename", offset, json!({"newName": name}))?;
        let files = list(&answer["documentChanges"]);
        if files.iter().any(|file| file["textDocument"]["uri"] != self.address) {
            return Err(format!("another file would change: {answer}"));
        }
        let edits = files.iter().flat_map(|file| list(&file["edits"]));
        let mut edits: Vec<_> = edits.map(|it| (self.range(&it["range"]), it["newText"].as_str().unwrap())).collect();
        edits.sort_by_key(|(range, _)| range.start);
        let mut text = self.text.clone();
        edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, new));
        Ok(text)
    }

    /// Where each of rust-analyzer's own errors and warnings begins, and its words.
    pub fn diagnostics(&mut self) -> Vec<(usize, String)> {
        let answer = self.ask("diagnostic", 0, json!({})).unwrap();
        let serious = list(&answer["items"]).iter().filter(|it| it["severity"] == 1 || it["severity"] == 2);
        serious.map(|it| (self.range(&it["range"]).start, it["message"].to_string())).collect()
    }

    fn ask(&mut self, method: &str, offset: usize, mut parameters: Value) -> Result<Value, String> {
        let before = &self.text[..offset];
        let column = before.rsplit('\n').next().unwrap().len();
        parameters["position"] = json!({"line": before.matches('\n').count(), "character": column});
        parameters["textDocument"] = json!({"uri": self.address});
        self.connection.request(&format!("textDocument/{method}"), &parameters)
    }

    /// A place in another file comes out as `usize::MAX`.
    fn starts(&self, locations: &Value) -> Vec<usize> {
        let start = |it: &Value| if it["uri"] == self.address { self.range(&it["range"]).start } else { usize::MAX };
        let mut starts: Vec<usize> = list(locations).iter().map(start).collect();
        starts.sort_unstable();
        starts
    }

    fn range(&self, range: &Value) -> Range<usize> {
        let offset = |position: &Value| {
            let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            self.text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
        };
        offset(&range["start"])..offset(&range["end"])
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn address(path: &Path) -> String {
    format!("file://{}", path.display())
}

/// The toolchain's own, since only that can load the macros that the toolchain builds.
fn macro_server() -> PathBuf {
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
    Path::new(String::from_utf8(sysroot).unwrap().trim()).join("libexec/rust-analyzer-proc-macro-srv")
}
