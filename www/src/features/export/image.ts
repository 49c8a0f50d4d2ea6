// Saves the picture as an SVG or a PNG file, exactly as it is on screen, even in mid-step.
import { download } from "../../ui/download";
import { colourOfToken } from "../../ui/theme";

/** The XML namespace of SVG. */
const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
/** The margin round the saved picture, in the units of its `viewBox` or its canvas. */
const MARGIN = 12;
/**
 * `scale` is the PNG's pixels for one unit of the picture. `longestSide` is the longest side that
 * browsers will paint, in pixels.
 */
const PNG = { scale: 2, longestSide: 8192 };
/** The CSS properties that are copied onto each exported shape. */
const SHAPE_STYLES = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
];
/** The CSS properties that are copied onto each exported text. */
const TEXT_STYLES = [
  "fill",
  "font-family",
  "font-size",
  "font-style",
  "font-weight",
  "text-anchor",
];
/** The characters that XML cannot hold, though a name may contain them. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu; // oxlint-disable-line no-control-regex

function svgElement(name: string, attributes: Record<string, string | number>): Element {
  const created = document.createElementNS(SVG_NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes)) created.setAttribute(key, String(value));
  return created;
}

/** The CSS properties to copy onto an element. A group or a title needs none. */
function stylesToCopy(source: Element): string[] {
  if (source.matches("text, tspan")) return TEXT_STYLES;
  return source.matches("g, title") ? [] : SHAPE_STYLES;
}

/** Copies an element with its computed styles as attributes, so that it needs no style sheet. */
function copyWithStyles(source: Element): Element {
  const copy = source.cloneNode(false) as Element;
  const style = getComputedStyle(source);
  const styles = stylesToCopy(source);
  for (const name of ["class", "style", "aria-hidden"]) copy.removeAttribute(name);
  for (const name of styles) copy.setAttribute(name, style.getPropertyValue(name));
  if (style.opacity !== "1") copy.setAttribute("opacity", style.opacity);
  for (const child of source.childNodes)
    copy.append(child instanceof Element ? copyWithStyles(child) : child.cloneNode());
  return copy;
}

/** The picture on screen as the text of an SVG file, with its size. A canvas becomes a bitmap. */
function pictureAsSvg(): { text: string; width: number; height: number } {
  const source = document.querySelector<SVGSVGElement | HTMLCanvasElement>(
    ".picture > svg, .picture canvas",
  )!;
  const sourceSize = source instanceof HTMLCanvasElement ? source : source.viewBox.baseVal;
  const width = sourceSize.width + 2 * MARGIN;
  const height = sourceSize.height + 2 * MARGIN;
  const svg = svgElement("svg", {
    width,
    height,
    viewBox: `${-MARGIN} ${-MARGIN} ${width} ${height}`,
  });
  const title = svgElement("title", {});
  title.textContent = source.getAttribute("aria-label");
  svg.append(
    title,
    svgElement("rect", { x: -MARGIN, y: -MARGIN, width, height, fill: colourOfToken("surface") }),
    source instanceof HTMLCanvasElement
      ? svgElement("image", {
          width: sourceSize.width,
          height: sourceSize.height,
          href: source.toDataURL(),
        })
      : copyWithStyles(source.firstElementChild!),
  );
  return { text: new XMLSerializer().serializeToString(svg).replace(NOT_XML, ""), width, height };
}

/** Downloads the picture as SVG. `name` is the file's name without its extension. */
export function saveSvg(name: string): void {
  download(`${name}.svg`, pictureAsSvg().text, "image/svg+xml");
}

/** Downloads the picture as PNG. `name` is the file's name without its extension. */
export async function savePng(name: string): Promise<void> {
  const { text, width, height } = pictureAsSvg();
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const scale = Math.min(PNG.scale, PNG.longestSide / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(`${name}.png`, await canvas.convertToBlob(), "image/png");
}
