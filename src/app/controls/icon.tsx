import type { JSX } from 'preact';

/** Strokes on a grid of 24. */
const PATHS = {
  frond: 'M12 22V2m0 17-5-3.5m5 2 5-3.5m-5 .5L5.5 10M12 13l6.5-4.5M12 10 7 6m5 2.5L16.5 5',
  code: 'm8 7-5 5 5 5m8-10 5 5-5 5M13.5 5l-3 14',
  drop: 'M12 3c3.5 4.2 6.5 7.5 6.5 11.3a6.5 6.5 0 0 1-13 0C5.5 10.5 8.5 7.2 12 3Z',
  grid: 'M4 4h6v6H4Zm10 0h6v6h-6ZM4 14h6v6H4Zm10 0h6v6h-6Z',
  steps: 'M4 6h4M4 12h9M4 18h16',
  share: 'M12 15V3M8 7l4-4 4 4M5 12v8h14v-8',
  download: 'M12 3v12m-4-4 4 4 4-4M5 20h14',
  folder: 'M3 6h6l2 2.5h10V19H3Z',
  bookmark: 'M6 4h12v17l-6-4.5L6 21Z',
  link: 'm9.5 14.5 5-5M11 6.5l1.5-1.5a4.6 4.6 0 0 1 6.5 6.5L17.5 13M13 17.5 11.5 19A4.6 4.6 0 0 1 5 12.5L6.5 11',
  undo: 'M8 5 3 10l5 5m-5-5h12a5 5 0 0 1 0 10h-3',
  redo: 'm16 5 5 5-5 5m5-5H9a5 5 0 0 0 0 10h3',
  spark: 'm11 4 2 6 6 2-6 2-2 6-2-6-6-2 6-2Zm8-1v4m-2-2h4',
  dice: 'M6 4h12a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2Zm2 4h1v1H8Zm3.5 3.5h1v1h-1ZM15 15h1v1h-1Z',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5',
  stretch: 'M3 5v14M21 5v14M7 12h10M9.5 9l-3 3 3 3m5-6 3 3-3 3',
  dive: 'm6 4 6 5 6-5M7.5 11l4.5 4 4.5-4M9.5 17.5 12 20l2.5-2.5',
  play: 'M8 5.5v13L18.5 12Z',
  pause: 'M7 6h2.5v12H7Zm7.5 0H17v12h-2.5Z',
  stop: 'M7 7h10v10H7Z',
  replay: 'M4 4v5h5M4.5 9A8.2 8.2 0 1 1 4 14m6.5-5v6l4.5-3Z',
  sprout: 'M12 21v-9m0 3c-5 0-8-2.5-8-7 5 0 8 2.5 8 7Zm0-3c0-5 3-8 8-8 0 5-3 8-8 8Z',
  follow: 'M3 7h12v10H3Zm12 4 6-3.5v9L15 13',
  loop: 'm17 3 3 3-3 3m3-3H8a4 4 0 0 0-4 4v1m3 10-3-3 3-3m-3 3h12a4 4 0 0 0 4-4v-1',
  close: 'm6 6 12 12M18 6 6 18',
  chevron: 'm14.5 6-6 6 6 6',
  panel: 'M3 5h18v14H3Zm6 0v14',
  trash: 'M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13',
  alert: 'M12 3.5 21.5 20h-19ZM12 10v4m0 3v.1',
  info: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18Zm0 8v5m0-8v.1',
};

export type IconName = keyof typeof PATHS;

const SOLID = new Set<IconName>(['play', 'pause', 'stop']);

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={SOLID.has(name) ? 'icon solid' : 'icon'} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
