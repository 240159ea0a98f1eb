//! A login session of a test's own: a home, and an X server or a bus if it asks.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use image::RgbImage;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, ImageFormat};
use x11rb::rust_connection::RustConnection;

use crate::sandbox::{PROGRAM, Running, Sandbox, eventually, succeeds};

pub const PORTAL_PATH: &str = "/org/freedesktop/portal/desktop";

pub struct Session {
    /// Also keeps the X server from resetting when its other clients leave.
    screen: Option<RustConnection>,
    services: Vec<Running>,
    pub variables: Vec<(&'static str, String)>,
    pub sandbox: Sandbox,
}

impl Session {
    pub fn new(desktop: &str) -> Self {
        let variables = vec![("XDG_CURRENT_DESKTOP", desktop.into()), ("LANG", "C.UTF-8".into())];
        Self { screen: None, services: Vec::new(), variables, sandbox: Sandbox::new() }
    }

    pub fn with_x11(mut self, size: &str) -> Self {
        let display = format!(
            ":{}",
            self.first_line_of(&format!("Xvfb -displayfd 1 -nolisten tcp -screen 0 {size}x24"))
        );
        self.screen = Some(x11rb::connect(Some(&display)).unwrap().0);
        self.variables.push(("DISPLAY", display));
        self
    }

    pub fn with_bus(mut self) -> Self {
        let address = self.first_line_of("dbus-daemon --session --nofork --print-address");
        self.variables.push(("DBUS_SESSION_BUS_ADDRESS", address));
        self
    }

    /// Answers on the session's bus for as long as the connection is kept.
    pub fn serve_as_the_portal(
        &self,
        stand_in: impl zbus::object_server::Interface,
    ) -> zbus::blocking::Connection {
        let (_, address) =
            self.variables.iter().find(|(name, _)| *name == "DBUS_SESSION_BUS_ADDRESS").unwrap();
        let bus = zbus::blocking::connection::Builder::address(address.as_str()).unwrap();
        bus.name("org.freedesktop.portal.Desktop")
            .unwrap()
            .serve_at(PORTAL_PATH, stand_in)
            .unwrap()
            .build()
            .unwrap()
    }

    /// A command line, split as a shell would. `daily-fractal` is the one under test.
    pub fn command(&self, line: &str) -> Command {
        let words = shell_words::split(line).unwrap();
        let mut command =
            self.sandbox.program(if words[0] == "daily-fractal" { PROGRAM } else { &words[0] });
        command.args(&words[1..]).envs(self.variables.iter().cloned());
        command
    }

    #[track_caller]
    pub fn run(&self, line: &str) -> String {
        succeeds(&mut self.command(line)).0.trim().into()
    }

    /// Starts something that runs until the session ends, and returns its process id.
    pub fn start(&mut self, line: &str) -> u32 {
        self.services
            .push(Running::start(self.command(line).stdout(Stdio::null()).stderr(Stdio::null())));
        self.services[self.services.len() - 1].0.id()
    }

    fn first_line_of(&mut self, line: &str) -> String {
        let mut service =
            Running::start(self.command(line).stdout(Stdio::piped()).stderr(Stdio::null()));
        let mut first = String::new();
        BufReader::new(service.0.stdout.as_mut().unwrap()).read_line(&mut first).unwrap();
        self.services.push(service);
        first.trim().into()
    }

    pub fn screenshot(&self) -> RgbImage {
        let root = &self.screen.as_ref().unwrap().setup().roots[0];
        self.screenshot_of([0, 0, root.width_in_pixels, root.height_in_pixels])
    }

    pub fn screenshot_of(&self, [x, y, width, height]: [u16; 4]) -> RgbImage {
        let screen = self.screen.as_ref().unwrap();
        let request = screen.get_image(
            ImageFormat::Z_PIXMAP,
            screen.setup().roots[0].root,
            x as i16,
            y as i16,
            width,
            height,
            !0,
        );
        let pixels = request
            .unwrap()
            .reply()
            .unwrap()
            .data
            .chunks(4)
            .flat_map(|bgr| [bgr[2], bgr[1], bgr[0]])
            .collect();
        RgbImage::from_raw(width.into(), height.into(), pixels).unwrap()
    }

    /// Gives our window the keyboard, as a window manager would.
    pub fn focus_the_window(&self) {
        let focus = "xdotool search --onlyvisible --name '^Daily Fractal$' windowfocus --sync";
        eventually("the window", || self.command(focus).output().unwrap().status.success());
    }

    /// What `export` draws with these arguments.
    pub fn exported(&self, arguments: &str) -> RgbImage {
        self.sandbox.ok(&format!("export {arguments} -o expected.png --force"));
        self.sandbox.image("expected.png")
    }
}

impl Drop for Session {
    /// Last started, first stopped.
    fn drop(&mut self) {
        while self.services.pop().is_some() {}
    }
}

/// The mean difference of two pictures' channels, from 0 to 255.
pub fn difference(a: &RgbImage, b: &RgbImage) -> f64 {
    assert_eq!(a.dimensions(), b.dimensions());
    a.iter().zip(b.iter()).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.len() as f64
}
