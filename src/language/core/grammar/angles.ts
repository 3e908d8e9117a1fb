import type { Command, Op } from '../../system.ts';
import type { Settings } from '../values/settings.ts';

export const DEFAULT_ANGLE_DEGREES = 90;

export interface Angles {
  angleDegrees: number;
  leftDegrees: number;
  rightDegrees: number;
}

export function readAngles(settings: Settings): Angles {
  const angleDegrees = settings.degrees('angle') ?? DEFAULT_ANGLE_DEGREES;
  return {
    angleDegrees,
    leftDegrees: settings.degrees('left') ?? angleDegrees,
    rightDegrees: settings.degrees('right') ?? angleDegrees,
  };
}

/** A turn by the system's angle: as far as `+` goes for a sign of 1, and as far as `-` for -1. */
export function usualTurn(op: Op, sign: 1 | -1, { leftDegrees, rightDegrees }: Angles): Command {
  return { op, amount: sign > 0 ? leftDegrees : 0 - rightDegrees, added: sign };
}
