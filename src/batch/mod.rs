//! Many terms on many threads.
