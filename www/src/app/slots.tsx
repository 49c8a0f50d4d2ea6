// Where each feature appears on the page.
import type { ComponentType } from "preact";
import { HowItWorks } from "../about/HowItWorks";
import { t as about } from "../about/strings";

export interface Panel {
  id: string;
  title: () => string;
  View: ComponentType;
}

/** Buttons in the header, and the dialogs that they open. */
export const headerActions: ComponentType[] = [];

/** Messages under the header. Each renders nothing until it has something to say. */
export const banners: ComponentType[] = [];

/** Beside the problem's title, above the picture. */
export const badges: ComponentType[] = [];

/** In place of the picture, where the solver refuses the matrix as not convex. */
export const notConvexViews: ComponentType[] = [];

/** The form. */
export const problemViews: ComponentType[] = [];

/** Under the result's tables. */
export const resultViews: ComponentType[] = [];

/** The tabs at the foot of the page. Only the open one is rendered. */
export const panels: Panel[] = [
  { id: "how", title: () => about.title, View: HowItWorks },
];
