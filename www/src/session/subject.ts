// Tells the page's features when the user has moved on to another problem.
import { computed } from "@preact/signals";
import { example, problem } from "./work";

/**
 * An object that stands for the problem on the page, and changes when that is edited or replaced.
 * An example stays the same subject when its names change language.
 */
export const subject = computed((): object => example.value ?? problem.value);
