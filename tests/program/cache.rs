//! The cache: shared with the web service and with other processes, and mended when damaged.

use std::process::Stdio;

use serde_json::json;

use crate::sandbox::{Sandbox, png_claiming, succeeds};

#[test]
fn the_services_cache_is_used_as_it_is() {
    let sandbox = Sandbox::new();
    sandbox.add_service_picture("2025-01-12");
    let entry = json!({"type": "julia", "name": "Julia", "seed": 2006652481, "palette": "Theirs", "filename": "2025-01-12.png", "c": [1, 2]});
    sandbox.write("cache/fractals.json", json!({"2025-01-12": entry, "schema": 3}).to_string());
    sandbox.write("cache/other.json", r#"{"unrelated": {}}"#);
    let theirs = sandbox.read("cache/2025-01-12.png");

    assert!(sandbox.ok("cache verify").starts_with("no damage"));
    sandbox.ok("backfill --from 2025-01-11 --to 2025-01-12");
    sandbox.ok("export 2025-01-12 -o plain.png");
    assert_eq!(
        (sandbox.read("cache/2025-01-12.png"), sandbox.read("plain.png")),
        (theirs.clone(), theirs)
    );
    let metadata = sandbox.json("cache/metadata.json");
    assert_eq!((&metadata["2025-01-12"], &metadata["schema"]), (&entry, &json!(3)));
    assert_eq!(metadata.as_object().unwrap().len(), 3);
    let (_, note) = succeeds(&mut sandbox.command("export 2025-01-12 --size 40x30 -o small.png"));
    assert!(note.contains("will look different"), "{note}");
}

#[test]
fn a_damaged_picture_is_found_moved_aside_and_drawn_again() {
    let sandbox = Sandbox::new();
    sandbox.ok("render 2026-01-01");
    let whole = sandbox.read("cache/2026-01-01.png");
    let mut flipped = whole.clone();
    flipped[whole.len() / 2] ^= 1;
    let damages = [
        vec![],
        b"<html>".into(),
        whole[..whole.len() / 2].into(),
        whole[..whole.len() - 5].into(),
        flipped,
        png_claiming(60_000, 60_000),
    ];
    for (number, damage) in damages.iter().enumerate() {
        sandbox.write("cache/2026-01-01.png", damage);
        sandbox.fails("cache verify", 1);
        let mend = if number % 2 == 0 { "render 2026-01-01" } else { "cache verify --repair" };
        assert_eq!(succeeds(&mut sandbox.command(mend)).1.lines().count(), 1);
        assert_eq!(sandbox.read("cache/2026-01-01.png"), whole);
    }
    let kept: Vec<_> = sandbox
        .list("cache/damaged")
        .iter()
        .map(|name| sandbox.read(&format!("cache/damaged/{name}")))
        .collect();
    assert!(damages.iter().all(|damage| kept.contains(damage)));
}

#[test]
fn another_days_picture_under_a_days_name_is_found_and_mended() {
    let sandbox = Sandbox::new();
    sandbox.ok("backfill --from 2026-01-01 --to 2026-01-02");
    let [first, second] = [1, 2].map(|day| sandbox.read(&format!("cache/2026-01-0{day}.png")));
    sandbox.write("cache/2026-01-01.png", &second);
    sandbox.fails("cache verify", 1);
    assert!(sandbox.ok("cache verify --repair").contains("another scene"));
    assert!(sandbox.read("cache/2026-01-01.png") == first);
    assert!(sandbox.read("cache/damaged/2026-01-01.png") == second);
}

#[test]
fn damaged_metadata_is_moved_aside_and_rebuilt() {
    let sandbox = Sandbox::new();
    sandbox.ok("backfill --from 2026-01-01 --to 2026-01-03");
    let whole = sandbox.read("cache/metadata.json");
    sandbox.write("cache/metadata.json", &whole[..100]);
    assert!(sandbox.fails("cache verify", 1).contains("--repair"));
    let (_, warning) = succeeds(&mut sandbox.command("render 2026-01-02"));
    assert!(warning.starts_with("warning: metadata.json") && warning.lines().count() == 1);
    assert_eq!(sandbox.read("cache/metadata.json"), whole);
    assert_eq!(sandbox.read("cache/damaged/metadata.json"), &whole[..100]);
}

#[test]
fn repair_restores_lost_entries_and_pictures_and_clears_old_drafts() {
    let sandbox = Sandbox::new();
    sandbox.ok("backfill --from 2026-01-01 --to 2026-01-02");
    let whole = sandbox.json("cache/metadata.json");
    sandbox.write("cache/metadata.json", json!({"2026-01-01": whole["2026-01-01"]}).to_string());
    std::fs::remove_file(sandbox.path("cache/2026-01-01.png")).unwrap();
    let draft = std::fs::File::create(sandbox.path("cache/.daily-fractal-x.part")).unwrap();
    draft.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert!(sandbox.ok("cache verify --repair").ends_with("faults repaired: 3\n"));
    assert_eq!(sandbox.json("cache/metadata.json"), whole);
    assert_eq!(
        sandbox.list("cache"),
        [".lock", "2026-01-01.png", "2026-01-02.png", "metadata.json"]
    );
}

#[test]
fn eight_processes_lose_no_entry() {
    let sandbox = Sandbox::new();
    let writers: Vec<_> = (1..=8)
        .map(|day| format!("backfill --from 2026-01-{day} --to 2026-01-{}", day + 2))
        .map(|arguments| sandbox.command(&arguments).stdout(Stdio::null()).spawn().unwrap())
        .collect();
    assert!(writers.into_iter().all(|mut writer| writer.wait().unwrap().success()));
    assert_eq!(sandbox.json("cache/metadata.json").as_object().unwrap().len(), 10);
    assert_eq!(sandbox.ok("cache verify"), "no damage; pictures checked: 10\n");
}

#[test]
fn a_cache_that_cannot_be_written_does_not_stop_an_export() {
    let sandbox = Sandbox::new();
    sandbox.write("cache", "not a folder");
    let (_, warning) = succeeds(&mut sandbox.command("export 2026-01-01 -o day.png"));
    assert!(warning.starts_with("warning: cannot write to the cache"), "{warning}");
    assert_eq!(sandbox.image("day.png").dimensions(), (800, 800));
}
