import type { JSX } from 'preact';

export type GlossaryLine = [source: string, meaning: string];

/** Pieces of source, each with what it means. */
export function Glossary({ lines }: { lines: GlossaryLine[] }): JSX.Element {
  return (
    <dl class="glossary">
      {lines.map(([source, meaning]) => (
        <div key={source}>
          <dt>{source}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}
