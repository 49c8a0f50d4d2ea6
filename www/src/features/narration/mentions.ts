// A mention is a placeholder for an item or a limit in a sentence of the narration, such as
// `{item 5}`, numbered from 1. `Sentence` shows it as a name. So a sentence holds no text of the
// user's, and nothing in a name can be mistaken for a placeholder.
import { formatList } from "../../i18n";

/** Matches a mention such as `{item 3}`, and captures its kind and its number. */
export const MENTION = /\{(item|limit) (\d+)\}/;
/**
 * The most entries that a list shows by default. In a longer list, the last entry is the count of
 * the names left out.
 */
const MAX_NAMES = 4;

export const itemMention = (item: number) => `{item ${item}}`;
export const limitMention = (limit: number) => `{limit ${limit}}`;
export const itemMentions = (items: readonly number[], maxNames = MAX_NAMES) =>
  formatList(items, itemMention, maxNames);
export const limitMentions = (limits: readonly number[]) =>
  formatList(limits, limitMention, MAX_NAMES);
