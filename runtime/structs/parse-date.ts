// RFC 3339 with a zone, and the six-digit years that `toISOString` writes beyond it.
const DATE_TIME =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)[T ](\d\d):([0-5]\d):([0-5]\d|60)(?:\.(\d+))?(?:Z|([+-])(\d\d):([0-5]\d))$/i;

const MINUTES_A_DAY = 24 * 60;

/** Nothing for any other text. Engines guess at other forms, and roll the 30th of February over into March. */
export function parseDate(text: string): Date | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const [, day, hour, minute, second, fraction = "", sign, zoneHours = "0", zoneMinutes = "0"] = match;
  const midnight = new Date(`${day}T00:00:00Z`);
  if (midnight.getUTCDate() !== Number(day.slice(-2)) || Number(hour) > 23 || Number(zoneHours) > 23) return undefined;

  const minutesOf = (hours: string, minutes: string): number => Number(hours) * 60 + Number(minutes);
  const minutes = minutesOf(hour, minute) - (sign === "-" ? -1 : 1) * minutesOf(zoneHours, zoneMinutes);
  // A leap second ends a UTC day. A Date has none, so it becomes the second after.
  if (second === "60" && (minutes + 1) % MINUTES_A_DAY !== 0) return undefined;
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, "0"));
  const date = new Date(midnight.getTime() + (minutes * 60 + Number(second)) * 1000 + milliseconds);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
