# Steps for the workflow of GitHub Classroom: one like this for each question. Students can read
# their repository, so the sheet here is a copy of the handout, in a protected path.
- name: negation
  id: negation
  uses: classroom-resources/autograding-command-grader@v1
  with:
    test-name: negation
    command: .github/srl mark .github/sheet.lc homework.lc --only negation
    max-score: 2
