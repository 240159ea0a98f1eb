//! Accepting connections, within limits that no client can stretch.

use std::convert::Infallible;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::server::graceful::{GracefulShutdown, Watcher};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Notify, Semaphore};
use tokio::time::{sleep, timeout};

use super::pictures::Pictures;
use super::routes;

/// Well within the usual limit of 1,024 open files. More wait in the system's backlog.
const MOST_CONNECTIONS: usize = 512;
/// A request line and its headers.
const MOST_HEAD_BYTES: usize = 16 << 10;
/// To send those in, which is also how long an idle connection stays open.
const HEAD_TIME: Duration = Duration::from_secs(10);
/// From a request to the next on its connection. It cuts off a client that does not read.
const ANSWER_TIME: Duration = Duration::from_secs(60);
/// For answers that are under way when the server stops.
const FAREWELL_TIME: Duration = Duration::from_secs(2);
/// Accepting fails when files or memory run out, and would fail again at once.
const PAUSE_AFTER_FAILURE: Duration = Duration::from_millis(100);

pub async fn serve(listener: TcpListener, pictures: Arc<Pictures>, stop: impl Future<Output = ()>) {
    let (open, seats) = (GracefulShutdown::new(), Arc::new(Semaphore::new(MOST_CONNECTIONS)));
    let accepting = async {
        while let Ok(seat) = seats.clone().acquire_owned().await {
            let Ok((stream, _)) = listener.accept().await else {
                sleep(PAUSE_AFTER_FAILURE).await;
                continue;
            };
            let conversation = converse(stream, pictures.clone(), open.watcher());
            tokio::spawn(async move {
                conversation.await;
                drop(seat);
            });
        }
    };
    tokio::select! {
        () = accepting => {}
        () = stop => {}
    }
    drop(listener);
    timeout(FAREWELL_TIME, open.shutdown()).await.ok();
}

async fn converse(stream: TcpStream, pictures: Arc<Pictures>, watcher: Watcher) {
    stream.set_nodelay(true).ok();
    let asked = Arc::new(Notify::new());
    let service = service_fn(|request| {
        asked.notify_one();
        let reply = routes::answer(pictures.clone(), request);
        async { Ok::<_, Infallible>(reply.await) }
    });
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(HEAD_TIME)
        .max_buf_size(MOST_HEAD_BYTES)
        // As the web service spells them, for clients that mind the case.
        .title_case_headers(true)
        .serve_connection(TokioIo::new(stream), service);
    let mut connection = pin!(watcher.watch(connection));
    loop {
        tokio::select! {
            // A connection that fails is the client's own affair.
            _ = &mut connection => break,
            next = timeout(ANSWER_TIME, asked.notified()) => if next.is_err() { break },
        }
    }
}
