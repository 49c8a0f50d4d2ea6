// Lists which features' components appear at each place of the workbench, the page's main view.
// Features may not import each other, so they are put together here.
import type { ComponentType } from "preact";
import { NextExampleLink } from "../../features/lesson/NextExampleLink";
import { ShapeBadge } from "../../features/matrix/ShapeBadge";
import { titles as matrix } from "../../features/matrix/titles";
import { PlannerButton } from "../../components/planner/PlannerButton";
import { freshStarts } from "../../session/editing";
import { problem } from "../../session/work";
import { lazy } from "../../ui/lazy";
import { t } from "../strings";

const Editor = lazy(async () => (await import("../../features/editor/Editor")).Editor);
const SaveButton = lazy(async () => (await import("../../features/files/SaveButton")).SaveButton);
const SaveSolution = lazy(async () => (await import("../../features/files/Save")).SaveSolution);
const HowItWorks = lazy(async () => (await import("../../features/about/HowItWorks")).HowItWorks);
const ComparePanel = lazy(
  async () => (await import("../../features/matrix/ComparePanel")).ComparePanel,
);
const MatrixPanel = lazy(
  async () => (await import("../../features/matrix/MatrixPanel")).MatrixPanel,
);
const MinorPanel = lazy(async () => (await import("../../features/matrix/MinorPanel")).MinorPanel);
const NotConvex = lazy(async () => (await import("../../features/matrix/NotConvex")).NotConvex);
const SearchPanel = lazy(
  async () => (await import("../../features/result/SearchPanel")).SearchPanel,
);
const Occupancy = lazy(async () => (await import("../../features/files/Occupancy")).Occupancy);

/**
 * The occupancy view, shown only if the first limit has a name, since only named limits can be
 * dates.
 */
const DatedOccupancy = () => (problem.value.limits[0]?.name ? <Occupancy /> : null);

/** A tab at the foot of the page. Its title is a function, so that it follows the language. */
export interface Panel {
  id: string;
  title: () => string;
  View: ComponentType;
}

/** The components shown beside the problem's title, above the picture. */
export const badges: ComponentType[] = [ShapeBadge, PlannerButton, NextExampleLink];

/**
 * The views that replace the narration when the problem is not convex. They give the search's
 * answer first, and then why there are no steps.
 */
export const searchedViews: ComponentType[] = [SearchPanel, NotConvex];

/** The view that replaces the picture and its words while the learner splits the values by hand. */
export const OwnSplit = lazy(
  async () => (await import("../../features/own-split/OwnSplit")).OwnSplit,
);

/**
 * The form that edits the problem, beside the picture. Its key resets it whenever the "New" dialog
 * starts a problem in it.
 */
export const Form = () => (
  <Editor key={freshStarts.value}>
    <SaveButton />
  </Editor>
);

/** The controls for adding to the problem, shown under the picture while the form is open. */
export const Adders = lazy(async () => (await import("../../features/picture/Grips")).Adders);

/** The views shown under the result's tables. */
export const resultViews: ComponentType[] = [DatedOccupancy, SaveSolution];

/** The tabs at the foot of the page. Only the open one is rendered. */
export const panels: Panel[] = [
  { id: "how", title: () => t.how, View: HowItWorks },
  { id: "matrix", title: () => matrix.matrix, View: MatrixPanel },
  { id: "minor", title: () => matrix.whyWhole, View: MinorPanel },
  { id: "compare", title: () => matrix.compareTitle, View: ComparePanel },
];
