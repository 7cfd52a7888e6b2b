//! The messages of `macro/errors/catalogue.json`, which `build.rs` turns into `Message`.

use swc_core::common::Span;

include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

/// An error or a warning at a node. The host adds the code frame.
#[derive(Debug)]
pub struct Diagnostic {
    pub span: Span,
    pub message: String,
}

/// Where a check says what it found.
#[derive(Default)]
pub struct Report {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Report {
    pub fn add(&mut self, span: Span, message: Message) {
        self.add_with(span, message, &[]);
    }

    pub fn add_with(&mut self, span: Span, message: Message, blanks: &[(&str, &str)]) {
        self.errors.push(Diagnostic { span, message: fill(message.template(), blanks) });
    }

    pub fn warn(&mut self, span: Span, message: Message, blanks: &[(&str, &str)]) {
        self.warnings.push(Diagnostic { span, message: fill(message.template(), blanks) });
    }
}

/// Fills each `{blank}` in one pass, so that a user's name is never taken for another blank.
fn fill(template: &str, blanks: &[(&str, &str)]) -> String {
    let mut parts = template.split('{');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let filled = part.split_once('}').and_then(|(name, rest)| {
            blanks.iter().find(|(blank, _)| *blank == name).map(|(_, value)| [*value, rest])
        });
        text.extend(filled.unwrap_or(["{", part]));
    }
    text
}
