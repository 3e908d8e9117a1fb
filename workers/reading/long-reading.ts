import { analyse } from '../../src/language/analyse.ts';
import type { ParseResult } from '../../src/language/parse-plain.ts';
import { type Parcel, parcelled } from './parcels.ts';

export class LongReading {
  private parcels: Iterator<Parcel, undefined> | null = null;

  read(text: string, frame: number): ParseResult {
    const [rest, parcels] = parcelled(analyse(text, frame));
    this.parcels = parcels;
    return rest;
  }

  nextParcel(): Parcel {
    return this.parcels?.next().value ?? '';
  }
}
