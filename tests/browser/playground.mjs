// Every test of the playground, in one browser.

import "./page/documents.mjs";
import "./page/editor.mjs";
import "./page/hazards.mjs";
import "./page/homework.mjs";
import "./page/lecture.mjs";
import "./page/links.mjs";
import "./page/results.mjs";
import "./page/screens.mjs";
import "./page/settings.mjs";
