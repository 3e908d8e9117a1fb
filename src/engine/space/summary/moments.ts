import { AT_SCALE, PLACEMENT_SIZE, turned } from './placement.ts';

const POWER_STEPS = 6;

/** Scratch space: a part's covariance matrix, multiplied by its rotation on one side. */
const half = new Float64Array(9);

/** The mean and covariance of some marks in their own frame, weighted by size, and the tube with the same spread. */
export class Moments {
  weight = 0;
  readonly mean = [0.5, 0.5, 0.5].fill(0);
  /** The covariances of x, y and z, row by row. */
  readonly scatter = [0.5, 0, 0, 0, 0, 0, 0, 0, 0].fill(0);
  /** The tube's axis runs this far both ways from the mean. */
  readonly axis = [0.5, 0.5, 0.5].fill(0);
  halfLength = 0;
  tubeRadius = 0;

  /** With variances along the three axes. */
  static ofMark(weight: number, mean: number[], variances: number[]): Moments {
    const moments = new Moments();
    moments.weight = weight;
    for (let axis = 0; axis < 3; axis++) {
      moments.mean[axis] = mean[axis];
      moments.scatter[axis * 4] = variances[axis];
    }
    return moments;
  }

  static ofParts(parts: Moments[], placements: number[]): Moments {
    const whole = new Moments();
    for (let part = 0; part < parts.length; part++) whole.add(parts[part], placements, part * PLACEMENT_SIZE);
    whole.fitTube();
    return whole;
  }

  private add({ weight, mean, scatter }: Moments, placements: number[], at: number): void {
    // Marks without a size still count towards the mean.
    const added = Math.max(weight * placements[at + AT_SCALE], 1e-300);
    this.weight += added;
    const share = added / this.weight;
    const { axis: shift } = this;
    for (let row = 0; row < 3; row++) {
      shift[row] =
        placements[at + row] + turned(placements, at + row, mean[0], mean[1], mean[2]) - this.mean[row];
      this.mean[row] += shift[row] * share;
      for (let i = 0; i < 3; i++)
        half[row * 3 + i] = turned(placements, at + row, scatter[i], scatter[3 + i], scatter[6 + i]);
    }
    for (let row = 0; row < 3; row++) {
      for (let i = 0; i < 3; i++) {
        const own = turned(placements, at + i, half[row * 3], half[row * 3 + 1], half[row * 3 + 2]);
        const before = this.scatter[row * 3 + i] + share * shift[row] * shift[i];
        this.scatter[row * 3 + i] = (1 - share) * before + share * own;
      }
    }
  }

  /** The radius is just enough for the tubes of cubes that lie side by side to leave no gap. */
  private fitTube(): void {
    const { scatter, axis } = this;
    const total = scatter[0] + scatter[4] + scatter[8];
    axis.fill(0);
    if (!(total > 0)) return;
    axis[[0, 1, 2].reduce((best, i) => (scatter[i * 4] > scatter[best * 4] ? i : best))] = 1;
    let along = 0;
    for (let step = 0; step < POWER_STEPS; step++) {
      const x = (scatter[0] * axis[0] + scatter[1] * axis[1] + scatter[2] * axis[2]) / total;
      const y = (scatter[3] * axis[0] + scatter[4] * axis[1] + scatter[5] * axis[2]) / total;
      const z = (scatter[6] * axis[0] + scatter[7] * axis[1] + scatter[8] * axis[2]) / total;
      const length = Math.sqrt(x * x + y * y + z * z);
      axis[0] = x / length;
      axis[1] = y / length;
      axis[2] = z / length;
      along = length * total;
    }
    const across = Math.max(0, total - along) / 2;
    this.tubeRadius = Math.sqrt(6 * across);
    this.halfLength = Math.sqrt(3 * Math.max(0, along - across));
    for (let i = 0; i < 3; i++) axis[i] *= this.halfLength;
  }
}
