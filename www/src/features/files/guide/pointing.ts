// Turns the user's pointing at a part of the sheet (see kinds.ts) into changes of the file reader's
// options. In `columns`, a role maps to a column's number from 1, or to `false` for no column.
import type { ReadOptions, Role } from "#wasm";
import { blockName, type Block } from "./blocks";
import type { Kind, Part } from "./kinds";
import { marksOf, type Reading } from "./marks";

/**
 * Groups of column roles of which a table may use only one, since a request has just one end and
 * one value.
 */
const EXCLUSIVE_ROLES: Role[][] = [
  ["end", "last", "length"],
  ["value", "rate"],
];

/** The changes that give a column a role, or with `null` take its role away. */
export function changesForRole(
  reading: Reading,
  columnNumber: number,
  role: Role | null,
): ReadOptions {
  const columns = { ...reading.options.columns };
  const formerRoles = Object.keys(columns).filter((key) => columns[key as Role] === columnNumber);
  const inferredRole = reading.preview?.columns[columnNumber - 1]?.role;
  if (inferredRole && typeof columns[inferredRole] !== "number") formerRoles.push(inferredRole);
  const excluded = EXCLUSIVE_ROLES.find((roles) => role && roles.includes(role)) ?? [];
  for (const clearedRole of [...formerRoles, ...excluded]) columns[clearedRole as Role] = false;
  if (role) columns[role] = columnNumber;
  // The role `by` splits the capacity by kind, such as by type of room. That capacity is typed in
  // another form, so the typed one is cleared when the role comes or goes.
  const changesCapacityForm = role === "by" || formerRoles.includes("by");
  return changesCapacityForm ? { columns, capacity: undefined } : { columns };
}

/**
 * The changes that place a part at `block`. For a part that is a column or a line, `block` may be
 * any of its cells.
 */
export function changesForPart(
  reading: Reading,
  kind: Kind,
  { target }: Part,
  block: Block,
): ReadOptions {
  if (target.shape === "line") return { header: block.top };
  if (target.shape === "block" && target.name === "cells") {
    return { cells: blockName(block), needed: undefined, columns: undefined, header: undefined };
  }
  if (target.shape === "block") {
    // The other blocks are written into the options too, so that they stay where they are shown
    // even if it was the reader that found them.
    const shownBlocks = marksOf(reading, kind).map((mark) => [mark.part.id, blockName(mark.block)]);
    const parts = { ...Object.fromEntries(shownBlocks), [target.name]: blockName(block) };
    return { parts, cells: undefined, ...(target.name === "limits" && { capacity: undefined }) };
  }
  if ("roles" in target) return changesForRole(reading, block.left, target.roles[0]);
  return { [target.option]: block.left };
}

/** The changes that say that the table has no such part. */
export function changesForNone({ options }: Reading, { target }: Part): ReadOptions {
  if (target.shape === "line") return { header: false };
  if (target.shape === "block") return { cells: undefined };
  if (!("roles" in target)) return { [target.option]: undefined };
  const columns = { ...options.columns };
  for (const role of target.roles) columns[role] = false;
  return { columns };
}
