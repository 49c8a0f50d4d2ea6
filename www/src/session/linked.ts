/**
 * Turns an address into the work (the problem and all that goes with it) that it stands for, and
 * back. A *slot* is the name of a piece of saved work. The page's default example needs none of
 * this, so the file is loaded on first use.
 */
import { paper } from "../model/examples/example";
import { decode, encode } from "../model/payload";
import { PINS, pinsOf, withPins } from "../model/pins";
import { toPlain } from "../model/checking";
import { InputError, type PlainProblem } from "../model/plain";
import { packPlanning, unpackPlanning } from "../model/planning";
import { runAddress, type Address } from "./address";
import { notLoaded, shorten } from "./notice";
import { fromAddress, withOptions, workOfExample, type Work } from "./work";

const noSuchExample = (id: string) =>
  new InputError({
    en: `there is no example “${shorten(id)}”. Choose one under Examples.`,
    ru: `примера «${shorten(id)}» нет. Выберите другой в разделе «Примеры».`,
  });

const noSuchSlot = () =>
  new InputError({
    en: "it names saved work that this browser does not hold. Ask its sender for the problem as a file.",
    ru: "она ведёт к сохранённой работе, которой нет в этом браузере. Попросите у отправителя файл с задачей.",
  });

const loadRosters = () => import("./roster").catch(notLoaded);

async function readSaved(slot: string): Promise<Work | undefined> {
  const restoring = await import("./saved/restoring").catch(notLoaded);
  return restoring.readSaved(slot);
}

async function findExample(id: string) {
  if (id === paper.id) return paper;
  const catalogue = await import("../model/examples/catalogue").catch(notLoaded);
  return catalogue.findExample(id);
}

const linkedProblem = (problem: PlainProblem) => fromAddress({ problem, drafts: {}, options: {} });

async function workOfSource(address: Address): Promise<Work> {
  const { kind, value } = address.source ?? { kind: "example", value: paper.id };
  switch (kind) {
    // The kind "p" is a whole problem, packed into the link.
    case "p":
      return linkedProblem(await decode(value, (json) => withPins(toPlain(json), address)));
    case "roster":
      return (await loadRosters()).linkedRoster(value);
    case "example": {
      const example = await findExample(value);
      if (!example) throw noSuchExample(value);
      const opened = workOfExample(example);
      const hasPins = PINS.some((pin) => address[pin]);
      return hasPins ? linkedProblem(withPins(opened.problem, address)) : opened;
    }
    case "work": {
      const saved = await readSaved(value);
      if (!saved) throw noSuchSlot();
      return saved;
    }
  }
}

async function workOfLink(address: Address): Promise<Work> {
  const work = withOptions(await workOfSource(address), address.options);
  if (address.planning === undefined) return work;
  const planned = await decode(address.planning, (json) => unpackPlanning(work.problem, json));
  return fromAddress({ ...work, ...planned });
}

/**
 * The work of an entry in the browser's history: that of its slot if it has one, and else that of
 * its address. Throws an `InputError`.
 */
export async function workOfEntry(address: Address, slot: string | undefined): Promise<Work> {
  const saved = slot === undefined ? undefined : await readSaved(slot);
  let work = saved ?? (await workOfLink(address));
  // "best" is the rule "strongest pair first". If the page chose that rule, and not the user, only
  // the address records it.
  if (work.options.pairs === undefined && address.options.pairs === "best") {
    work = withOptions(work, { pairs: "best" });
  }
  const needsProblem = work.roster && address.view !== "plan";
  return needsProblem ? (await loadRosters()).withProblem(work) : work;
}

/**
 * The address that opens `work` in any browser. It has no source if the problem is too big for a
 * link.
 */
export async function addressOf(work: Work, step: number): Promise<Address> {
  const { example, problem, options, roster, planning } = work;
  const run = runAddress(options, step);
  const value = example ? example.id : await encode(roster ?? problem);
  if (value === undefined) return run;
  const packed = packPlanning(problem, planning);
  const payload = packed && (await encode(packed));
  // If the plan's rooms do not fit in a link, the problem is left out too.
  if (packed && payload === undefined) return run;
  const payloadKind = roster ? "roster" : "p";
  const kind = example ? "example" : payloadKind;
  return { source: { kind, value }, planning: payload, ...pinsOf(problem), ...run };
}
