// Times the whole `ladder solve` command, from its start to its last line of output, on generated
// bookings in each kind of file. Each time is set beside a baseline: another program only reading
// the same data.

import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { generate, seededRandom } from "./problems.mjs";
import { median, python, root, run, writeWorkFile, workFolder } from "./solvers.mjs";

const BOOKINGS = 400_000;
/** How many times the command and its baseline are run, alternately. The median is reported. */
const TURNS = 5;
const MINUTES_PER_DAY = 1440;
/** The minutes that stand for one night in the table with times of day. */
const MINUTES_PER_TIMED_NIGHT = 144;
const DATE_LENGTH = "2026-01-01".length;
const DATE_TIME_LENGTH = "2026-01-01 00:00".length;
const ladder = `${root}target/release/ladder`;

/** A Python program that prints the milliseconds that HiGHS takes to read a model file. */
const READ_BY_HIGHS = `import highspy, sys, time
solver = highspy.Highs()
solver.setOptionValue("output_flag", False)
began = time.perf_counter()
assert solver.readModel(sys.argv[1]) == highspy.HighsStatus.kOk
print(1000 * (time.perf_counter() - began))`;
/** A Node program that prints the milliseconds that `JSON.parse` takes on a file. */
const PARSE_JSON = `const text = fs.readFileSync(process.argv[1], "utf8"), began = performance.now();
JSON.parse(text);
console.log(performance.now() - began)`;

/**
 * A bookings problem as two CSV texts. `dates` has arrival and departure dates. `times` has times
 * of day: a night becomes 144 minutes, and each stay is shifted at random, so that most stays start
 * at a time of their own.
 */
export function bookingTables({ items }) {
  const random = seededRandom(1);
  // The time `minutes` after "2026-01-01 00:00", in that form, cut to `length` characters.
  const timestamp = (minutes, length) =>
    new Date(Date.UTC(2026, 0, 1, 0, minutes)).toISOString().slice(0, length).replace("T", " ");
  const table = (ends) =>
    [
      "guest,start,end,price",
      ...items.map((item, j) => [`Guest ${j + 1}`, ...ends(item), (item.value / 100).toFixed(2)]),
    ].join("\n");
  return {
    dates: table(({ from, to }) =>
      [from - 1, to].map((night) => timestamp(MINUTES_PER_DAY * night, DATE_LENGTH)),
    ).replace("start,end", "arrival,departure"),
    times: table(({ from, to }) => {
      const offsetMinutes = random.int(0, MINUTES_PER_TIMED_NIGHT - 1);
      return [from - 1, to].map((night) =>
        timestamp(MINUTES_PER_TIMED_NIGHT * night + offsetMinutes, DATE_TIME_LENGTH),
      );
    }),
  };
}

function timeSolve(...args) {
  const began = performance.now();
  const output = execFileSync(ladder, ["solve", ...args, "--json"], {
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 1e9,
  });
  return { ms: performance.now() - began, total: JSON.parse(output).objective };
}

/**
 * Returns a row for each kind of file: the command's time (`ours`), the baseline's (`theirs`) and
 * its name (`against`), and for CSV the command's time on a tenth of the rows (`smaller`).
 */
export function measureCommands() {
  run("cargo", "build", "--locked", "--release", "--bin", "ladder");

  const [large, small] = [BOOKINGS, BOOKINGS / 10].map((count) => generate("bookings", count));
  const json = writeWorkFile("bookings.json", JSON.stringify(large));
  const parse = () => ({ ms: Number(run(process.execPath, "-e", PARSE_JSON, json)) });
  const model = (format) => {
    const file = `${workFolder}/bookings.${format}`;
    run(ladder, "convert", json, file);
    return {
      name: format.toUpperCase(),
      file,
      against: "HiGHS reading it",
      baseline: () => ({ ms: Number(run(python, "-c", READ_BY_HIGHS, file)) }),
    };
  };
  const sheets = Object.entries(bookingTables(large)).map(([kind, text]) => ({
    name: `CSV with ${kind}`,
    file: writeWorkFile(`${kind}.csv`, text),
    tenthFile: writeWorkFile(`${kind}-tenth.csv`, bookingTables(small)[kind]),
  }));
  const { total: optimum } = timeSolve(json);
  return [{ name: "JSON", file: json }, model("lp"), model("mps"), ...sheets].map((kind) => {
    const { name, file, tenthFile, against = "`JSON.parse` of the JSON", baseline = parse } = kind;
    const flags = tenthFile ? ["--capacity", "300"] : [];
    const turns = Array.from({ length: TURNS }, () => [
      timeSolve(file, ...flags),
      baseline(),
      tenthFile && timeSolve(tenthFile, ...flags),
    ]);
    // Each of a turn's three timings gets its median over the turns. Only CSV has the third.
    const [ours, theirs, smaller] = turns[0].map(
      (first, k) => first && median(turns.map((turn) => turn[k])),
    );
    if (!tenthFile && ours.total !== optimum)
      throw new Error(`${name}: the optimum is ${ours.total}, and ${optimum} from JSON`);
    console.log(name, JSON.stringify({ ours, theirs, smaller }));
    return { name, megabytes: statSync(file).size / 1e6, ours, against, theirs, smaller };
  });
}
