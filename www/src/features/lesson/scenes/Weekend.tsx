// The lesson's first four scenes, which are all about one weekend at a hut. This file chooses the
// scene, and carries the learner's pick (their selection of guests) from each to the next.
import type { ComponentType } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Waiting } from "../../../components/board/Waiting";
import { useRequest } from "../../../components/useRequest";
import type { Counts } from "../../../model/split";
import { SATURDAY } from "../story";
import { t } from "../strings";
import { findFacts, NOBODY, overfullNight, pick, totalOf, type Facts } from "./facts";
import { OneNight, TwoNights, type WeekendProps } from "./Picking";
import { Ceiling, Proof } from "./Splitting";

interface WeekendScene {
  View: ComponentType<WeekendProps>;
  /** Gives the pick that the scene opens with, from the pick that the learner had before. */
  openingPick: (previousPick: Counts, facts: Facts) => Counts;
}

/** Whether the pick has a guest who wants only Sunday, and so is not in the first scene. */
const hasSundayGuest = (guests: Counts) => guests.slice(SATURDAY.items.length).includes(1);
/** Keeps the learner's pick, or takes the best one if theirs is empty. */
const previousOrBest = (previousPick: Counts, { best }: Facts) =>
  previousPick.includes(1) ? previousPick : best;

const SCENES: WeekendScene[] = [
  {
    View: OneNight,
    openingPick: (previousPick) => (hasSundayGuest(previousPick) ? NOBODY : previousPick),
  },
  {
    View: TwoNights,
    openingPick: (previousPick, { greedy }) =>
      totalOf(previousPick) > totalOf(greedy) ? previousPick : greedy,
  },
  { View: Ceiling, openingPick: previousOrBest },
  { View: Proof, openingPick: previousOrBest },
];

/** Shows one of the four scenes. `scene` is numbered from 1. */
export function Weekend({ scene }: { scene: number }) {
  const { View, openingPick } = SCENES[scene - 1]!;
  const request = useRequest(findFacts, []);
  const facts = request.value;
  /** The index of the night that had too few beds for the last pick that was tried, if any had. */
  const [fullNight, setFullNight] = useState<number | undefined>(undefined);

  /** Makes these guests the pick, unless a night has no bed for one of them. */
  const setPick = (guests: Counts) => {
    const night = overfullNight(guests);
    if (night === undefined) pick.value = guests;
    setFullNight(night);
  };
  const toggleGuest = (guest: number) => {
    const guests = pick.peek();
    setPick(guests.with(guest, guests[guest] ? 0 : 1));
  };
  useLayoutEffect(() => {
    if (facts) setPick(openingPick(pick.peek(), facts));
  }, [scene, facts]);

  if (!facts) return <Waiting {...request} />;
  return (
    <View
      facts={facts}
      fullNight={fullNight}
      refusal={fullNight === undefined ? undefined : { tone: "bad", text: t.full(fullNight) }}
      onPick={toggleGuest}
      setPick={setPick}
    />
  );
}
