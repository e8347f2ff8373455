mod naive;
mod properties;
mod reasons;
mod steps;
mod verdicts;
