const files = import.meta.glob<string>('../presets/*.lsys', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Source text by preset id, which is the file's name. */
export const PRESETS: ReadonlyMap<string, string> = new Map(
  Object.entries(files).map(([path, text]) => [path.slice('../presets/'.length, -'.lsys'.length), text]),
);
