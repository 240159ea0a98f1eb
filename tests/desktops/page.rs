//! The server's page, in a real browser.

use serde_json::Value;

use crate::browser::Browser;
use crate::client::Server;
use crate::sandbox::Sandbox;

fn wait_for_day(browser: &mut Browser, server: &Server, date: &str) {
    let name = &server.api(&format!("info/{date}")).json()["name"];
    browser.wait_for(&format!(
        "document.querySelector('#picture').currentSrc.endsWith('{date}')
            && document.querySelector('#picture').naturalWidth == 800
            && document.querySelector('h1').textContent == {name}
            && document.querySelector('[aria-current]').dataset.date == '{date}'"
    ));
}

#[test]
fn clicks_keys_and_links_choose_a_day() {
    let sandbox = Sandbox::new();
    let server = Server::start(&sandbox, "");
    let today = server.api("today").json()["date"].take();
    let mut browser =
        Browser::open(&sandbox, &format!("http://{}/?date=2024-03-31", server.address));
    wait_for_day(&mut browser, &server, "2024-03-31");
    browser.wait_for("[...document.querySelectorAll('.day img')].filter(image => image.naturalWidth).length == 31");

    browser.click("[data-date='2024-03-05']");
    wait_for_day(&mut browser, &server, "2024-03-05");
    assert_eq!(browser.evaluate("location.search"), "?date=2024-03-05");
    browser.evaluate("history.back()");
    wait_for_day(&mut browser, &server, "2024-03-31");
    for (key, date) in
        [("PageUp", "2024-02-29"), ("ArrowRight", "2024-03-01"), ("t", today.as_str().unwrap())]
    {
        browser.press(key);
        wait_for_day(&mut browser, &server, date);
    }

    browser.resize(360, 740);
    browser.wait_for("innerWidth == 360 && document.documentElement.scrollWidth == 360");
    assert_eq!(browser.complaints, [] as [Value; 0]);
}
