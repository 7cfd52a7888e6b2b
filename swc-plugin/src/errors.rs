//! The messages of `macro/errors/catalogue.json`, which `build.rs` turns into `Message`.

use swc_core::common::Span;

include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

/// A form that cannot be expanded. The host adds the code frame.
#[derive(Debug)]
pub struct Refusal {
    pub span: Span,
    pub message: String,
}

pub type Result<T = ()> = std::result::Result<T, Refusal>;

pub fn refuse<T>(span: Span, message: Message) -> Result<T> {
    refuse_with(span, message, &[])
}

/// Fills each `{blank}` in one pass, so that a user's name is never taken for another blank.
pub fn refuse_with<T>(span: Span, message: Message, blanks: &[(&str, &str)]) -> Result<T> {
    Err(Refusal { span, message: fill(message.template(), blanks) })
}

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

/// A visitor cannot stop with an error, so it keeps the first one here.
#[derive(Default)]
pub struct FirstRefusal(Option<Refusal>);

impl FirstRefusal {
    pub fn keep(&mut self, result: Result) {
        if self.0.is_none() {
            self.0 = result.err();
        }
    }

    pub fn take(&mut self) -> Result {
        self.0.take().map_or(Ok(()), Err)
    }
}
