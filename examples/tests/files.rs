//! Files as people save them give the same result as the clean file, or a message that names the cause.

use crate::run::run;

const SAMPLES: [(&str, &str); 7] = [
    ("calc", include_str!("../calc/sample.calc")),
    ("json", include_str!("../json/sample.json")),
    ("logos", include_str!("../logos/sample.time")),
    ("lua --ast", include_str!("../lua/sample.lua")),
    ("query", include_str!("../query/sample.sql")),
    ("template", include_str!("../template/sample.template")),
    ("tiny", include_str!("../tiny/sample.tiny")),
];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn savings(text: &str) -> [(&'static str, Vec<u8>); 6] {
    let marked = format!("\u{FEFF}{text}");
    let windows = text.replace('\n', "\r\n");
    [
        ("UTF-16LE and CRLF", utf16(&format!("\u{FEFF}{windows}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("a byte-order mark", marked.into()),
        ("CRLF", windows.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    for (command, text) in SAMPLES {
        let clean = run(command, text).printed();
        for (how, bytes) in savings(text) {
            assert_eq!(run(command, bytes).printed(), clean, "{command}, with {how}");
        }
    }
}

#[test]
fn every_way_of_saving_gives_the_same_line_and_column() {
    for (command, text, place) in [
        ("json", "[\"é\" 1]\n", "1:6"),
        ("json", "[\n\n\t\"é🙂\" 1]\n", "3:7"),
        ("lua", "#!lua\n--[[\n]] x = 'é' + + 1\n", "3:14"),
        ("query", "select\n\t'é', , a\n", "2:7"),
        ("tiny", "x := 1;\n{ é }\twrite 1 / 0\n", "2:13"),
    ] {
        for (how, bytes) in savings(text) {
            assert_eq!(run(command, bytes).places(), [place], "{command}, with {how}");
        }
    }
}

#[test]
fn an_empty_file_is_an_empty_text() {
    for empty in [&b""[..], b"\xEF\xBB\xBF", b"\xFF\xFE"] {
        for command in ["calc", "lua", "query", "template"] {
            assert_eq!(run(command, empty).printed(), "");
        }
        for command in ["json", "logos", "tiny"] {
            assert_eq!(run(command, empty).places(), ["1:1"]);
        }
    }
}

#[test]
fn an_unreadable_file_is_refused_with_its_cause() {
    for (bytes, error) in [
        (&b"[1,\r\n\"caf\xE9\"]"[..], "2:5: the byte 0xE9 is not UTF-8"),
        (b"\xFF\xFE1\0\n\0\x3C\xD8", "2:1: half of a UTF-16 surrogate pair is missing"),
        (b"\xFF\xFE1\0\n", "1:2: the file ends in the middle of a UTF-16 character"),
        (b"[\0]\0", "1:1: the file looks like UTF-16 without a byte-order mark"),
        (b"\xFF\xFE\0\x001\0\0\0", "1:1: the file is in UTF-32"),
    ] {
        assert_eq!(run("json", bytes).errors(), [format!("{error}; save it as UTF-8")]);
    }
}
