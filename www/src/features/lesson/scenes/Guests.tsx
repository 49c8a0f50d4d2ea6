// The picture of the lesson's first two scenes. Each guest (an item) is a bar as tall as their
// value. Under the guests, each night (a limit) is a band that spans those who want it, and shows
// its beds.
import { countsOf } from "../../../model/incidence";
import type { PlainProblem } from "../../../model/plain";
import type { Counts } from "../../../model/split";
import { classes } from "../../../ui/classes";
import { ItemTag, tint } from "../../../components/board/marks";
import { t } from "../strings";

/** The SVG path of a standing guest. */
const PERSON = "M11 2a4 4 0 1 0 0 8 4 4 0 0 0 0-8M3.5 20.5a7.5 7.5 0 0 1 15 0Z";
/** The SVG path of an empty bed. */
const BED = "M2 2v18m0-4h28v4";
/** The SVG path of a guest lying in a bed. */
const SLEEPER = "M14 7h11a5 5 0 0 1 5 5v4H14ZM8 7.5a3 3 0 1 0 0 6 3 3 0 0 0 0-6";

interface GuestsProps {
  problem: PlainProblem;
  /** The learner's selection: 1 for each guest who is taken, and 0 for the others. */
  pick: Counts;
  /** The index of the night that had no bed for the guest whom the learner last tried to add. */
  fullNight: number | undefined;
  /** Takes or drops a guest, by index from 0. */
  onPick: (item: number) => void;
}

export function Guests({ problem, pick, fullNight, onPick }: GuestsProps) {
  const { items, limits } = problem;
  const highestValue = Math.max(...items.map(({ value }) => value));
  const guestsPerNight = countsOf(problem, pick);
  return (
    <div class="hut" style={{ "--columns": items.length, "--rows": limits.length }}>
      {items.map(({ value }, item) => (
        <div
          key={item}
          class={classes("hut-guest", pick[item]! > 0 && "picked")}
          style={{ gridColumn: item + 1 }}
        >
          <div class="hut-guest-track" onClick={() => onPick(item)}>
            <div class="share-bar" style={{ "--size": value / highestValue }} />
          </div>
          <ItemTag problem={problem} item={item} picked={pick[item]! > 0} onPress={onPick} />
        </div>
      ))}
      {limits.map(({ name, from = 1, to = 1, max = 0 }, night) => (
        <div
          key={night}
          class={classes("hut-night", night === fullNight && "full")}
          style={{ ...tint(night), gridColumn: `${from} / ${to + 1}` }}
        >
          <div class="hut-night-guests" aria-hidden="true">
            {pick.slice(from - 1, to).map((copies, place) => (
              <svg
                key={place}
                class={classes(copies > 0 && "taken")}
                viewBox="0 0 22 22"
                onClick={() => onPick(from - 1 + place)}
              >
                <path class="person" d={PERSON} />
              </svg>
            ))}
          </div>
          <p class="band-heading">
            <b>{name}</b>{" "}
            <span class="hut-beds" role="img" aria-label={t.bedsTaken(guestsPerNight[night]!, max)}>
              {Array.from({ length: max }, (_, bed) => (
                <svg
                  key={bed}
                  class={classes(bed < guestsPerNight[night]! && "taken")}
                  viewBox="0 0 32 22"
                >
                  <path d={BED} />
                  <path class="person" d={SLEEPER} />
                </svg>
              ))}
            </span>
          </p>
        </div>
      ))}
    </div>
  );
}
