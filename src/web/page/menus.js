// A closed menu takes each choice that the arrow keys pass. These wait until the user has settled on one.

/**
 * Calls `take` for a choice by mouse or finger, and for one by keys at Enter. Esc takes that back.
 * @param {HTMLSelectElement} menu
 * @param {() => void} take
 * @param {boolean} isTakenOnLeaving Whether to leave the menu is as good as Enter.
 */
export function onChoice(menu, take, isTakenOnLeaving = true) {
  /** @type {number | undefined} What was chosen before the keys began. */
  let before;
  /** @type {number | undefined} What was chosen when the key that is down was pressed. */
  let atKey;

  /** @param {boolean} isTaken */
  function settle(isTaken) {
    const old = before;
    before = atKey = undefined;
    if (old === undefined || old === menu.selectedIndex) return false;
    if (isTaken) take();
    else menu.selectedIndex = old;
    return true;
  }

  menu.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === "Escape") {
      if (settle(event.key === "Enter")) event.preventDefault();
    } else {
      atKey = menu.selectedIndex;
      // A key that opens the menu changes nothing, and its release may go unseen.
      setTimeout(() => (atKey = undefined));
    }
  });
  menu.addEventListener("change", () => {
    before = atKey === undefined ? undefined : (before ?? atKey);
    if (before === undefined) take();
  });
  menu.addEventListener("blur", () => settle(isTakenOnLeaving));
}
