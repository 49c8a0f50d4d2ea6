// Scene 7 of the lesson: a price on each night's beds gives a ceiling too, and a gap under 1 is a
// proof. In the lesson, guests are items, nights are limits, a pick is a selection, and the ceiling
// is the bound. A guest's offer is their value, and their surplus is the offer minus the prices of
// their nights, or zero if that is negative.
import { useState } from "preact/hooks";
import { ItemTag, tint } from "../../../components/board/marks";
import { Slide, type Reply } from "../../../components/board/Slide";
import { Waiting } from "../../../components/board/Waiting";
import { useRequest } from "../../../components/useRequest";
import { formatNumber } from "../../../i18n";
import { withHutNames } from "../../../model/examples/hut";
import { holds } from "../../../model/incidence";
import { gapVerdict } from "../../../model/rounding";
import type { Counts } from "../../../model/split";
import type { PriceBound } from "../../../solver/teaching";
import { quizWorker } from "../../../solver/workers";
import { FIRST_PRICES, NEAR_PRICES, WEEKEND } from "../story";
import { t } from "../strings";
import { bestPick, HIGHEST_OFFER, totalOf } from "./facts";
import { Gauge, paragraphs } from "./parts";

/**
 * The step of the price sliders. It is a half, so that a ceiling can fall between two whole totals.
 */
const PRICE_STEP = 0.5;
/** The least difference between two totals. It is 1, since every offer is a whole number. */
const VALUE_UNIT = 1;
/** The totals at the gauge's ends: from a poor pick to the ceiling with no prices at all. */
const GAUGE_RANGE = [20, 60] as const;

/**
 * The nights' prices, with the ceiling that they give (`bound`). That is the sum of `rents`, which
 * are each night's beds times its price, and of the guests' `surpluses`.
 */
interface PriceAppraisal extends PriceBound {
  prices: readonly number[];
  optimalPick: Counts;
}

async function appraisePrices(prices: readonly number[]): Promise<PriceAppraisal> {
  const [bound, optimalPick] = await Promise.all([
    quizWorker.call("priceBound", [WEEKEND, prices]),
    bestPick(WEEKEND),
  ]);
  return { ...bound, prices, optimalPick };
}

function replyTo(bound: number, best: number): Reply {
  switch (gapVerdict(bound, best, VALUE_UNIT)) {
    case "closed":
      return { tone: "good", text: t.prices.met(best) };
    case "proved":
      return {
        tone: "good",
        text: t.prices.withinOne(formatNumber(bound), best, best + VALUE_UNIT),
      };
    case "open":
      return { text: t.prices.open(formatNumber(bound), best + VALUE_UNIT) };
  }
}

export function Prices() {
  const [prices, setPrices] = useState(FIRST_PRICES);
  const request = useRequest(() => appraisePrices(prices), [prices]);
  const appraisal = request.last;
  if (request.failure || !appraisal) return <Waiting {...request} />;

  const words = t.prices;
  const problem = withHutNames(WEEKEND);
  const best = totalOf(appraisal.optimalPick);
  const isProved = gapVerdict(appraisal.bound, best, VALUE_UNIT) !== "open";
  return (
    <Slide
      title={words.title}
      text={paragraphs(words.text)}
      task={words.task(best + VALUE_UNIT)}
      reply={replyTo(appraisal.bound, best)}
      actions={
        <button type="button" onClick={() => setPrices(isProved ? FIRST_PRICES : NEAR_PRICES)}>
          {isProved ? t.again : t.showMe}
        </button>
      }
      aside={
        <>
          <Ledger appraisal={appraisal} />
          <div class="lesson-glossary hint">{paragraphs([words.glossary])}</div>
        </>
      }
    >
      <div class="hut" style={{ "--columns": problem.items.length, "--rows": prices.length }}>
        {problem.items.map((_, guest) => (
          <div key={guest} class="hut-guest hut-offer" style={{ gridColumn: guest + 1 }}>
            <Offer appraisal={appraisal} guest={guest} />
            <ItemTag problem={problem} item={guest} picked={appraisal.optimalPick[guest]! > 0} />
          </div>
        ))}
        {problem.limits.map(({ name, from, to }, night) => (
          <label
            key={night}
            class="hut-night hut-price"
            style={{ ...tint(night), gridColumn: `${from} / ${to! + 1}` }}
          >
            <span class="band-heading">
              <b>{name}</b>
              <span>
                <span class="muted">{words.perBed}</span> <b>{formatNumber(prices[night]!)}</b>
              </span>
            </span>
            <input
              type="range"
              min={0}
              max={HIGHEST_OFFER}
              step={PRICE_STEP}
              value={prices[night]}
              aria-label={words.slider(name!)}
              onInput={(event) => setPrices(prices.with(night, event.currentTarget.valueAsNumber))}
            />
          </label>
        ))}
      </div>
      <Gauge
        pick={best}
        pickLabel={t.bestPick}
        ceiling={appraisal.bound}
        isProved={isProved}
        range={GAUGE_RANGE}
      />
    </Slide>
  );
}

/** A guest's offer as a bar, filled from below with the price of each of their nights. */
function Offer({
  appraisal: { prices, surpluses },
  guest,
}: {
  appraisal: PriceAppraisal;
  guest: number;
}) {
  const offer = WEEKEND.items[guest]!.value;
  const surplus = surpluses[guest]!;
  const nights = [...prices.keys()].filter((night) => holds(WEEKEND, night + 1, guest + 1));
  return (
    <div class="hut-guest-track">
      <div
        class={surplus > 0 ? "share-bar" : "share-bar no-surplus"}
        style={{ "--size": offer / HIGHEST_OFFER }}
      >
        <div class="offer-prices">
          {nights.map((night) => (
            <span
              key={night}
              style={{ ...tint(night), "--price-fraction": prices[night]! / offer }}
            />
          ))}
        </div>
        <span class="offer-surplus">{surplus > 0 ? `+${formatNumber(surplus)}` : "0"}</span>
      </div>
    </div>
  );
}

/** The ceiling as a sum: each night's beds at their price, and the guests' surpluses. */
function Ledger({ appraisal: { prices, rents, surpluses, bound } }: { appraisal: PriceAppraisal }) {
  const totalSurplus = surpluses.reduce((sum, each) => sum + each);
  return (
    <table class="ledger">
      <tbody>
        {withHutNames(WEEKEND).limits.map(({ name, max }, night) => (
          <tr key={night} style={tint(night)}>
            <th scope="row" class="ledger-night">
              {name}
            </th>
            <td>
              <span class="muted">
                {max} × {formatNumber(prices[night]!)} ={" "}
              </span>
              <b>{formatNumber(rents[night]!)}</b>
            </td>
          </tr>
        ))}
        <tr style={{ "--tint": "var(--good)" }}>
          <th scope="row" class="ledger-night">
            {t.prices.surpluses}
          </th>
          <td>
            <b>{formatNumber(totalSurplus)}</b>
          </td>
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">{t.total}</th>
          <td class="ledger-ceiling">{formatNumber(bound)}</td>
        </tr>
      </tfoot>
    </table>
  );
}
