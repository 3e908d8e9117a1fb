import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { STANDARD_ORBITS } from '../../viewer/input/gestures.ts';
import { Button } from '../controls/button.tsx';
import { useStudio } from '../studio/studio.ts';

const SIDES = ['Front', 'Side', 'Top'];

export function OrbitTools(): JSX.Element | null {
  const { core, status } = useStudio();
  const { viewer } = core;
  const isSolid = useComputed(() => status.value.view.yaw !== undefined).value;
  const isSpinning = useComputed(() => status.value.isSpinning).value;
  if (!isSolid) return null;
  return (
    <fieldset class="orbit-tools" aria-label="Orbit">
      {SIDES.map((label, index) => (
        <Button
          key={label}
          look="quiet"
          label={label}
          hint={`Look from the ${label.toLowerCase()} (${index + 1})`}
          onClick={() => viewer.orbitTo(STANDARD_ORBITS[index])}
        />
      ))}
      <Button
        look="quiet"
        icon="loop"
        label="Turntable"
        hint="Keep the figure turning (T). A drag turns it too, and with Shift pans"
        pressed={isSpinning}
        onClick={() => viewer.setSpinning(!viewer.status.isSpinning)}
      />
    </fieldset>
  );
}
