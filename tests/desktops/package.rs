//! The .deb and the tarball, made of the program under test.

use crate::sandbox::{PROGRAM, eventually, succeeds};
use crate::session::Session;

const BUILD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/dist/linux/build.sh");
/// The project has no licence, address or domain for its AppStream data to name.
const KNOWN_GAPS: [&str; 3] =
    ["metadata-license-missing", "url-homepage-missing", "cid-desktopapp-is-not-rdns"];

#[test]
fn the_packages_hold_a_working_program_and_name_all_that_it_loads() {
    let mut session = Session::new("").with_x11("900x700");
    let (made, _) = succeeds(
        session
            .sandbox
            .program(BUILD)
            .args([PROGRAM, "."])
            .env("MAINTAINER", "A test <test@localhost>"),
    );
    let [tarball, deb] = made.lines().collect::<Vec<_>>()[..] else { panic!("{made}") };
    session.run(&format!("dpkg-deb --extract {deb} deb"));
    session.run(&format!("tar -xf {tarball} --one-top-level=tar --strip-components=1"));
    session.run("diff -r deb/usr tar");

    assert_eq!(
        session.run("desktop-file-validate tar/share/applications/daily-fractal.desktop"),
        ""
    );
    let mut validate = session
        .command("appstreamcli validate --no-net tar/share/metainfo/daily-fractal.metainfo.xml");
    let report = String::from_utf8(validate.output().unwrap().stdout).unwrap();
    let faults: Vec<_> =
        report.lines().filter(|line| line.starts_with("E:") || line.starts_with("W:")).collect();
    assert!(
        !faults.is_empty()
            && faults.iter().all(|fault| KNOWN_GAPS.iter().any(|gap| fault.contains(gap))),
        "{report}"
    );
    assert!(session.run("zcat tar/share/man/man1/daily-fractal.1.gz").contains("backfill"));

    // The loader's log names each library that the program itself opens, and the package must too.
    session.variables.push(("LD_DEBUG", "files".into()));
    session.variables.push(("LD_DEBUG_OUTPUT", "loaded".into()));
    let log = format!("loaded.{}", session.start("tar/bin/daily-fractal"));
    session.variables.retain(|(name, _)| !name.starts_with("LD_"));
    session.focus_the_window();
    eventually("today's picture", || !session.run("tar/bin/daily-fractal history").is_empty());
    let (log, depends) = (
        String::from_utf8(session.sandbox.read(&log)).unwrap(),
        session.run(&format!("dpkg-deb --field {deb} Depends")),
    );
    let opened: Vec<_> = log
        .lines()
        .filter(|line| line.contains("dynamically loaded by tar/bin/daily-fractal"))
        .map(|line| line.split("file=").nth(1).unwrap().split(' ').next().unwrap())
        .collect();
    assert!(opened.len() > 3, "{log}");
    for library in opened {
        let owner = session.run(&format!("dpkg-query --search */{library}"));
        let package = owner.split(':').next().unwrap();
        assert!(
            depends.split([' ', ',', '\n']).any(|word| word == package),
            "{library} is in {package}"
        );
    }
}
