// Tests of the exports: the picture as SVG and PNG, and the run (the steps of the decomposition) as
// LaTeX. "The paper" is the article that the method comes from; see docs/method.md.
import { readFile } from "node:fs/promises";
import { button, expect, expectBound, expectObjective, linkTo, test } from "./support/page.js";

const MARKUP_NAME = "<b>A & B</b>";
/** A problem whose names and title hold characters that HTML, SVG or LaTeX must escape. */
const PROBLEM_WITH_MARKUP = {
  title: "50% of $x_1 \\input{a} #1",
  items: [{ name: MARKUP_NAME, value: 4 }, { name: "東 é", value: 6 }, 7],
  limits: [
    { name: MARKUP_NAME, from: 1, to: 2, max: 1 },
    { from: 2, to: 3, max: 1 },
  ],
};

/** Presses one button of the export menu, and returns the bytes of the downloaded file. */
async function exportedBytes(page, buttonName) {
  await button(page, "Save the picture or the run").click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, buttonName).click(),
  ]);
  await page.keyboard.press("Escape");
  return readFile(await file.path());
}

/** Decodes an image, and counts its pixels that have the first limit's colour. */
const inspectImage = (page, bytes, type) =>
  page.evaluate(
    async (address) => {
      const image = Object.assign(new Image(), { src: address });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(
        context.getImageData(0, 0, image.width, image.height).data.buffer,
      );
      // The colour #2f6fb7, opaque, as its RGBA bytes read in little-endian order.
      const FIRST_LIMIT_BLUE = 0xffb76f2f;
      return {
        width: image.width,
        blue: pixels.filter((pixel) => pixel === FIRST_LIMIT_BLUE).length,
      };
    },
    `data:${type};base64,${bytes.toString("base64")}`,
  );

for (const example of ["paper", "large"]) {
  test(`the picture of "${example}" is saved as SVG and PNG, in its colours`, async ({ page }) => {
    await page.goto(`./#example=${example}`);
    await expect(page.getByTestId("objective")).toBeVisible();
    await expect(page.getByTestId("bound")).toHaveAttribute("data-value");
    const svg = await inspectImage(
      page,
      await exportedBytes(page, "Picture as SVG"),
      "image/svg+xml",
    );
    const png = await inspectImage(page, await exportedBytes(page, "Picture as PNG"), "image/png");
    expect(svg.blue).toBeGreaterThan(2000);
    expect(png.blue).toBeGreaterThan(svg.blue);
    expect(png.width).toBe(2 * svg.width);
  });
}

test("the run that the paper prints is saved as LaTeX with the same numbers", async ({ page }) => {
  await page.goto("./#example=paper-run");
  await expectBound(page, 65.5);
  const latex = String(await exportedBytes(page, "Run as LaTeX"));
  expect(latex).toContain(
    "f_{1} = 4x_{1} + 6x_{2} + 4.5x_{3} + 5.5x_{4} + 5.1x_{5} + \\tfrac{16}{3}x_{6} + \\tfrac{17}{3}x_{7}",
  );
  expect(latex).toContain("Its optimum is $\\tfrac{257}{6}$");
  expect(latex).toContain("The optimum is $64$");
  expect(latex).toMatch(/^\\documentclass[^]*\\end\{document\}\n$/);
});

test("a pool step is saved as LaTeX, marked as an addition to the paper, and the run ends on its settled shares", async ({
  page,
}) => {
  await page.goto("./#example=paper&pairs=best");
  await expectBound(page, 65.5);
  const latex = String(await exportedBytes(page, "Run as LaTeX"));
  expect(latex).toContain("This is a pool step, an addition to the paper's method");
  expect(latex).toContain("- 0.25x_{3} + 0.75x_{4} + 0.25x_{5} + \\tfrac{7}{12}x_{6}");
  expect(latex).toContain("4x_{1} + 6x_{2} + 3.25x_{3} + 5.25x_{4} + 8.25x_{5}");
  expect(latex).toMatch(/Settled round these prices[^]*f_\{3\}/);
});

test("names stay text on the page, in SVG and in LaTeX", async ({ page }) => {
  await page.goto(linkTo(PROBLEM_WITH_MARKUP));
  await expectObjective(page, 11);
  await expect(page.getByTestId("picture")).toContainText(MARKUP_NAME);
  await expect(page.getByRole("region", { name: "Result" })).toContainText(MARKUP_NAME);
  await expect(page.locator("b", { hasText: "A & B" })).toHaveCount(0);
  expect(String(await exportedBytes(page, "Picture as SVG"))).toContain(
    "&lt;b&gt;A &amp; B&lt;/b&gt;",
  );
  const latex = String(await exportedBytes(page, "Run as LaTeX"));
  expect(latex).toContain("\\textless{}b\\textgreater{}A \\& B\\textless{}/b\\textgreater{}");
  expect(latex).toContain("[U+6771] é");
  expect(latex).toContain("50\\% of \\$x\\_1 \\textbackslash{}input\\{a\\} \\#1");
});
