// The plan's texts. They speak of guests and nights, or of meetings and hours if the bookings have
// times of day.
import { computed } from "@preact/signals";
import { problem } from "../../session/work";
import { meetingWords } from "./meeting-strings";
import { stayWords } from "./stay-strings";

/** Whether the bookings have times of day. Only then does a limit's period state its `end`. */
const hasTimes = computed(() => problem.value.limits[0]?.period?.end !== undefined);

/**
 * Looks each text up in `meetingWords` first if the bookings have times, and else in `stayWords`.
 */
export const t: typeof stayWords = new Proxy(stayWords, {
  get: (_, key) =>
    (hasTimes.value && Reflect.get(meetingWords, key)) || Reflect.get(stayWords, key),
});
