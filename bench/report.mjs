export const median = (values) => percentile(values, 0.5);
export const medianOf = (runs, key) => median(runs.map((run) => run[key]));
export const p95 = (values) => percentile(values, 0.95);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function percentile(values, fraction) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * fraction) - 1];
}

export const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : ratio < 20 ? 1 : 0)}x`;

export function heading(title) {
  console.log(`\n## ${title}\n\n| | Measured | Target | | Detail |\n|---|---|---|---|---|`);
}

/** Prints one figure as a Markdown row. `limit` is `{ atLeast }`, `{ atMost }` or nothing. */
export function row(name, value, format, { atLeast, atMost } = {}, detail = '') {
  const target =
    atLeast !== undefined ? `≥ ${format(atLeast)}` : atMost !== undefined ? `≤ ${format(atMost)}` : '';
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  console.log(
    `| ${name} | ${format(value)} | ${target} | ${target && (met ? 'met' : 'MISSED')} | ${detail} |`,
  );
}
