// Finds text on the page that is hard to read, by measuring where the browser has laid it out. Each
// finding is a "fault": a line of text such as `clipped: "Limit 1"`.

/**
 * Returns a fault for each text inside the selector `within` that is clipped, cut short, broken
 * inside a word, overlapped or struck through. Playwright sends this function's source to the
 * page, so all its constants and helpers must be declared inside it.
 */
function findIllegible(within) {
  /**
   * The overlap or clipping that is tolerated, in pixels. Letters do not fill their boxes, so less
   * than this does not show.
   */
  const TOLERANCE_PX = 1.5;
  /** The share of a line's height that is blank above its letters, and again below them. */
  const LEADING = 0.2;
  /**
   * The margin above and below a drawn line within which texts are tested against it, in pixels.
   */
  const STROKE_MARGIN_PX = 2;
  /**
   * The sideways offsets from a text's centre at which a drawn line is looked for, in pixels. There
   * are three, so that they cannot all fall between the dashes of a dashed line.
   */
  const PROBE_OFFSETS_PX = [-2, 0, 2];
  const faults = new Set();
  const range = document.createRange();
  const styles = new Map();
  const styleOf = (element) => {
    if (!styles.has(element)) styles.set(element, getComputedStyle(element));
    return styles.get(element);
  };
  /** The element itself and its ancestors below the body, innermost first. */
  const ancestorsOf = (element) =>
    element === document.body ? [] : [element, ...ancestorsOf(element.parentElement)];
  const intersection = (first, second) => ({
    left: Math.max(first.left, second.left),
    right: Math.min(first.right, second.right),
    top: Math.max(first.top, second.top),
    bottom: Math.min(first.bottom, second.bottom),
  });
  const hasArea = ({ left, right, top, bottom }) =>
    right - left > TOLERANCE_PX && bottom - top > TOLERANCE_PX;
  /** The "ink" of a line of text: roughly the part of its box that capitals and digits fill. */
  const inkOf = ({ left, right, top, bottom, height }) => ({
    left,
    right,
    top: top + height * LEADING,
    bottom: bottom - height * LEADING,
  });

  /** The boxes of the text that `range` selects, one for each line. */
  const lineBoxesOfRange = () => [...range.getClientRects()].filter(({ width }) => width > 0);

  /** Reports each word of two or more letters or digits that is split across lines. */
  function checkWordBreaks(node) {
    for (const { 0: word, index } of node.data.matchAll(/[\p{L}\p{N}]{2,}/gu)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const lineTops = new Set(lineBoxesOfRange().map(({ top }) => top));
      if (lineTops.size > 1) faults.add(`broken: "${word}"`);
    }
  }

  // The first pass checks each text alone, and collects the visible lines for the other two.
  const texts = [];
  const walker = document.createTreeWalker(document.querySelector(within), NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const element = node.parentElement;
    const words = node.data.trim();
    if (!words || element.closest("title, select, script")) continue;
    const ancestors = ancestorsOf(element);
    const nearestWithBox = ancestors.find((ancestor) => styleOf(ancestor).display !== "contents");
    // Hidden text is skipped. A clip path marks text that is only for screen readers.
    if (
      !nearestWithBox.checkVisibility({ opacityProperty: true, visibilityProperty: true }) ||
      ancestors.some((ancestor) => styleOf(ancestor).clipPath !== "none")
    )
      continue;
    const svgLabel = element.closest("svg text");
    if (svgLabel && words.endsWith("…")) faults.add(`cut short: "${words}"`);
    range.selectNodeContents(node);
    const lines = lineBoxesOfRange();
    if (lines.length > 1) checkWordBreaks(node);
    // Each line is cut down by every box that bounds it: an ancestor that hides or scrolls its
    // overflow, a button, and the window's sides. A cut is a fault unless that box scrolls.
    for (let ink of lines.map(inkOf)) {
      for (const ancestor of [...ancestors, document.documentElement]) {
        const { overflowX } = styleOf(ancestor);
        const isRoot = ancestor === document.documentElement;
        if (overflowX === "visible" && !isRoot && !ancestor.matches("button")) continue;
        const clipBox = isRoot
          ? { left: 0, right: innerWidth, top: -Infinity, bottom: Infinity }
          : ancestor.getBoundingClientRect();
        const shown = intersection(ink, clipBox);
        const scrolls = !isRoot && ["auto", "scroll"].includes(overflowX);
        const isCut = ["left", "right", "top", "bottom"].some(
          (side) => Math.abs(shown[side] - ink[side]) > TOLERANCE_PX,
        );
        if (!scrolls && isCut) faults.add(`clipped: "${words}"`);
        ink = shown;
        if (!hasArea(ink)) break;
      }
      // A sticky element has its own background and other text scrolls under it, so only texts of
      // the same layer can overlap.
      const layer = ancestors.find((ancestor) => styleOf(ancestor).position === "sticky");
      // The parts of one SVG label or of one formula form a group, and may overlap each other.
      const group = svgLabel ?? element.closest(".math") ?? node;
      if (hasArea(ink)) texts.push({ words, ink, layer, group, svgLabel });
    }
  }

  // The second pass finds texts that overlap each other.
  texts.sort((first, second) => first.ink.top - second.ink.top);
  for (const [index, first] of texts.entries()) {
    for (let next = index + 1; next < texts.length; next++) {
      const second = texts[next];
      if (second.ink.top >= first.ink.bottom) break;
      if (
        first.group !== second.group &&
        first.layer === second.layer &&
        hasArea(intersection(first.ink, second.ink))
      )
        faults.add(`overlapping: "${first.words}" and "${second.words}"`);
    }
  }

  // The third pass finds SVG labels that a price line or a curve of the picture runs through.
  for (const line of document.querySelectorAll(`${within} .picture :is(path.price, path.curve)`)) {
    if (!line.checkVisibility({ opacityProperty: true })) continue;
    const { left, right, top, bottom } = line.getBoundingClientRect();
    const screenToLine = line.getScreenCTM().inverse();
    const lineBox = { left, right, top: top - STROKE_MARGIN_PX, bottom: bottom + STROKE_MARGIN_PX };
    const nearbyLabels = texts.filter(
      ({ svgLabel, ink }) => svgLabel && hasArea(intersection(ink, lineBox)),
    );
    const isOnLine = (x, y) =>
      line.isPointInStroke(new DOMPoint(x, y).matrixTransform(screenToLine));
    for (const { words, ink } of nearbyLabels) {
      const centreX = (ink.left + ink.right) / 2;
      for (let y = ink.top + 1; y < ink.bottom - 1; y++) {
        if (PROBE_OFFSETS_PX.some((offset) => isOnLine(centreX + offset, y)))
          faults.add(`struck through: "${words}"`);
      }
    }
  }
  return [...faults];
}

/**
 * Runs in the page, and waits two animation frames. A drawing adapts to the size of its container
 * one frame after that changes.
 */
const waitForRedraw = () =>
  new Promise((resolve) =>
    requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve))),
  );

/** The faults inside the selector `within`, at the current size of the window. */
export async function legibilityFaults(page, within = "#page") {
  await page.evaluate(waitForRedraw);
  return page.evaluate(findIllegible, within);
}

/** The sizes of a laptop, a tablet and a phone, in CSS pixels. */
const SCREENS = [
  { width: 1366, height: 768 },
  { width: 768, height: 1024 },
  { width: 360, height: 740 },
];

/**
 * The faults of the page on each of `SCREENS`, sideways scrolling included. Each starts with
 * `label`, which says what was being shown. The window is left at the last size tried.
 */
export async function legibilityFaultsOnAllScreens(page, label) {
  const faults = [];
  // The screen that is already set goes first, which saves a layout.
  const isOnLaptop = page.viewportSize().width === SCREENS[0].width;
  const screens = isOnLaptop ? SCREENS : SCREENS.toReversed();
  for (const screen of screens) {
    await page.setViewportSize(screen);
    faults.push(
      ...(await legibilityFaults(page)).map((fault) => `${label} at ${screen.width} px: ${fault}`),
    );
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
      faults.push(`${label} at ${screen.width} px: the page scrolls sideways`);
  }
  return faults;
}
