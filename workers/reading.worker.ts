import { expose } from 'comlink';
import { LongReading } from './reading/long-reading.ts';

expose(new LongReading());
