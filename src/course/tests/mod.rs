mod reasons;
mod verdicts;
