//! Escapes text for the XML of JFLAP and SVG.

/// Escapes the text for XML. It must have no control characters, which XML cannot hold.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
