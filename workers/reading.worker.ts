import { expose } from 'comlink';
import { analyse } from '../src/language/analyse.ts';
import { packReading, type ReadingService } from './reading/packed-reading.ts';

expose({ read: (text, frame) => packReading(analyse(text, frame)) } satisfies ReadingService);
