import type { JSX } from 'preact';
import { Section } from '../../controls/fields.tsx';
import { Thumbnail } from '../../controls/thumbnail.tsx';
import { useStudio } from '../../studio/studio.ts';
import { CATALOGUE } from '../catalogue.ts';
import { matcher } from './search.ts';

const INVITATIONS: Record<string, string | undefined> = {
  'Deep zoom': 'Far more segments than pixels. Zoom in anywhere, and keep going.',
  Animated: 'Open one and press Play.',
};

export function Presets({ query }: { query: string }): JSX.Element {
  const { core, presetId } = useStudio();
  const matches = matcher(query);
  const groups = CATALOGUE.map(({ title, presets }) => ({
    title,
    presets: presets.filter(({ id, name, description }) => matches(`${id} ${name} ${description} ${title}`)),
  })).filter(({ presets }) => presets.length > 0);
  if (groups.length === 0) return <p class="empty">No preset matches “{query}”.</p>;
  return (
    <>
      {groups.map(({ title, presets }) => (
        <Section key={title} title={title}>
          {INVITATIONS[title] && <p class="hint">{INVITATIONS[title]}</p>}
          <div class="cards">
            {presets.map(({ id, name, description, text }) => (
              <button
                key={id}
                type="button"
                title={description || undefined}
                aria-current={id === presetId.value}
                onClick={() => core.navigation.openPreset(id, text)}
              >
                <Thumbnail source={() => text} sideCssPx={112} />
                {name}
              </button>
            ))}
          </div>
        </Section>
      ))}
    </>
  );
}
