// What nearly all browser tests share: Playwright's `test` and `expect`, links to problems, common
// assertions, and mouse and keyboard actions.
import { deflateRawSync } from "node:zlib";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

export { expect };

/** Playwright's `test`, failing also on any uncaught error in the page. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** The address of a problem, relative to the site. */
export const linkTo = (problem) =>
  `./#p=${deflateRawSync(JSON.stringify(problem)).toString("base64url")}`;

/** A button, by its whole name. */
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Waits until the page shows this total as its answer. */
export const expectObjective = (page, value) =>
  expect(page.getByTestId("objective")).toHaveAttribute("data-value", String(value));

export const expectBound = (page, value) =>
  expect(page.getByTestId("bound")).toHaveAttribute("data-value", String(value));

/** Fails on any violation that the accessibility checker axe finds. */
export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(
    violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
    ),
  ).toEqual([]);
}

/** Drags upwards from the middle of `target`. A negative number of pixels drags downwards. */
export async function dragUp(page, target, pixels) {
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2 - pixels, { steps: 3 });
  await page.mouse.up();
}

/** The maximum number of presses of Tab. A control that needs more counts as unreachable. */
const MAX_TABS = 60;

/** Reaches `target` by Tab or Shift+Tab, as someone with no pointer must. */
export async function tabTo(page, target) {
  // Runs in the page. Returns the key that moves the focus towards the element, or null once there.
  const nextKey = (element) => {
    if (element === document.activeElement) return null;
    const position = document.activeElement.compareDocumentPosition(element);
    return position & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
  };
  for (let tabs = 0; tabs < MAX_TABS; tabs++) {
    const key = await target.evaluate(nextKey);
    if (!key) break;
    await page.keyboard.press(key);
  }
  await expect(target).toBeFocused();
}
