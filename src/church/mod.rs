//! Church encodings, and the Scheme and FL front ends that use them.
