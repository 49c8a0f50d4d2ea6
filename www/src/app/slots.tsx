// Where each feature appears on the page.
import type { ComponentType } from "preact";
import { Editor } from "../editor/Editor";
import { ExamplePicker } from "../examples/ExamplePicker";
import { OpenButton } from "../files/OpenButton";
import { SaveButton, SaveSolution } from "../files/Save";
import { LinkNotice } from "../links/LinkNotice";
import { ShareButton } from "../links/ShareButton";
import { ShapeBadge } from "../matrix/ShapeBadge";
import { titles as matrix } from "../matrix/titles";
import { problem } from "../state/problem";
import { lazy } from "../ui/lazy";
import { t } from "./strings";

const HowItWorks = lazy(async () => (await import("../about/HowItWorks")).HowItWorks);
const ComparePanel = lazy(async () => (await import("../matrix/ComparePanel")).ComparePanel);
const MatrixPanel = lazy(async () => (await import("../matrix/MatrixPanel")).MatrixPanel);
const MinorPanel = lazy(async () => (await import("../matrix/MinorPanel")).MinorPanel);
const NotConvex = lazy(async () => (await import("../matrix/NotConvex")).NotConvex);
const Finding = lazy(async () => (await import("../stage/Finding")).Finding);
const Occupancy = lazy(async () => (await import("../files/Occupancy")).Occupancy);

/** Only limits with names can be dates. */
const DatedOccupancy = () => (problem.value.limits[0]?.name ? <Occupancy /> : null);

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

/** In place of the narration, where the problem is beyond the method: its answer first, then why there are no steps. */
export const searchedViews: ComponentType[] = [Finding, NotConvex];

/** The form. */
export const problemViews: ComponentType[] = [() => <Editor><SaveButton /></Editor>];

/** Under the result's tables. */
export const resultViews: ComponentType[] = [DatedOccupancy, SaveSolution];

/** The tabs at the foot of the page. Only the open one is rendered. */
export const panels: Panel[] = [
  { id: "how", title: () => t.how, View: HowItWorks },
  { id: "matrix", title: () => matrix.matrix, View: MatrixPanel },
  { id: "minor", title: () => matrix.whyWhole, View: MinorPanel },
  { id: "compare", title: () => matrix.compareTitle, View: ComparePanel },
];
