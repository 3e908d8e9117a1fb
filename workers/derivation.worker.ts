import { expose } from 'comlink';
import { Derivation } from './derivation/derivation.ts';

expose(new Derivation());
