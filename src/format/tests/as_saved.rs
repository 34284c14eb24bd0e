//! Tests that encodings, line endings and alternative spellings do not change the machine that a
//! file describes.

use super::*;

#[test]
fn files_as_people_save_them_give_the_same_machine() {
    let clean = format!(
        "name: m\n{}",
        with_rules(&[
            "from: s, read: ¢, to: é, push: A, p: 1/2",
            "from: é, read: eps, top: A, to: yes, p: 1/2"
        ])
    );
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{clean}")
            .encode_utf16()
            .flat_map(order)
            .collect::<Vec<u8>>()
    };
    let merged = clean
        .replace(
            "{from: s, read: ¢, to: é, push: A, p: 1/2}",
            "{<<: &half {p: 1/2}, from: s, read: ¢, to: é, push: A}",
        )
        .replace("to: yes, p: 1/2", "to: yes, <<: *half");
    let texts = [
        format!("\u{feff}{clean}"),
        format!("---\n{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replacen('é', "e\u{301}", 1),
        clean
            .replace("rules:", "RULES:")
            .replace("from:", "From:")
            .replace("otherwise: reject", "otherwise: Reject")
            .replace("eps", "Lambda"),
        clean.replace("1/2", "1 / 2"),
        clean.replace("1/2", "50%"),
        clean.replace("1/2", "\"0,5\""),
        clean.replace('¢', "cent").replace("eps", "\"\""),
        merged,
    ];
    let encoded = [
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let source = Arc::new(Source::decode("test", &bytes).unwrap());
        let loaded = crate::format::load(&source, ReadOptions::default(), &Budget::default())
            .unwrap_or_else(|rejection| panic!("{rejection}"));
        assert_eq!(
            loaded.machine.parts(),
            load(&clean).machine.parts(),
            "{}",
            source.text
        );
        assert_eq!(on(&loaded.machine, "ab").accept, fraction("1/4"));
    }
}

#[test]
fn every_scalar_is_text_as_typed() {
    let loaded = load(
        "input: [007, 1.10, 1e3, ~]\nstart: null\naccept: yes\notherwise: reject\n\
         endmarkers: right\nrules: [{from: null, read: 1.10, to: yes}]",
    );
    assert_eq!(
        loaded
            .machine
            .input
            .iter()
            .map(|name| name.raw())
            .collect::<Vec<_>>(),
        ["007", "1.10", "1e3", "~"]
    );
    let written = load(
        &write::machine_text(&loaded.machine, Claim::default(), false, &Budget::default()).unwrap(),
    );
    assert_eq!(
        ["1.10", "007 1.10"].map(|word| on(&written.machine, word).verdict),
        [Verdict::Accept, Verdict::Reject]
    );
}

#[test]
fn any_other_encoding_is_refused_with_its_line() {
    let greek = include_bytes!("../../../tests/cases/faults/reading/greek-code-page.cfg");
    let latin = b"<?xml version='1.0' encoding='ISO-8859-1'?>\r<structure>\r\xe9";
    for (bytes, line) in [
        (&greek[..], 1),
        (b"start: s\r\nread: \xa2", 2),
        (latin, 3),
        (b"S\0 \0-\0>\0", 1),
        (b"\xff\xfeS\0\n\0\x00\xd8", 2),
    ] {
        let told = Source::decode("test", bytes).unwrap_err().to_string();
        assert!(
            told.contains(&format!("line {line} ")) && told.contains("save it as UTF-8"),
            "{told}"
        );
    }
}
