// A short list of bookings, each of which is a button.
import { t } from "./strings";

/** The most bookings that are named. The rest are counted. */
const MAX_NAMED = 6;

interface Props {
  /** The bookings, as indices of items. */
  stays: readonly number[];
  label: (stay: number) => string;
  /** Called when a booking's button is pressed. */
  onPress: (stay: number) => void;
}

export function Names({ stays, label, onPress }: Props) {
  return (
    <>
      {stays.slice(0, MAX_NAMED).map((stay) => (
        <button key={stay} type="button" class="plan-link" onClick={() => onPress(stay)}>
          {label(stay)}
        </button>
      ))}
      {stays.length > MAX_NAMED && <span>{t.andMore(stays.length - MAX_NAMED)}</span>}
    </>
  );
}

/** The same list with a title before it. It renders nothing if the list is empty. */
export function TitledNames({ title, ...list }: Props & { title: string }) {
  if (list.stays.length === 0) return null;
  return (
    <span class="plan-moved">
      {title} <Names {...list} />
    </span>
  );
}
