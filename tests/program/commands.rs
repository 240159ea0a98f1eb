//! What each command prints.

use chrono::Utc;
use serde_json::{Value, json};

use crate::sandbox::{PROGRAM, Sandbox, succeeds};

#[test]
fn render_caches_one_picture_for_every_spelling() {
    let sandbox = Sandbox::new();
    for spelling in ["2026-03-30", "'30 MARCH 2026'", "20260330"] {
        assert_eq!(sandbox.ok(&format!("render {spelling}")), "cache/2026-03-30.png\n");
    }
    assert_eq!(sandbox.image("cache/2026-03-30.png").dimensions(), (800, 800));
    let entry = json!({"type": "magnet1", "name": "Magnet Fractal", "seed": 3616621671u32, "palette": "Gilt", "filename": "2026-03-30.png"});
    assert_eq!(sandbox.json("cache/metadata.json"), json!({"2026-03-30": entry}));
}

#[test]
fn info_describes_a_day_and_writes_nothing() {
    let sandbox = Sandbox::new();
    let info: Value = serde_json::from_str(&sandbox.ok("info 2026-03-30 --json")).unwrap();
    assert_eq!((&info["date"], &info["seed"]), (&json!("2026-03-30"), &json!(3616621671u32)));
    assert_eq!(info["scene"]["formula"]["type"], info["type"]);
    assert!(info["place"].is_string());
    let text = sandbox.ok("info 2026-03-30");
    assert!(
        text.starts_with("30 March 2026: Magnet Fractal")
            && text.contains(info["about"].as_str().unwrap())
    );
    assert!(sandbox.list("").is_empty());
}

#[test]
fn today_follows_the_zone_from_the_option_or_the_settings() {
    let sandbox = Sandbox::new();
    let settings =
        if cfg!(target_os = "macos") { "Library/Application Support" } else { ".config" };
    sandbox.write(
        &format!("{settings}/daily-fractal/settings.json"),
        r#"{"timezone": "Pacific/Kiritimati"}"#,
    );
    // These two are always on different days.
    for (option, zone) in [
        ("", chrono_tz::Pacific::Kiritimati),
        ("--timezone Pacific/Pago_Pago", chrono_tz::Pacific::Pago_Pago),
    ] {
        let today = || Utc::now().with_timezone(&zone).date_naive().to_string();
        let (before, printed, after) =
            (today(), sandbox.ok(&format!("info --json {option}")), today());
        assert!(printed.contains(&before) || printed.contains(&after), "{printed}");
    }
}

#[test]
fn backfill_resumes_and_history_lists() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.ok("history --json"), "[]\n");
    sandbox.ok("render 2024-02-29");
    assert_eq!(
        sandbox.ok("backfill --from 2024-02-28 --to 2024-03-01"),
        "2 drawn, 1 already cached\n"
    );
    assert_eq!(sandbox.ok("history"), "2024-02-28\n2024-02-29\n2024-03-01\n");
    assert_eq!(sandbox.ok("history --json"), "[\"2024-02-28\",\"2024-02-29\",\"2024-03-01\"]\n");
    assert_eq!(sandbox.json("cache/metadata.json").as_object().unwrap().len(), 3);
    assert_eq!(sandbox.ok("backfill --from yesterday"), "2 drawn, 0 already cached\n");
}

#[test]
fn the_first_and_last_dates_work() {
    let sandbox = Sandbox::new();
    sandbox.ok("render 0001-01-01");
    sandbox.ok("backfill --from 9999-12-31 --to 9999-12-31");
    assert_eq!(sandbox.ok("history"), "0001-01-01\n9999-12-31\n");
}

#[test]
fn the_vector_cap_and_thread_count_change_no_byte() {
    let sandbox = Sandbox::new();
    let capped =
        |arguments| succeeds(sandbox.command(arguments).env("DAILY_FRACTAL_SIMD", "scalar")).0;
    assert!(capped("--version").ends_with("(scalar)\n"));
    capped("--threads 1 export 2026-03-30 --size 90x60 -o a.png");
    sandbox.ok("--threads 3 export 2026-03-30 --size 90x60 -o b.png");
    assert_eq!(sandbox.read("a.png"), sandbox.read("b.png"));
}

#[test]
fn completions_and_the_manual_name_the_commands() {
    assert!(Sandbox::new().ok("completions bash").contains("backfill"));
    let manual = Sandbox::new().ok("manual");
    assert!(manual.contains(".SS \"daily-fractal cache verify\"") && manual.contains("repair"));
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_the_bare_command_caches_today_in_the_platforms_folder() {
    let sandbox = Sandbox::new();
    let (path, reason) = succeeds(&mut sandbox.program(PROGRAM));
    let folder = sandbox.path(".cache/daily-fractal");
    assert_eq!(std::path::Path::new(path.trim()).parent().unwrap(), folder);
    assert!(
        std::path::Path::new(path.trim()).is_file() && reason.contains("no window"),
        "{reason}"
    );
    assert_eq!(
        succeeds(sandbox.program(PROGRAM).args(["cache", "path"])).0.trim(),
        folder.to_str().unwrap()
    );
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let sandbox = Sandbox::new();
    for arguments in [
        "info --json",
        "completions zsh",
        "render 2026-01-01",
        "history",
        "manual",
        "palette list",
        "palette show Fire",
        "cache verify",
        "backfill --from today",
        "export --size 8x8 -o a.png",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(succeeds(sandbox.command(arguments).stdout(writer)).1, "", "{arguments}");
    }
}
