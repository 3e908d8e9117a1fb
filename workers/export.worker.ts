import { expose } from 'comlink';
import { Exporter } from './export/exporter.ts';

expose(new Exporter());
