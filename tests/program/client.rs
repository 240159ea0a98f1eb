//! A running server, and HTTP written out by hand so that it can be written badly.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::sandbox::{Running, Sandbox};

pub struct Server {
    pub process: Running,
    pub address: String,
}

impl Server {
    pub fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        Self::from(&mut sandbox.command(&format!("serve --listen 127.0.0.1:0 {arguments}")))
    }

    pub fn from(command: &mut Command) -> Self {
        let (mut process, mut url) =
            (Running::start(command.stdout(Stdio::piped())), String::new());
        BufReader::new(process.0.stdout.take().unwrap()).read_line(&mut url).unwrap();
        let address = url.strip_prefix("http://").unwrap().trim_end().trim_end_matches('/');
        Self { process, address: address.into() }
    }

    pub fn send(&self, request: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        // Only so that a broken test ends.
        stream.set_read_timeout(Some(Duration::from_secs(90))).unwrap();
        // The server may refuse before it has heard it all.
        stream.write_all(request.as_bytes()).ok();
        stream
    }

    /// `headers` are whole lines.
    pub fn begin(&self, method: &str, path: &str, headers: &str) -> TcpStream {
        self.send(&format!(
            "{method} {path} HTTP/1.1\r\nHost: x\r\nConnection: close\r\n{headers}\r\n"
        ))
    }

    pub fn ask(&self, method: &str, path: &str, headers: &str) -> Answer {
        Answer::read(self.begin(method, path, headers))
    }

    /// A route under `/fractal/api/`.
    pub fn api(&self, route: &str) -> Answer {
        self.ask("GET", &format!("/fractal/api/{route}"), "")
    }
}

pub struct Answer {
    pub status: u16,
    /// By their names in lower case.
    pub headers: HashMap<String, String>,
    pub body: Vec<u8>,
}

impl Answer {
    pub fn read(stream: TcpStream) -> Self {
        let mut reader = BufReader::new(stream);
        let mut lines =
            reader.by_ref().lines().map(Result::unwrap).take_while(|line| !line.is_empty());
        let status = lines.next().unwrap().split(' ').nth(1).unwrap().parse().unwrap();
        let header = |line: String| {
            line.split_once(": ").map(|(name, value)| (name.to_lowercase(), value.into())).unwrap()
        };
        let (headers, mut body) = (lines.map(header).collect(), Vec::new());
        // A refusal may end in a reset.
        reader.read_to_end(&mut body).ok();
        Self { status, headers, body }
    }

    pub fn json(&self) -> serde_json::Value {
        assert_eq!((self.status, &*self.headers["content-type"]), (200, "application/json"));
        serde_json::from_slice(&self.body).unwrap()
    }
}
