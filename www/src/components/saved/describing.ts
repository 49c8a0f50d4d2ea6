// The title, contents and time by which a list describes a piece of saved work, or a version of it.
import { lang } from "../../i18n";
import type { Description } from "../../session/saved/store";
import { t } from "./strings";

export const titleOf = ({ title }: Description) => title || t.untitled;

export function contentsOf({ plan, items, limits }: Description): string {
  if (plan === "roster") return t.roster;
  return plan === "bookings" ? t.bookings(items) : t.size(items, limits);
}

/**
 * When the work was saved. The `medium` style has seconds, to tell apart versions of one minute.
 */
export const timeOf = ({ savedAt }: Description, timeStyle: "short" | "medium") =>
  new Date(savedAt).toLocaleString(lang.value === "ru" ? "ru" : "en-GB", {
    dateStyle: "medium",
    timeStyle,
  });
