// Dragging, pinching and the wheel, as changes of a view.

/** The pixels of the wheel's turn that double the size. */
const DOUBLING = 300;

/**
 * @param {SVGElement} element
 * @param {(from: {x: number, y: number}, to: {x: number, y: number}, factor: number) => void} change
 *   What lies at `from` in the window is to lie at `to`, and grow by `factor`.
 */
export function watchGestures(element, change) {
  /** @type {Map<number, PointerEvent>} */
  const down = new Map();
  /** The middle of the fingers, and how far apart they are. */
  const grip = () => {
    const [one, other = one] = down.values();
    const [across, up] = [other.clientX - one.clientX, other.clientY - one.clientY];
    return { x: one.clientX + across / 2, y: one.clientY + up / 2, span: Math.hypot(across, up) || 1 };
  };
  element.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    down.set(event.pointerId, event);
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (!down.has(event.pointerId)) return;
    const before = grip();
    down.set(event.pointerId, event);
    const after = grip();
    change(before, after, after.span / before.span);
  });
  for (const kind of /** @type {const} */ (["pointerup", "pointercancel"])) {
    element.addEventListener(kind, (event) => down.delete(event.pointerId));
  }
  element.addEventListener("wheel", (event) => {
    // In a frame, the wheel alone scrolls the page around.
    if (!event.ctrlKey && window !== parent) return;
    event.preventDefault();
    const point = { x: event.clientX, y: event.clientY };
    change(point, point, 2 ** (-event.deltaY / DOUBLING));
  }, { passive: false });
}
