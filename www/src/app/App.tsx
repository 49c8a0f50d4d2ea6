import type { ComponentType } from "preact";
import { badges, banners, headerActions, notConvexViews, panels, problemViews, resultViews } from "./slots";

const Slot = ({ views }: { views: ComponentType[] }) => views.map((View, index) => <View key={index} />);

export function App() {
  return (
    <>
      <header class="row">
        <h1>Ladder Knapsack</h1>
        <Slot views={headerActions} />
      </header>
      <main class="stack">
        {[banners, badges, notConvexViews, problemViews, resultViews, panels.map((panel) => panel.View)].map((views, index) => (
          <div key={index} class="card">
            <Slot views={views} />
          </div>
        ))}
      </main>
    </>
  );
}
