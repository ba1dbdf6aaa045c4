import { Temporal } from 'temporal-polyfill';

const SHAPE = /^[12]\d{3}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;
const OFFSET = /[T ].*[Z+-]/;

/**
 * Reads an ISO date and time, in the given zone unless it has its own offset. An hour that the
 * clocks skip becomes the one after it, and an hour that they repeat is taken the first time.
 */
export function parseTime(text: string, timeZone: string): number | undefined {
  if (!SHAPE.test(text)) return undefined;
  const inUtc = timeZone === 'UTC' ? Date.parse(`${text}Z`) : NaN;
  // Temporal is slow, and is not needed for a time that `Date` gives back as it was written.
  if (inUtc && new Date(inUtc).toISOString() === `${text}.000Z`) return inUtc;
  try {
    const time = OFFSET.test(text)
      ? Temporal.Instant.from(text)
      : Temporal.PlainDateTime.from(text).toZonedDateTime(timeZone);
    return time.epochMilliseconds;
  } catch {
    return undefined;
  }
}

function zoned(time: number, timeZone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(timeZone);
}

/** As a `datetime-local` input holds it. */
export function localText(time: number, timeZone: string): string {
  return zoned(time, timeZone).toPlainDateTime().toString({ smallestUnit: 'minute' });
}

/** The date there, as 20260309. */
export function dayOf(time: number, timeZone: string): number {
  const { year, month, day } = zoned(time, timeZone);
  return year * 10_000 + month * 100 + day;
}
