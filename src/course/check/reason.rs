//! What is wrong with a step, before it is given a place.

#[derive(Debug)]
pub(super) struct WhyWrong {
    pub message: String,
    pub hints: Vec<String>,
}

impl WhyWrong {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), hints: Vec::new() }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        self.hints([hint.into()])
    }

    pub fn hints(mut self, hints: impl IntoIterator<Item = String>) -> Self {
        self.hints.extend(hints);
        self
    }
}
