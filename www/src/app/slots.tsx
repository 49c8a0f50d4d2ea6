// Where each feature appears on the page.
import type { ComponentType } from "preact";
import { HowItWorks } from "../about/HowItWorks";
import { t as about } from "../about/strings";
import { Editor } from "../editor/Editor";
import { ExamplePicker } from "../examples/ExamplePicker";
import { Occupancy } from "../files/Occupancy";
import { OpenButton } from "../files/OpenButton";
import { SaveButton, SaveSolution } from "../files/Save";
import { LinkNotice } from "../links/LinkNotice";
import { ShareButton } from "../links/ShareButton";
import { ComparePanel } from "../matrix/ComparePanel";
import { MatrixPanel } from "../matrix/MatrixPanel";
import { MinorPanel } from "../matrix/MinorPanel";
import { NotConvex } from "../matrix/NotConvex";
import { ShapeBadge } from "../matrix/ShapeBadge";
import { t as matrix } from "../matrix/strings";

export interface Panel {
  id: string;
  title: () => string;
  View: ComponentType;
}

/** Buttons in the header, and the dialogs that they open. */
export const headerActions: ComponentType[] = [ExamplePicker, OpenButton, ShareButton];

/** Messages under the header. Each renders nothing until it has something to say. */
export const banners: ComponentType[] = [LinkNotice];

/** Beside the problem's title, above the picture. */
export const badges: ComponentType[] = [ShapeBadge];

/** In place of the picture, where the solver refuses the matrix as not convex. */
export const notConvexViews: ComponentType[] = [NotConvex];

/** The form. */
export const problemViews: ComponentType[] = [() => <Editor><SaveButton /></Editor>];

/** Under the result's tables. */
export const resultViews: ComponentType[] = [Occupancy, SaveSolution];

/** The tabs at the foot of the page. Only the open one is rendered. */
export const panels: Panel[] = [
  { id: "how", title: () => about.title, View: HowItWorks },
  { id: "matrix", title: () => matrix.matrix, View: MatrixPanel },
  { id: "minor", title: () => matrix.whyWhole, View: MinorPanel },
  { id: "compare", title: () => matrix.compareTitle, View: ComparePanel },
];
