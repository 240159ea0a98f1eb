//! The first release's cache and scenes, in `tests/formats/v1`. They must open for ever.
//!
//! The user's own files there are opened by the modules that own them.

use serde_json::Value;

use crate::sandbox::{Sandbox, succeeds};

fn with_version_1() -> Sandbox {
    let sandbox = Sandbox::new();
    succeeds(sandbox.program("cp").args([
        "-R",
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/v1/."),
        ".",
    ]));
    sandbox
}

#[test]
fn its_cache_is_whole_and_its_picture_draws_again() {
    let sandbox = with_version_1();
    assert_eq!(sandbox.ok("cache verify"), "no damage; pictures checked: 1\n");
    sandbox.ok("export --scene cache/2025-01-01.png -o again.png");
    assert!(sandbox.image("again.png") == sandbox.image("cache/2025-01-01.png"));
}

/// Numbers as `f64`, since 2 and 2.0 are the same to a scene.
fn evened(value: Value) -> Value {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.into_iter().map(evened).collect(),
        Value::Object(fields) => {
            fields.into_iter().map(|(key, value)| (key, evened(value))).collect()
        }
        other => other,
    }
}

#[test]
fn every_field_of_its_scenes_comes_through() {
    let sandbox = with_version_1();
    assert_eq!(sandbox.list("scenes").len(), 4);
    for name in sandbox.list("scenes") {
        sandbox.ok(&format!("export --scene scenes/{name} --size 24x24 -o a.png --force"));
        let written = evened(sandbox.scene_in("a.png"));
        assert_eq!(written, evened(sandbox.json(&format!("scenes/{name}"))));
    }
}
