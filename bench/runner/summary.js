// The median and the worst case, over every timed row that has hand-written code to compare with.
import { formatRatio } from "./format.js";

const FORMS = ["compiled", "uncompiled"];

/** Of an even number, the lower: other work on the machine only ever adds to a time. */
export const median = (figures) => figures.toSorted((a, b) => a - b)[(figures.length - 1) >> 1];

/** What the summary needs of a measured table, as plain data; nothing if the table does not count. */
export function recordOf({ suite, id, title, contestants, results }) {
  if (!contestants?.[0].name.startsWith("hand")) return undefined;
  const cases = results
    .filter(({ measure, ratios }) => measure === "time" && ratios.has("compiled"))
    .map(({ title, ratios }) => {
      const entered = FORMS.filter((form) => ratios.has(form));
      return { title, ...Object.fromEntries(entered.map((form) => [form, Number(ratios.get(form).toFixed(3))])) };
    });
  return cases.length > 0 ? { suite, id, title, cases } : undefined;
}

export function summaryOf(records) {
  const all = { title: "**All**", cases: records.flatMap(({ cases }) => cases) };
  return {
    id: "summary",
    title: "Summary",
    columns: ["table", "cases", "compiled: median", "worst", "uncompiled: median", "worst"],
    rows: [...records, all].map(({ title, cases }) => [
      title,
      String(cases.length),
      ...FORMS.flatMap((form) => medianAndWorst(cases.flatMap((each) => each[form] ?? []))),
    ]),
  };
}

function medianAndWorst(ratios) {
  if (ratios.length === 0) return ["–", "–"];
  const highMedian = -median(ratios.map((ratio) => -ratio));
  return [(median(ratios) + highMedian) / 2, Math.max(...ratios)].map(formatRatio);
}
