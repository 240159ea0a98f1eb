//! `kill -9` in the middle of a write. Each moment is a seeded delay after a file has appeared.

use std::process::Stdio;

use crate::sandbox::{Running, Sandbox, seeded};

fn kill_during_a_write(sandbox: &Sandbox, arguments: &str, folder: &str, microseconds: u64) {
    let before = sandbox.list(folder);
    let writer = Running::start(sandbox.command(arguments).stdout(Stdio::null()));
    writer.kill_during_a_write(&sandbox.path(folder), &before, microseconds);
}

#[test]
fn a_killed_backfill_tears_nothing_and_the_next_run_finishes_it() {
    let sandbox = Sandbox::new();
    sandbox.ok("render 2026-01-01");
    let first_entry = sandbox.json("cache/metadata.json")["2026-01-01"].take();
    // Each run has a new day, and the short ones get as far as the metadata.
    for (microseconds, day) in seeded(3000).zip(2..14) {
        let last = if day % 3 == 0 { day + 5 } else { day };
        std::fs::remove_file(sandbox.path(&format!("cache/2026-01-{day:02}.png"))).ok();
        let arguments = format!("backfill --from 2026-01-{day} --to 2026-01-{last}");
        kill_during_a_write(&sandbox, &arguments, "cache", microseconds);
        assert_eq!(sandbox.json("cache/metadata.json")["2026-01-01"], first_entry);
        for date in sandbox.ok("history").lines() {
            assert_eq!(sandbox.image(&format!("cache/{date}.png")).dimensions(), (800, 800));
        }
    }
    sandbox.ok("backfill --from 2026-01-01 --to 2026-01-17");
    assert_eq!(sandbox.json("cache/metadata.json").as_object().unwrap().len(), 17);
    assert!(!sandbox.path("cache/damaged").exists());
    assert!(!sandbox.ok("cache verify --repair").contains(".png"));
}

#[test]
fn a_killed_export_leaves_the_old_file_or_the_new() {
    const EXPORT: &str = "export 2026-03-30 --size 300x200 --force -o";
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("{EXPORT} whole.png"));
    for (microseconds, round) in seeded(60_000).zip(0..12) {
        // A folder each, where no draft of an earlier round is cleared away first.
        let name = format!("{round}/a.png");
        sandbox.write(&name, "precious");
        kill_during_a_write(
            &sandbox,
            &format!("{EXPORT} {name}"),
            &round.to_string(),
            microseconds,
        );
        assert!([b"precious".into(), sandbox.read("whole.png")].contains(&sandbox.read(&name)));
    }
}

#[test]
fn the_next_export_clears_a_killed_ones_draft_but_not_a_living_ones() {
    let sandbox = Sandbox::new();
    let mut endless = Running::start(
        &mut sandbox.command("export 2026-03-30 --size 9000x60000 --samples 1 -o a.png"),
    );
    let has_bytes = |name: &String| sandbox.path(name).metadata().unwrap().len() > 0;
    crate::sandbox::eventually("the draft", || sandbox.list("").iter().any(has_bytes));
    sandbox.ok("export --size 8x8 -o b.png");
    assert_eq!(sandbox.list("").len(), 2);
    endless.0.kill().unwrap();
    endless.0.wait().unwrap();
    sandbox.ok("export --size 8x8 -o c.png");
    assert_eq!(sandbox.list(""), ["b.png", "c.png"]);
}
