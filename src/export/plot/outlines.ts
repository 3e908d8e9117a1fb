import { MarkKind, type MarkReader } from '../space/mark-reader.ts';

/** How far a side may lie inside the circle that it stands for. */
const SAG_MM = 0.02;
const LEAST_SIDES = 8;
const MOST_SIDES = 720;

/** What a pen can make of a mark that was placed in millimetres: a tube's middle line, or else its edge. */
export function outlineOf({ kind, from, to, corners, normal }: MarkReader): { x: number; y: number }[] {
  if (kind === MarkKind.Tube) return [from, to];
  if (kind === MarkKind.Polygon) return [...corners, corners[0]];
  const { x, y, radius } = from;
  // A plate that is seen at a slant is narrow along its normal.
  const narrow = kind === MarkKind.Sphere ? radius : radius * Math.abs(normal[2]);
  const slant = Math.atan2(normal[1], normal[0]);
  const [cos, sin] = [Math.cos(slant), Math.sin(slant)];
  const quarters = Math.ceil((Math.PI * Math.sqrt(radius / (2 * SAG_MM))) / 4);
  const sides = Math.max(LEAST_SIDES, Math.min(MOST_SIDES, 4 * quarters));
  return Array.from({ length: sides + 1 }, (_, corner) => {
    const turn = (2 * Math.PI * corner) / sides;
    const [along, across] = [narrow * Math.cos(turn), radius * Math.sin(turn)];
    return { x: x + along * cos - across * sin, y: y + along * sin + across * cos };
  });
}
