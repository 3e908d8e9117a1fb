/** What a plot costs. */
export interface Tally {
  pens: number;
  /** One at the end of each stroke. */
  lifts: number;
  inkMm: number;
  /** With the pen up, from each stroke to the next of its pen. */
  travelMm: number;
}

export function describeTally({ pens, lifts, inkMm, travelMm }: Tally): string {
  const parts = [
    pens > 1 && `${pens} pens`,
    `${lifts.toLocaleString('en')} pen lift${lifts === 1 ? '' : 's'}`,
    `${lengthText(inkMm)} of ink`,
    travelMm > 0 && `${lengthText(travelMm)} of travel`,
  ];
  return parts.filter(Boolean).join(', ');
}

function lengthText(mm: number): string {
  return Math.round(mm) < 1000 ? `${Math.round(mm)} mm` : `${(mm / 1000).toFixed(2)} m`;
}
