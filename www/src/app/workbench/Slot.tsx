import type { ComponentType } from "preact";

/** Renders a list of components in order. slots.tsx has the list for each place in the layout. */
export const Slot = ({ views }: { views: ComponentType[] }) =>
  views.map((View, index) => <View key={index} />);
