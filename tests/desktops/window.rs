//! The real window, under Xvfb.

use crate::sandbox::{eventually, fails};
use crate::session::{Session, difference};

/// Where the picture lies in a window of 1500×1000.
const PANE: [u16; 4] = [583, 66, 869, 869];

#[test]
fn keys_and_clicks_put_the_right_pixels_on_the_screen() {
    let mut session = Session::new("").with_x11("1500x1000");
    session
        .sandbox
        .write(".config/daily-fractal/settings.json", r#"{"window_size": [1500, 1000]}"#);
    session.start("daily-fractal view 2026-03-30");
    session.focus_the_window();
    let steps = [
        ("key Shift_L", "2026-03-30"),
        ("key Left", "2026-03-29"),
        ("key Up", "2026-03-22"),
        ("mousemove 50 220 click 1", "2026-03-02"),
    ];
    for (input, date) in steps {
        session.run(&format!("xdotool {input}"));
        let expected = session.exported(&format!("{date} --size 868x868"));
        eventually(date, || difference(&session.screenshot_of(PANE), &expected) < 0.1);
    }
    session.run("xdotool key ctrl+q");
    eventually("the window close", || {
        session.sandbox.list(".cache/daily-fractal").contains(&"2026-03-02.png".into())
            && !session
                .command("xdotool search --name '^Daily Fractal$'")
                .output()
                .unwrap()
                .status
                .success()
    });
}

#[test]
fn without_opengl_it_says_what_is_missing() {
    let session = Session::new("").with_x11("800x600");
    let mut command = session.command("daily-fractal");
    command
        .env("LIBGL_DRIVERS_PATH", "/absent")
        .env("__EGL_VENDOR_LIBRARY_DIRS", "/absent")
        .env("LIBGL_DEBUG", "quiet")
        .env("EGL_LOG_LEVEL", "fatal");
    assert!(fails(&mut command, 1).contains("needs OpenGL"));
}
