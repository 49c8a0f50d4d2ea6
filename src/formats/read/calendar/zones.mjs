// Writes zones.txt, the built-in time zone rules that zones.rs reads, from a compiled copy of the
// tz database. `heading` below describes the lines that it writes. Run it as:
//   node src/formats/read/calendar/zones.mjs /usr/share/zoneinfo
import { readFileSync, writeFileSync } from "node:fs";

const WEEKDAYS = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];
/** In a POSIX rule, week 5 of a month is its last. */
const LAST_WEEK = "5";
/** The first year for which the database's rules are reliable. */
const FIRST_YEAR = 1970;
const MINUTES_PER_HOUR = 60;

const folder = process.argv[2];
/** The lines of the database's text form. The first is a comment that gives its version. */
const source = readFileSync(`${folder}/tzdata.zi`, "utf8").trim().split("\n");

/** The minutes in a POSIX time such as "-5:30". */
function minutes(time) {
  const [hours, extraMinutes = 0] = time.replace(/^[+-]/, "").split(":").map(Number);
  return (time.startsWith("-") ? -1 : 1) * (MINUTES_PER_HOUR * hours + extraMinutes);
}

/**
 * A zone's present rule in the form of zones.txt, read from the POSIX string that ends the zone's
 * compiled file, such as "CET-1CEST,M3.5.0,M10.5.0/3". The result is empty if the clocks change on
 * a day that is not given by its month, week and weekday.
 */
function presentRule(zone) {
  const posix = readFileSync(`${folder}/${zone}`, "latin1").trimEnd().split("\n").at(-1);
  const [clocks, ...changes] = posix.split(",");
  // The offsets follow the abbreviations, which look like "CET" or "<+0330>".
  const [, standardTime, summerTime] = clocks.split(/<[^>]*>|[A-Za-z]+/);
  // POSIX counts offsets westwards.
  const standard = -minutes(standardTime);
  if (changes.length === 0) return `${standard}`;
  const fields = [standard, summerTime ? -minutes(summerTime) : standard + MINUTES_PER_HOUR];
  for (const change of changes) {
    // "M10.5.0/3" is month 10, week 5, weekday 0 (Sunday), at 3:00. The default time is 2:00.
    const match = change.match(/^M(\d+)\.(\d)\.(\d)(?:\/(.+))?$/);
    if (!match) return "";
    const [, month, week, weekday, time = "2"] = match;
    fields.push(month, (week === LAST_WEEK ? -1 : week) + WEEKDAYS[weekday], minutes(time));
  }
  return fields.join(" ");
}

/** For each set of rules, the last year in which one of them began or ended. */
const lastChange = new Map();
/** For each zone, the name of its present set of rules and the year in which it took them. */
const zones = new Map();
const links = [];
let currentZone;
// The source has these kinds of lines:
//   R name from to ...               a rule of the set `name`, with its first and last year
//   L target name                    another name for the zone `target`
//   Z name offset rules format until a zone and its first period, which ends in the year `until`
//   offset rules format until        the zone's next period; the last one has no `until`
for (const line of source.filter((text) => !text.startsWith("#"))) {
  const fields = line.split(" ");
  if (fields[0] === "R") {
    const [, name, from, to] = fields;
    lastChange.set(name, Math.max(lastChange.get(name) ?? 0, Number(to) || Number(from)));
  } else if (fields[0] === "L") {
    links.push({ target: fields[1], name: fields[2] });
  } else {
    if (fields[0] === "Z") {
      currentZone = { since: 0 };
      zones.set(fields[1], currentZone);
    }
    const [, rules, , until] = fields[0] === "Z" ? fields.slice(2) : fields;
    currentZone.rules = rules;
    if (until) currentZone.since = Number(until);
  }
}

/** The names of the zones, grouped by their first year and their present rule. */
const namesByDefinition = new Map();
const everyName = [...[...zones.keys()].map((name) => ({ target: name, name })), ...links];
for (const { target, name } of everyName) {
  const { since, rules } = zones.get(target);
  const year = Math.max(FIRST_YEAR, since + 1, (lastChange.get(rules) ?? 0) + 1);
  const rule = presentRule(target);
  if (!rule) continue;
  const definition = `${year} ${rule}`;
  namesByDefinition.set(definition, [...(namesByDefinition.get(definition) ?? []), name]);
}

const heading = `# Written by zones.mjs from the tz database,${source[0].slice(1)}, which is in the public domain.
# A line has the year since which a rule holds, and the standard offset in minutes east of UTC.
# With summer time, its offset follows, and then the month, the weekday and the minute of its start
# and of its end. Last come the zones that follow the rule.`;
const lines = [...namesByDefinition].map(([rule, names]) => `${rule} = ${names.join(" ")}`);
writeFileSync(new URL("zones.txt", import.meta.url), `${[heading, ...lines].join("\n")}\n`);
