//! JSON-RPC with a language server, over its standard streams.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

/// A server that says nothing for this long has hung.
const PATIENCE: Duration = Duration::from_secs(300);
/// The errors by which a server asks for a request to be sent again.
const TRY_AGAIN: [i64; 2] = [-32801, -32802];

pub struct Connection {
    server: Child,
    messages: Receiver<Value>,
    last_id: u64,
}

impl Connection {
    pub fn open(command: &mut Command) -> Self {
        let server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut server = server.expect("rust-analyzer should start; run tests/editor/fetch-rust-analyzer");
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|message| sender.send(message)));
        Self { server, messages, last_id: 0 }
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": parameters}));
    }

    /// The result, or the server's words for why there is none.
    pub fn request(&mut self, method: &str, parameters: &Value) -> Result<Value, String> {
        loop {
            self.last_id += 1;
            let id = self.last_id;
            self.send(&json!({"jsonrpc": "2.0", "id": id, "method": method, "params": parameters}));
            let mut response = self.wait_for(|message| message["id"] == id && message["method"].is_null());
            match response["error"]["code"].as_i64() {
                None => return Ok(response["result"].take()),
                Some(code) if TRY_AGAIN.contains(&code) => {}
                Some(_) => return Err(response["error"]["message"].to_string()),
            }
        }
    }

    pub fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let next = || self.messages.recv_timeout(PATIENCE).expect("rust-analyzer should answer");
        std::iter::repeat_with(next).find(is_wanted).unwrap()
    }

    fn send(&mut self, message: &Value) {
        let body = message.to_string();
        write!(self.server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

/// `None` once the server has gone.
fn read(output: &mut impl BufRead) -> Option<Value> {
    let headers: Vec<String> = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: ")?.parse().ok())?;
    let mut body = vec![0; length];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
